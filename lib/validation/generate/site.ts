import { appendToPath, appendToPointer } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import type { Route, Step } from '../interpret/value-node.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';

/** The step into a list, whose index only a check knows. */
export const INDEX: Step = { segment: -1, order: -1 };

/** The texts before and after the index. */
interface Texts {
  readonly pathFromRoot: string;
  readonly pathBefore: string;
  readonly pathAfter: string;
  readonly pointerBefore: string;
  readonly pointerAfter: string;
}

const MOST_REMEMBERED_KEYS = 16;
const LONGEST_REMEMBERED_KEY = 64;

/** As they follow an earlier part of a path, and so with the dot. */
function continuation(segments: readonly Segment[]): string {
  return segments.reduce<string>(appendToPath, '.').slice(1);
}

/** One place in generated code, with the way there from the nearest value that has a node. */
export class Site implements Route {
  private readonly indexAt: number;
  private texts: Texts | undefined = undefined;
  /** Pairs of an unknown key and its text in a path. Clients send the same few again and again. */
  private readonly strays: string[] = [];

  constructor(
    readonly plan: ValuePlan,
    /** The object whose field the value is, if it is a field. */
    readonly owner: ObjectPlan | undefined,
    readonly way: readonly Step[],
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

  /** The path of a key of the object that is here. */
  pathOfKey(above: string, index: number, key: string): string {
    const { strays } = this;
    if (above !== '' || this.indexAt >= 0) return appendToPath(this.path(above, index), key);
    for (let at = 0; at < strays.length; at += 2) {
      if (strays[at] === key) return strays[at + 1] as string;
    }
    const path = appendToPath(this.path(above, index), key);
    if (strays.length === 2 * MOST_REMEMBERED_KEYS) strays.length = 0;
    if (key.length <= LONGEST_REMEMBERED_KEY) strays.push(key, path);
    return path;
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
