// What must be loaded of a record, so that it is sent exactly as the whole record would be.
import type { ReadPath } from '../model/declare/reads.js';
import type { View } from '../model/declare/views.js';
import { modelsOf } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { parsePath } from '../support/path.js';
import type { FieldChoice } from './field-choice.js';
import { containersIn, elementsOf, objectsIn } from './output-plan.js';
import type { FieldOutput, ObjectOutput, OutputPlan } from './output-plan.js';
import { planChosen } from './plan.js';

/** `true` loads a property whole. */
export interface SelectionTree {
  [property: string]: true | SelectionTree;
}

/** A `select` of Prisma. */
export interface PrismaSelection {
  [property: string]: true | { select: PrismaSelection };
}

/** What `selection()` gives: the same properties in three forms. */
export interface Selection {
  /** Sorted property paths, such as `['author.name', 'id']`. */
  paths: string[];
  /** Such as `{ author: { name: true }, id: true }`. */
  tree: SelectionTree;
  /** Such as `{ author: { select: { name: true } }, id: true }`. */
  prisma: PrismaSelection;
}

type Path = readonly string[];

function refuse(problem: string): never {
  throw new DefinitionError(`selection(): ${problem}`);
}

/** The models of a relation. A value that goes through a codec's `write` is a column, and has none. */
function storedModelsOf(type: ResolvedType, isElement = false): ResolvedModel[] {
  const { shape } = type;
  if (shape.kind === 'codec') return shape.codec.write ? [] : storedModelsOf(shape.sent, isElement);
  return shape.kind === 'list' && !isElement ? storedModelsOf(shape.element, true) : modelsOf(type);
}

/**
 * The path of a `From` as a query can load it: without indexes, and not into a value that is stored
 * whole. `isWhole` says that it was cut short.
 */
function storedPathOf(model: ResolvedModel, from: string): { keys: Path; isWhole: boolean } {
  const keys = parsePath(from).filter((key, depth) => depth === 0 || !/^\d+$/.test(key));
  let models = [model];
  for (const [depth, key] of keys.slice(0, -1).entries()) {
    const field = models
      .flatMap(({ fields }) => fields)
      .find((each) => each.key === key && !each.from);
    models = field ? storedModelsOf(field.type) : [];
    const next = keys[depth + 1];
    const isDeclared = models.some(({ fields }) => fields.some((each) => each.key === next));
    const isColumn = field !== undefined && (models.length === 0 || field.reads !== undefined);
    if (isColumn || (next === 'length' && !isDeclared))
      return { keys: keys.slice(0, depth + 1), isWhole: true };
  }
  return { keys, isWhole: false };
}

/** Collects paths. In each method, `at` is the path from the record to the value. */
class Selector {
  readonly paths: Path[] = [];
  /** The dotted paths that a function reads. */
  private readonly read: string[] = [];
  /** The dotted paths of the nested records that are sent. */
  private readonly relations: string[] = [];
  /** The objects whose paths are being listed, from the outside in. */
  private readonly open = new Set<ObjectOutput>();

  constructor(private readonly views: readonly View[]) {}

  /** Adds the paths inside a value, and none for a value that is stored whole. */
  value(plan: OutputPlan, choice: FieldChoice | undefined, at: Path): void {
    // A codec's `write` may read any part of its column, so the column is loaded whole.
    if (plan.codecs.length > 0) return;
    if (plan.kind === 'list') this.value(plan.element, choice, at);
    else if (plan.kind === 'chosen') {
      this.reads(plan.scope.settings.reads, at, 'the chooser', "reads: ['id'] to jsonView()");
      for (const view of this.views) this.value(planChosen(plan, view), choice, at);
    } else if (plan.kind === 'object' || plan.kind === 'union') {
      for (const object of objectsIn(plan)) this.object(object, choice, at);
    }
  }

  /** A query for a whole record loads its columns, but none of its relations. */
  assertNoRelationIsLost(): void {
    for (const path of this.read) {
      const lost = this.relations.find((it) => it.startsWith(`${path}.`));
      if (lost === undefined) continue;
      refuse(
        `a function reads "${path}" whole, and a query for that does not load "${lost}". Name the ` +
          `properties that it reads, as in '${path}.id'. If "${path}" is one column, put Reads on its field.`,
      );
    }
  }

