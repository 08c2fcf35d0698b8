// Finds out whether a layer matches a template, by giving sample paths to Express's own matchers.
import { matchOf } from './layers.js';
import type { Layer } from './layers.js';
import { fill, parametersIn, unnamedPathOf, withoutEndSlash } from './path-templates.js';
import type { Template } from './path-templates.js';

/** For each name in `req.params`, the index of its parameter in the template. */
export type Positions = ReadonlyMap<string, number>;

type Sampler = (index: number) => string;

// A parameter may be limited to digits, to letters or to one character.
const SAMPLERS: readonly Sampler[] = [
  (index) => `90${index}`,
  (index) => `zq${'x'.repeat(index)}`,
  (index) => String(index + 1),
];

/** In `expected`, `{}` stands for a parameter: `v{}` fits `v2`. */
function fitsSegment(expected: string, segment: string | undefined): boolean {
  const [start = '', ...rest] = expected.split('{}');
  if (rest.length === 0 || !segment) return segment === expected;
  return segment.startsWith(start) && segment.endsWith(rest.at(-1) ?? '');
}

/** The path as the router at `prefix` sees it; `undefined` if it is not below that prefix. */
function pathBelow(prefix: Template, template: Template, sample: Sampler): string | undefined {
  const expected = unnamedPathOf(prefix).toLowerCase().split('/');
  const segments = fill(template, sample).split('/');
  const isBelow = expected.every((text, at) => fitsSegment(text, segments[at]?.toLowerCase()));
  return isBelow ? `/${segments.slice(expected.length).join('/')}` : undefined;
}

/** The positions of a template's parameters, from the one at `start` on. */
export function positionsIn(template: Template, start = 0): Positions {
  const all = parametersIn(template).map(({ name }, index) => [name, index] as const);
  return new Map(all.slice(start));
}

/** The positions of the layer's parameters, once for each sample path that the layer matches. */
export function matches(layer: Layer, prefix: Template, template: Template): Positions[] {
  return SAMPLERS.flatMap((sample) => {
    const path = pathBelow(prefix, template, sample);
    const match = path === undefined ? undefined : matchOf(layer, path);
    if (!match) return [];
    const texts = parametersIn(template).map((_, index) => sample(index));
    const own = Object.entries(match.params).map(
      ([name, value]) => [name, texts.indexOf(String(value))] as const,
    );
    return [new Map(own)];
  });
}

/** Whether the result of `matches` shows that the layer matches every path of the template. */
export function takesAll(found: readonly Positions[], template: Template): boolean {
  const isLimited = parametersIn(template).some(({ pattern }) => pattern !== undefined);
  return found.length >= (isLimited ? 1 : SAMPLERS.length);
}

/** Whether a layer of the router at `outer` mounts its child at exactly the prefix `inner`. */
export function isMountedAt(layer: Layer, outer: Template, inner: Template): boolean {
  return SAMPLERS.some((sample) => {
    const path = pathBelow(outer, inner, sample);
    return (
      path !== undefined &&
      matchOf(layer, path)?.path.replace(/\/$/, '') === path.replace(/\/$/, '')
    );
  });
}

/** A route's template with its prefix. It ends in a slash only if the route requires one. */
export function wholeTemplate(layer: Layer, prefix: Template, own: Template): Template {
  const short = [...prefix, ...withoutEndSlash(own)];
  const long = [...prefix, ...own];
  const isTaken = (template: Template): boolean => matches(layer, prefix, template).length > 0;
  return !isTaken(short) && isTaken(long) ? long : short;
}
