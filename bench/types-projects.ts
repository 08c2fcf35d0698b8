// The source of two projects with the same models and routes: one with decorated classes, one with zod.
export type Sources = Record<string, string>;

export const FIELDS = 20;
const GROUPS = ['New', 'Edit', 'Import'] as const;
const VIEWS = ['Public', 'Owner', 'Admin'] as const;

const KINDS = [
  { type: 'string', yup: 'string()', rule: 'Size({ max: 80 })', zod: 'z.string().max(80)' },
  { type: 'number', yup: 'number()', rule: 'Min(0)', zod: 'z.number().min(0)' },
  { type: 'string', yup: 'string()', rule: 'Email()', zod: 'z.email()' },
  { type: 'boolean', yup: 'boolean()', rule: undefined, zod: 'z.boolean()' },
  { type: 'Date', yup: 'date()', rule: undefined, zod: 'z.coerce.date()' },
  {
    type: 'string[]',
    yup: '[string()]',
    rule: 'Size({ max: 9 })',
    zod: 'z.array(z.string()).max(9)',
  },
] as const;

interface Field {
  readonly key: string;
  readonly kind: (typeof KINDS)[number];
  /** Places in `GROUPS` and `VIEWS`. A field with no `requiredIn` is required by every group. */
  readonly requiredIn: number | undefined;
  readonly writableIn: number | undefined;
  readonly shownFrom: number;
}

/** No two models have the same keys, so the compiler cannot reuse one's types for another. */
function fieldsOf(model: number): Field[] {
  return Array.from({ length: FIELDS }, (_, at) => ({
    key: `field${model}x${at}`,
    kind: KINDS[(model + at) % KINDS.length] ?? KINDS[0],
    requiredIn: at % 2 === 0 ? undefined : (model + at) % 3,
    writableIn: at % 5 === 4 ? (model + at) % 3 : undefined,
    shownFrom: at % 3,
  }));
}

function classOf(model: number): string {
  const members = fieldsOf(model).map(({ key, kind, requiredIn, writableIn, shownFrom }) => {
    const annotations = [
      `Field(${kind.yup})`,
      requiredIn === undefined ? 'NotNull()' : `NotNull({ groups: [${GROUPS[requiredIn]}] })`,
      kind.rule,
      writableIn !== undefined && `Writable(${GROUPS[writableIn]})`,
      `JsonView(${VIEWS[shownFrom]})`,
    ].filter(Boolean);
    return `  @${annotations.join(' @')} ${key}${requiredIn === undefined ? '!' : '?'}: ${kind.type};`;
  });
  return `import { Email, Field, JsonView, Min, NotNull, Size, Writable } from 'express-dto-views';
import { boolean, date, number, string } from 'yup';
import { ${[...GROUPS, ...VIEWS].join(', ')} } from './audiences.js';
export class Model${model} {\n${members.join('\n')}\n}\n`;
}

function schemasOf(model: number): string {
  const fields = fieldsOf(model);
  const mask = (keep: (field: Field) => boolean): string =>
    `{ ${fields.flatMap((field) => (keep(field) ? `${field.key}: true` : [])).join(', ')} }`;
  const members = fields.map(
    ({ key, kind, requiredIn }) =>
      `  ${key}: ${kind.zod}${requiredIn === undefined ? '' : '.nullish()'},`,
  );
  const inputs = GROUPS.map((group, at) => {
    const isStripped = ({ writableIn }: Field): boolean => (writableIn ?? at) !== at;
    const required = fields.filter((field) => field.requiredIn === at && !isStripped(field));
    const demands = required.map(({ key, kind }) => `${key}: ${kind.zod}`).join(', ');
    return `export const Model${model}${group} = all.omit(${mask(isStripped)}).extend({ ${demands} });`;
  });
  const outputs = VIEWS.map(
    (view, at) =>
      `export const Model${model}${view} = all.pick(${mask(({ shownFrom }) => shownFrom <= at)});`,
  );
  return `import { z } from 'zod';
const all = z.object({\n${members.join('\n')}\n});\n${[...inputs, ...outputs].join('\n')}\n`;
}

/** Shows that the routes are typed: this compiles only if both lines are refused. */
const PROOF = `
  // @ts-expect-error
  res.json({ field0x0: read });
  // @ts-expect-error
  req.body.field0x4;`;

/** Each handler reads a field of the body and sends a row. */
function routesOf(
  count: number,
  head: string,
  describe: (model: number) => [string, string],
): string {
  const routes = Array.from({ length: count }, (_, model) => {
    const fields = fieldsOf(model);
    const [names, middleware] = describe(model);
    return `import { ${names} } from './models/model${model}.js';
declare const row${model}: { ${fields.map(({ key, kind }) => `${key}: ${kind.type}`).join('; ')} };
app.post('/model${model}/:id', ${middleware}, (req, res) => {
  const read: ${fields[0]?.kind.type} = req.body.field${model}x0;
  res.json(row${model});${model === 0 ? PROOF : ''}
});`;
  });
  return `import express from 'express';\n${head}\nconst app = express();\n${routes.join('\n')}\n`;
}

function modelFiles(count: number, print: (model: number) => string): Sources {
  return Object.fromEntries(
    Array.from({ length: count }, (_, model) => [`models/model${model}.ts`, print(model)]),
  );
}

export function withClasses(count: number): Sources {
  const head = `import { jsonView, validate } from 'express-dto-views';
import { ${[...GROUPS, ...VIEWS].join(', ')} } from './models/audiences.js';`;
  return {
    ...modelFiles(count, classOf),
    'models/audiences.ts': `import { Default, group, view } from 'express-dto-views';
${GROUPS.map((name) => `export const ${name} = group('${name}');`).join('\n')}
export const Public = view('Public', { ensures: [Default] });
export const Owner = view('Owner', { extends: [Public] });
export const Admin = view('Admin', { extends: [Owner] });\n`,
    'routes.ts': routesOf(count, head, (model) => [
      `Model${model}`,
      `validate(Model${model}, { groups: [${GROUPS[model % 3]}] }), jsonView(Model${model}, ${VIEWS[model % 3]})`,
    ]),
  };
}

export function withZod(count: number): Sources {
  const head = `import type { z } from 'zod';
type Next = () => void;
declare function validate<Schema extends z.ZodType>(schema: Schema): (req: { body: z.output<Schema> }, res: unknown, next: Next) => void;
declare function sends<Schema extends z.ZodType>(schema: Schema): (req: unknown, res: { json: (body: z.input<Schema>) => unknown }, next: Next) => void;`;
  return {
    ...modelFiles(count, schemasOf),
    'routes.ts': routesOf(count, head, (model) => {
      const [input, output] = [GROUPS, VIEWS].map((names) => `Model${model}${names[model % 3]}`);
      return [`${input}, ${output}`, `validate(${input}), sends(${output})`];
    }),
  };
}
