import type { InternalReport } from '../../constraints/yup/messages.js';
import type { Params, Report } from '../../model/declare/constraint.js';
import { isObject } from '../../support/objects.js';
import type { Findings } from '../findings.js';
import { objectsOf } from '../plan/walks.js';
import { layOver } from './merge.js';
import { pathOf } from './value-node.js';
import type { ReportingContext, ValueNode } from './value-node.js';

/** What a caller gives to one check. */
export interface Environment {
  /** Handed to constraints as `ctx.context`, and to yup as `$name`. */
  readonly context?: unknown;
  /** The stored record. Under `partial`, cross-field rules see it with the patch applied. */
  readonly current?: unknown;
  /** Stops further lookups, and is handed to them as `ctx.signal`. */
  readonly signal?: AbortSignal | undefined;
  /** Tells the view of `shownBy` who is asking. */
  readonly request?: unknown;
}

/** The values that rules see during one check, and where their findings go. */
export class CheckState {
  /** The rules so far have run in declared order, so the findings need no sort. */
  isInOrder: boolean;

  constructor(
    readonly root: ValueNode,
    readonly environment: Environment,
    readonly findings: Findings,
    /** A sequence is involved, so a node may be visited more than once. */
    readonly hasSequence: boolean,
    /** The merged record for each patch. Without it, only the root can be a patch. */
    private readonly merged?: ReadonlyMap<unknown, unknown>,
  ) {
    this.isInOrder = !hasSequence;
    const { current } = environment;
    if (merged || !isObject(current) || !isObject(root.value)) return;
    const [object] = objectsOf(root.plan);
    if (object?.isPartial)
      this.merged = new Map([[root.value, layOver(object.model, current, root.value)]]);
  }

  /** A converted value as rules see it. */
  patched(value: unknown): unknown {
    return this.merged?.get(value) ?? value;
  }
}

/** The value that a rule is called on. Generated code makes `node` and `state` only on demand. */
export interface RuleTarget {
  readonly node: ValueNode;
  readonly state: CheckState;
}

function objectsAround({ node, state }: RuleTarget, enough: number): unknown[] {
  const found: unknown[] = [];
  for (
    let inner = node;
    inner.parent && inner !== state.root && found.length < enough;
    inner = inner.parent
  ) {
    const { parent, shortcut, order } = inner;
    if (shortcut) found.push(...shortcut.objectsFrom(parent.value, order).reverse());
    else if (parent.object) found.push(parent.value);
  }
  return found.map((object) => state.patched(object));
}

/** The `ctx` of a user's rule. Its members are getters, because most rules read none of them. */
export class RuleContext implements ReportingContext {
  reports: InternalReport[] | undefined = undefined;

  constructor(
    readonly params: Params,
    private readonly target: RuleTarget,
  ) {}

  get parent(): Params {
    return objectsAround(this.target, 1)[0] as Params;
  }

  /** The objects around the value, nearest first. */
  get ancestors(): unknown[] {
    return objectsAround(this.target, Infinity);
  }

  get root(): unknown {
    const { state } = this.target;
    return state.patched(state.root.value);
  }

  get path(): string {
    return pathOf(this.target.node);
  }

  get context(): unknown {
    return this.target.state.environment.context;
  }

  get current(): unknown {
    return this.target.state.environment.current;
  }

  get sent(): unknown {
    return this.target.node.sent;
  }

  get acceptedKeys(): number | undefined {
    return this.target.node.acceptedKeys;
  }

  get signal(): AbortSignal {
    return this.target.state.environment.signal ?? new AbortController().signal;
  }

  get report(): (report?: Report) => void {
    return (report = {}) => void (this.reports ??= []).push(report);
  }
}
