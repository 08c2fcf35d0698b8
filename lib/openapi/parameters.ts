// The parameters of one endpoint, each in the style in which `validate` reads it.
import { MOST_NAMES } from '../express/fields-parameter.js';
import type { JsonViewInfo, ValidateInfo } from '../express/middleware-info.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { namesOf } from '../model/resolve/resolved.js';
import { FieldNames } from '../projection/field-choice.js';
import { planOutput } from '../projection/plan.js';
import type { InputSchemas } from '../schema/input-schema.js';
import { addKeywords, allOf, anyOf } from '../schema/keywords.js';
import { cached } from '../support/cache.js';
import type { Dictionary } from '../support/objects.js';
import { isRequired } from '../validation/plan/plan.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import { membersOf, objectsOf } from '../validation/plan/walks.js';
import { takesJsonText } from '../validation/read/containers.js';
import type { ListedEndpoint } from './listing.js';
import type { Link } from './routes/chains.js';
import type { PathParameter } from './routes/path-templates.js';

/** One `validate` with its plan, or with a plan for each group if groups are chosen per request. */
export interface PlannedValidate extends Pick<Link<ValidateInfo>, 'info' | 'positions'> {
  readonly plans: readonly ValuePlan[];
  readonly schemas: InputSchemas;
}

interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  /** One for each `validate` that reads it. */
  readonly schemas: readonly JsonSchema[];
  readonly remarks?: readonly string[];
  /** `style` and `explode`, or `'json'` for JSON text. */
  readonly style?: Dictionary | 'json';
}

const LOCATIONS = {
  params: 'path',
  query: 'query',
  headers: 'header',
  cookies: 'cookie',
  signedCookies: 'cookie',
};

// OpenAPI says to ignore these as parameters: `security` and the media types describe them.
const RESERVED_HEADER = /^(?:accept|authorization|content-type)$/i;

function queryStyle(separator: string | undefined): Dictionary {
  if (separator === ',') return { explode: false };
  if (separator === ' ') return { style: 'spaceDelimited', explode: false };
  // A repeated key is read whatever the separator.
  return separator === '|' ? { style: 'pipeDelimited', explode: false } : {};
}

function serialised(
  plan: ValuePlan,
  schema: JsonSchema,
  location: string,
): Pick<Parameter, 'schemas' | 'style' | 'remarks'> {
  const { separator, shape } = plan;
  const isList = shape.kind === 'list' || shape.kind === 'tuple';
  const schemas = [schema];
  if (takesJsonText(plan)) {
    // `deepObject` is defined for one level only.
    const isFlat = !isList && membersOf(plan).every((member) => membersOf(member).length === 0);
    const isDeep = isFlat && location === 'query';
    return { schemas, style: isDeep ? { style: 'deepObject', explode: true } : 'json' };
  }
  if (!isList) return { schemas };
  if (location === 'query') return { schemas, style: queryStyle(separator) };
  if ((separator ?? ',') === ',')
    return { schemas, style: location === 'cookie' ? { explode: false } : {} };
  const { description } = schema;
  return {
    schemas: [{ type: 'string', description }],
    remarks: [`A list, joined by "${separator}".`],
  };
}

function readBy(
  { info: { source }, positions, plans, schemas }: PlannedValidate,
  inPath: readonly PathParameter[],
): Parameter[] {
  if (source === 'body') return [];
  const objects = plans.flatMap(objectsOf);
  const fields = objects.flatMap((object) =>
    object.fields
      .filter(({ value }) => !value.dropsNull)
      .flatMap((field) => namesOf(field).map((name) => ({ object, field, name }))),
  );
  return [...new Set(fields.map((use) => use.name))].flatMap((name) => {
    const place = source === 'params' ? inPath[positions.get(name) ?? -1] : undefined;
    // A model may declare path parameters that only some of its routes have.
    if (source === 'params' && !place) return [];
    if (source === 'headers' && RESERVED_HEADER.test(name)) return [];
    const uses = fields.filter((use) => use.name === name);
    // An OpenAPI path parameter is one segment, so describe one element of a wildcard's list.
    const values = uses.map(({ field: { value } }) =>
      place?.isList && value.shape.kind === 'list' ? value.shape.element : value,
    );
    const isAlias = uses.every(({ field }) => field.wireName !== name);
    const schema = {
      ...anyOf(values.map((value) => schemas.value(value, false))),
      ...(isAlias && { deprecated: true }),
    };
    const { remarks = [], ...form } = serialised(values[0] as ValuePlan, schema, LOCATIONS[source]);
    const requiring = uses.filter(
      ({ object, field }) => isRequired(object, field) && !field.aliases,
    );
    return {
      ...form,
      name: place?.name ?? name,
      in: LOCATIONS[source],
      required: place !== undefined || requiring.length === objects.length,
      remarks: source === 'signedCookies' ? [...remarks, 'Signed by the server.'] : remarks,
    };
  });
}

function toObject({ schemas, remarks = [], style, ...parameter }: Parameter): Dictionary {
  const { description: text, deprecated, ...schema } = allOf(schemas);
  const description = [text, ...remarks].filter(Boolean).join('\n\n');
  return {
    ...{ name: parameter.name, in: parameter.in, required: parameter.required },
    ...(description && { description }),
    ...(deprecated !== undefined && { deprecated }),
    ...(style === 'json' ? { content: { 'application/json': { schema } } } : { ...style, schema }),
  };
}

function inPathAs({ name, pattern }: PathParameter, read: Parameter | undefined): Parameter {
  const parameter = read ?? { name, in: 'path', required: true, schemas: [{ type: 'string' }] };
  if (pattern === undefined) return parameter;
  const schema = { ...allOf(parameter.schemas) };
  if (schema.type !== 'string') {
    return { ...parameter, remarks: [...(parameter.remarks ?? []), `It matches ${pattern}.`] };
  }
  addKeywords(schema, { pattern: `^(?:${pattern})$` });
  return { ...parameter, schemas: [schema] };
}

/** The query parameter by which a client asks for fewer fields. */
function fieldsParameter(name: string, { type, views, settings }: JsonViewInfo): Parameter {
  const { names } = new FieldNames([planOutput(type, views, settings)], views);
  return {
    ...{ name, in: 'query', required: false, style: { explode: false } },
    schemas: [{ type: 'array', items: { type: 'string' }, maxItems: MOST_NAMES }],
    remarks: [
      `Sends only these fields: any of ${names.join(', ')}. A dot leads into a nested record.`,
    ],
  };
}

export function describeParameters(
  checks: readonly PlannedValidate[],
  { parameters: inPath, output }: ListedEndpoint,
): Dictionary[] {
  const read = new Map<string, Parameter>();
  for (const parameter of checks.flatMap((check) => readBy(check, inPath))) {
    const { name, in: location, required, schemas } = parameter;
    const key = `${location} ${location === 'header' ? name.toLowerCase() : name}`;
    const earlier = read.get(key);
    read.set(key, {
      ...parameter,
      required: required || (earlier?.required ?? false),
      schemas: [...(earlier?.schemas ?? []), ...schemas],
    });
  }
  const fields = output?.settings.fields;
  if (fields) cached(read, `query ${fields}`, () => fieldsParameter(fields, output));
  return [
    ...inPath.map((place) => inPathAs(place, read.get(`path ${place.name}`))),
    ...[...read.values()].filter((parameter) => parameter.in !== 'path'),
  ].map(toObject);
}
