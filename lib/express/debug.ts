// With DEBUG=express-dto-views, says which keys were stripped from a request or left out of a
// response. It prints names and never a value, so a map's keys and a list's indexes are left out too.
import type { Request } from 'express';
import { namesOf } from '../model/resolve/resolved.js';
import type { Trace } from '../projection/interpret/state.js';
import { cached } from '../support/cache.js';
import { isObject } from '../support/objects.js';
import { parsePath } from '../support/path.js';
import type { Accepted } from '../validation/outcome.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import { elementsOf, objectsOf } from '../validation/plan/walks.js';
import type { Source } from '../validation/violation.js';

const NAME = 'express-dto-views';

/** Reads `DEBUG` as Express does: names between commas or spaces, `*` for any text, `-` to exclude. */
export function isDebugging(): boolean {
  const patterns = globalThis.process?.env.DEBUG?.split(/[\s,]+/) ?? [];
  const matches = (pattern: string): boolean =>
    /^[\w*-]+$/.test(pattern) && new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(NAME);
  return (
    patterns.some(matches) &&
    !patterns.some((each) => each.startsWith('-') && matches(each.slice(1)))
  );
}

const printed = /* @__PURE__ */ new WeakMap<Request, Set<string>>();

/** A client chooses some names, and must not be able to start a line of the log or steer a terminal. */
function printable(name: string): string {
  if (/^[\p{L}\p{N}_$-]+$/u.test(name)) return name;
  return JSON.stringify(name).replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, encodeURIComponent);
}

function print(req: Request, verb: string, path: readonly string[], reason: string): void {
  const names = path.map(printable);
  const line = `${verb} ${names.join('.')}: ${reason}`;
  const lines = cached(printed, req, () => new Set<string>());
  if (lines.has(line)) return;
  lines.add(line);
  // The URL may hold values, so the route is named by its pattern.
  const pattern = (req.route as { path?: unknown } | undefined)?.path;
  console.error(`${NAME} ${req.method} ${typeof pattern === 'string' ? `${pattern} ` : ''}${line}`);
}

export function traceResponse(req: Request): Trace {
  return { path: [], onLeftOut: (path, reason) => print(req, 'did not send', path, reason) };
}

/** The field names on the way to a stripped key, and whether its model declares that key. */
function follow(
  plan: ValuePlan,
  value: unknown,
  [key = '', ...rest]: string[],
): [string[], boolean] {
  const { shape } = plan;
  const members = isObject(value) ? value : {};
  const elements = elementsOf(plan);
  const element = elements[shape.kind === 'tuple' ? Number(key) : 0];
  if (element && rest.length > 0) return follow(element, members[key], rest);
  // A type's `read` may have replaced the value, and with it a union's tag.
  const variant = shape.kind === 'union' && shape.variants.get(members[shape.tag] as string);
  const objects = variant ? [variant] : objectsOf(plan);
  const isNamed = (field: Parameters<typeof namesOf>[0]): boolean => namesOf(field).includes(key);
  const field = objects.flatMap(({ fields }) => fields).find(isNamed);
  if (!field || rest.length === 0) {
    return [[rest.at(-1) ?? key], objects.some(({ model }) => model.fields.some(isNamed))];
  }
  const [inner, isDeclared] = follow(field.value, members[field.key], rest);
  return [[key, ...inner], isDeclared];
}

export function traceRequest(
  req: Request,
  source: Source,
  plan: ValuePlan,
  { value, ignored }: Accepted,
): void {
  for (const stripped of ignored) {
    const [path, isDeclared] = follow(plan, value, parsePath(stripped));
    print(
      req,
      'stripped',
      [source, ...path],
      isDeclared ? 'not writable in these groups' : 'not in the model',
    );
  }
}
