import { compileObjectCopy } from './generate/copy-object.js';
import { compileWriter } from './generate/write-json.js';
import { assertOptions } from '../support/definition-error.js';
import type { Target } from '../model/declare/field-types.js';
import type { Output } from '../model/infer/output.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { assertView } from '../model/declare/views.js';
import type { View } from '../model/declare/views.js';
import { lazy } from '../support/cache.js';
import { Linker } from './interpret/linker.js';
import { planOutput } from './plan.js';
import { Misfit } from './projection-error.js';
import { isCollection, projectList } from './interpret/values.js';
import type { Journey } from './interpret/values.js';

export interface ProjectorOptions {
  /** Leaves out fields and map entries that are `null`. */
  omitNull?: boolean;
}

type Listed<Value> = Value extends readonly unknown[] ? Value : Value[];

type Projected<Data, Value> = unknown extends Data
  ? Value
  : Data extends null | undefined
    ? Data
    : Data extends readonly unknown[] | ReadonlySet<unknown>
      ? Listed<Value>
      : Value;

/** Builds fresh plain data from a record, or from a list of them. */
export interface Projector<Value> {
  <Data>(data: Data): Projected<Data, Value>;
  /** The same text as `JSON.stringify(project(data))`, sooner. */
  readonly stringify: (data: object | null) => string;
}

export type Projection = (data: unknown, choose?: Journey['choose']) => unknown;

const keepingNull = new Linker(false, compileObjectCopy);
const omittingNull = new Linker(true, compileObjectCopy);

export function linkerFor(omitNull: boolean | undefined): Linker {
  return omitNull ? omittingNull : keepingNull;
}

/** With no view, each record's view comes from the `choose` of the call. */
export function projectionOf(
  type: ResolvedType,
  view: View | undefined,
  linker: Linker,
): Projection {
  const step = linker.link(planOutput(type, view));
  const { shape } = type;
  const takesLists =
    shape.kind === 'union' || (shape.kind === 'object' && !shape.model().isWrapper);
  return (data, choose) => {
    if (data === null || data === undefined) return data;
    const journey = { trail: [], choose };
    try {
      const isMany = takesLists && isCollection(data);
      return isMany ? projectList(data, step, journey) : step(data, journey);
    } catch (error) {
      throw error instanceof Misfit ? error.toProjectionError() : error;
    }
  };
}

/** Writes what `projectionOf` gave for the same type and view. */
export function writerOf(
  type: ResolvedType,
  view: View | undefined,
): (projected: unknown) => string {
  const plan = planOutput(type, view);
  const one = lazy(() => compileWriter(plan));
  const many = lazy(() => compileWriter({ ...plan, kind: 'list', element: plan }));
  return (projected) => {
    if (projected === undefined) return JSON.stringify(projected);
    return (Array.isArray(projected) && plan.kind !== 'list' ? many : one)()(projected);
  };
}

/** Makes a function that copies the fields of a view, and no others. */
export function projector<const Source extends Target, Chosen extends View>(
  model: Source,
  view: Chosen,
  options: ProjectorOptions = {},
): Projector<Output<NoInfer<Source>, NoInfer<Chosen>>> {
  const type = resolveTarget('projector()', model);
  assertView('projector()', view);
  assertOptions('projector()', options, ['omitNull']);
  const project = projectionOf(type, view, linkerFor(options.omitNull));
  const write = writerOf(type, view);
  const stringify = (data: unknown): string => write(project(data));
  return Object.assign((data: unknown) => project(data), { stringify }) as never;
}
