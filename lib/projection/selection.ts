// What must be loaded of a record, so that it is sent exactly as the whole record would be.
import type { ReadPath } from '../model/declare/reads.js';
import type { View } from '../model/declare/views.js';
import { modelsOf } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { parsePath } from '../support/path.js';
import type { FieldChoice } from './field-choice.js';
import { elementsOf, objectsIn, outputsIn } from './output-plan.js';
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

function pathsRead(reads: readonly ReadPath[] | undefined, reader: string, fix: string): Path[] {
  if (!reads) refuse(`${reader} does not say what it reads. Add ${fix}.`);
  return reads.map(({ keys }) => keys);
}

/** The models of a relation. What a codec's `write` takes is a column. */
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
  const keys = parsePath(from).filter((key) => !/^\d+$/.test(key));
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

class Selector {
  /** The objects whose paths are being listed, from the outside in. */
  private readonly open = new Set<ObjectOutput>();

  constructor(private readonly views: readonly View[]) {}

  /** The paths inside a value. The empty path stands for the whole value. */
  value(plan: OutputPlan, choice: FieldChoice | undefined): Path[] {
    // What `write` needs of its column is not known.
    if (plan.codecs.length > 0) return [[]];
    switch (plan.kind) {
      case 'list':
        return this.value(plan.element, choice);
      case 'object':
      case 'union':
        return objectsIn(plan).flatMap((object) => this.object(object, choice));
      case 'chosen':
        return [
          ...pathsRead(plan.scope.settings.reads, 'the chooser', "reads: ['id'] to jsonView()"),
          ...this.views.flatMap((view) => this.value(planChosen(plan, view), choice)),
        ];
      default:
        return [[]];
    }
  }

  private object(plan: ObjectOutput, choice: FieldChoice | undefined): Path[] {
    const { model, ownLimits, fields } = plan;
    if (this.open.has(plan)) {
      refuse(
        `${model.name} contains itself, so no query can load it all. End the cycle with NestedView.`,
      );
    }
    // A client's choice ends by itself, however often it names the same model.
    if (!choice) this.open.add(plan);
    const asked = fields.filter(
      ({ isChoosable, wireName }) => !isChoosable || choice?.has(wireName) !== false,
    );
    const paths = [
      ...ownLimits.flatMap(({ reads }) =>
        pathsRead(reads, `the LimitView of ${model.name}`, "reads: ['id']"),
      ),
      ...asked.flatMap((field) =>
        this.field(model, field, field.isChoosable ? choice?.get(field.wireName) : choice),
      ),
    ];
    this.open.delete(plan);
    return paths;
  }

  private field(model: ResolvedModel, field: FieldOutput, choice: FieldChoice | undefined): Path[] {
    const { key, reads, value } = field;
    const { from, isGetter } = model.fields.find((each) => each.key === key) as ResolvedField;
    if (reads || isGetter || typeof from === 'function') {
      return pathsRead(reads, `${model.name}.${key} is computed, and`, "Reads('a', 'b.c')");
    }
    const { keys, isWhole } = from ? storedPathOf(model, from) : { keys: [key], isWhole: false };
    const inner = isWhole ? [] : this.value(value, choice);
    // Even with nothing to load inside, what is sent depends on whether the value is there.
    return inner.length === 0 ? [keys] : inner.map((path) => [...keys, ...path]);
  }
}

/** The records of a body: itself, its elements, or what an envelope holds. */
function recordsIn(plan: OutputPlan): OutputPlan[] {
  if (plan.kind === 'object' && plan.object.model.isWrapper)
    return outputsIn(plan).flatMap(recordsIn);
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
  const tree = treeOf(records.flatMap((record) => selector.value(record, choice)));
  return { paths: pathsIn(tree).sort(), tree, prisma: toPrisma(tree) };
}