  private reads(
    reads: readonly ReadPath[] | undefined,
    at: Path,
    reader: string,
    fix: string,
  ): void {
    if (!reads) refuse(`${reader} does not say what it reads. Add ${fix}.`);
    const paths = reads.map(({ keys }) => [...at, ...keys]);
    this.paths.push(...paths);
    this.read.push(...paths.map((keys) => keys.join('.')));
  }

  private object(plan: ObjectOutput, choice: FieldChoice | undefined, at: Path): void {
    const { model, ownLimits, fields } = plan;
    if (this.open.has(plan)) {
      refuse(
        `${model.name} contains itself, so no query can load it all. End the cycle with NestedView.`,
      );
    }
    // A client's choice of fields has a finite depth, so it cannot be a cycle.
    if (!choice) this.open.add(plan);
    this.relations.push(at.join('.'));
    for (const { reads } of ownLimits) {
      this.reads(reads, at, `the LimitView of ${model.name}`, "reads: ['id']");
    }
    for (const field of fields) {
      if (!field.isChoosable) this.field(model, field, choice, at);
      else if (choice?.has(field.wireName) !== false) {
        this.field(model, field, choice?.get(field.wireName), at);
      }
    }
    this.open.delete(plan);
  }

  private field(
    model: ResolvedModel,
    { declared, value }: FieldOutput,
    choice: FieldChoice | undefined,
    at: Path,
  ): void {
    const { key, reads, from, isGetter } = declared;
    if (reads || isGetter || typeof from === 'function') {
      return this.reads(reads, at, `${model.name}.${key} is computed, and`, "Reads('a', 'b.c')");
    }
    const { keys, isWhole } = from ? storedPathOf(model, from) : { keys: [key], isWhole: false };
    const count = this.paths.length;
    if (!isWhole) this.value(value, choice, [...at, ...keys]);
    // Even with nothing to load inside, what is sent depends on whether the value is there.
    if (this.paths.length === count) this.paths.push([...at, ...keys]);
  }
}

/** The records of a body: itself, its elements, or what an envelope holds. No query loads what `write` gives. */
function recordsIn(plan: OutputPlan): OutputPlan[] {
  if (plan.codecs.length > 0) return [];
  if (plan.kind === 'object' && plan.object.model.isWrapper)
    return containersIn(plan).flatMap(recordsIn);
  const isRecord = plan.kind === 'object' || plan.kind === 'union' || plan.kind === 'chosen';
  return isRecord ? [plan] : elementsOf(plan).flatMap(recordsIn);
}

/** Where one path is the start of another, the shorter one loads both. */
function treeOf(paths: readonly Path[]): SelectionTree {
  const names = [...new Set(paths.map(([name]) => name as string))].sort();
  const entries = names.map((name) => {
    const inside = paths.filter(([first]) => first === name).map((path) => path.slice(1));
    return [name, inside.some(({ length }) => length === 0) || treeOf(inside)] as const;
  });
  return Object.fromEntries(entries);
}

function pathsIn(tree: SelectionTree): string[] {
  return Object.entries(tree).flatMap(([name, inner]) =>
    inner === true ? [name] : pathsIn(inner).map((path) => `${name}.${path}`),
  );
}

function toPrisma(tree: SelectionTree): PrismaSelection {
  const entries = Object.entries(tree).map(
    ([name, inner]) => [name, inner === true || { select: toPrisma(inner) }] as const,
  );
  return Object.fromEntries(entries);
}

/** `views` are those that a chooser may give. */
export function selectionOf(
  plan: OutputPlan,
  views: readonly View[],
  choice?: FieldChoice,
): Selection {
  const records = recordsIn(plan);
  const kinds = new Set(
    records.map(({ type }) => (type.shape.kind === 'union' ? type.shape : modelsOf(type)[0])),
  );
  if (kinds.size !== 1) {
    refuse(
      `the body must hold one model, and this holds ${kinds.size}. Call selection(Model, View) for each.`,
    );
  }
  const selector = new Selector(views);
  for (const record of records) selector.value(record, choice, []);
  selector.assertNoRelationIsLost();
  const tree = treeOf(selector.paths);
  return { paths: pathsIn(tree).sort(), tree, prisma: toPrisma(tree) };
}
