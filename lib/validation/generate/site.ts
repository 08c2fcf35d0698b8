import type { Dictionary } from '../../support/objects.js';
import { appendToPath, appendToPointer } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import type { Route, Step } from '../interpret/value-node.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';

/** A step into an object also names the property of the converted value. */
export interface Hop extends Step {
  readonly key?: string;
}

/** The step into a list, whose index only a check knows. */
export const INDEX: Hop = { segment: -1, order: -1 };

/** The texts before and after the index. */
interface Texts {
  readonly pathFromRoot: string;
  readonly pathBefore: string;
  readonly pathAfter: string;
  readonly pointerBefore: string;
  readonly pointerAfter: string;
}

/** As they follow an earlier part of a path, and so with the dot. */
function continuation(segments: readonly Segment[]): string {
  return segments.reduce<string>(appendToPath, '.').slice(1);
}

/** One place in generated code, with the way there from the nearest value that has a node. */
export class Site implements Route {
  private readonly indexAt: number;
  private texts: Texts | undefined = undefined;

  constructor(
    readonly plan: ValuePlan,
    /** The object whose field the value is, if it is a field. */
    readonly owner: ObjectPlan | undefined,
    readonly way: readonly Hop[],
  ) {
    this.indexAt = way.indexOf(INDEX);
  }

  steps(index: number): Step[] {
    return this.way.map((step) => (step === INDEX ? { segment: index, order: index } : step));
  }

  path(above: string, index: number): string {
    const texts = (this.texts ??= this.prepare());
    const before = above === '' ? texts.pathFromRoot : above + texts.pathBefore;
    return this.indexAt < 0 ? before : before + index + texts.pathAfter;
  }

  pointer(above: string, index: number): string {
    const texts = (this.texts ??= this.prepare());
    const before = above + texts.pointerBefore;
    return this.indexAt < 0 ? before : before + index + texts.pointerAfter;
  }

  objectsFrom(start: unknown, index: number): unknown[] {
    const objects: unknown[] = [];
    let value = start as Dictionary;
    for (const hop of this.way) {
      if (hop.key !== undefined) objects.push(value);
      value = value[hop.key ?? (hop === INDEX ? index : hop.order)] as Dictionary;
    }
    return objects;
  }

  private prepare(): Texts {
    const segments = this.way.map((step) => step.segment);
    const after = this.indexAt < 0 ? [] : segments.splice(this.indexAt).slice(1);
    const [open, slash] = this.indexAt < 0 ? ['', ''] : ['[', '/'];
    return {
      pathFromRoot: segments.reduce<string>(appendToPath, '') + open,
      pathBefore: continuation(segments) + open,
      pathAfter: `]${continuation(after)}`,
      pointerBefore: segments.reduce<string>(appendToPointer, '') + slash,
      pointerAfter: after.reduce<string>(appendToPointer, ''),
    };
  }
}
