import type { Dictionary } from '../support/objects.js';
import { appendToPath, appendToPointer } from '../support/path.js';
import type { Segment } from '../support/path.js';
import type { ObjectPlan, ValuePlan } from './plan/value-plan.js';

/** One entry of a path: a member of a container. */
export interface PathEntry {
  /** The member's key on the wire. */
  readonly segment: Segment;
  /** The member's index among its siblings. */
  readonly order: number;
  /** For a field on the path of a site: its property in the converted value. */
  readonly key?: string;
}

/** Stands for a list index, which is known only during a check. */
export const INDEX: PathEntry = { segment: -1, order: -1 };

/** The fixed parts of a path around its index. Keeping them makes a failed check a third faster. */
interface Texts {
  readonly pathFromRoot: string;
  readonly pathBefore: string;
  readonly pathAfter: string;
  readonly pointerBefore: string;
  readonly pointerAfter: string;
}

/** The segments as they are written after the start of a path: `.a.b`, not `a.b`. */
function continuation(segments: readonly Segment[]): string {
  return segments.reduce<string>(appendToPath, '.').slice(1);
}

/**
 * One value that generated code reads, with its path from the nearest value that has a node. Where
 * that path passes through a list, the `index` of each method says at which element.
 */
export class Site {
  private readonly indexAt: number;
  private texts: Texts | undefined = undefined;

  constructor(
    readonly plan: ValuePlan,
    /** The object whose field the value is, if it is a field. */
    readonly owner: ObjectPlan | undefined,
    readonly entries: readonly PathEntry[],
  ) {
    this.indexAt = entries.indexOf(INDEX);
  }

  entriesAt(index: number): PathEntry[] {
    return this.entries.map((entry) =>
      entry === INDEX ? { segment: index, order: index } : entry,
    );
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

  /** The converted objects along the path, beginning with `start`. */
  objectsFrom(start: unknown, index: number): unknown[] {
    const objects: unknown[] = [];
    let value = start as Dictionary;
    for (const entry of this.entries) {
      if (entry.key !== undefined) objects.push(value);
      value = value[entry.key ?? (entry === INDEX ? index : entry.order)] as Dictionary;
    }
    return objects;
  }

  private prepare(): Texts {
    const segments = this.entries.map((entry) => entry.segment);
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
