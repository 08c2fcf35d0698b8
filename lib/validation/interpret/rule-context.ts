import type { InternalReport } from '../../constraints/yup/words.js';
import type { ConstraintContext, Params, Report } from '../../model/declare/constraint.js';
import type { Findings } from '../findings.js';
import { applyPatch } from './patched.js';
import { pathOf } from './value-node.js';
import type { ValueNode } from './value-node.js';

/** What a caller gives to one check. */
export interface Environment {
  /** Handed to constraints as `ctx.context`, and to yup as `$name`. */
  readonly context?: unknown;
  /** The stored record. Under `partial`, cross-field rules see it with the patch applied. */
  readonly current?: unknown;
  /** Stops further lookups, and is handed to them as `ctx.signal`. */
  readonly signal?: AbortSignal | undefined;
}

/** The values that rules see during one check, and where their findings go. */
export class Scope {
  /** So far, rules have run in the order of their declaration. */
  isInTurn: boolean;
  private readonly merged: Map<unknown, unknown> | undefined;

  constructor(
    readonly root: ValueNode,
    readonly environment: Environment,
    readonly findings: Findings,
    /** A sequence is involved, so a node may be visited more than once. */
    readonly isStaged: boolean,
  ) {
    this.isInTurn = !isStaged;
    if (environment.current === undefined || !root.object?.isPartial) return;
    this.merged = new Map();
    applyPatch(root.plan, root.value, environment.current, this.merged);
  }

  valueOf({ value }: ValueNode): unknown {
    return this.merged?.get(value) ?? value;
  }
}

// Getters, because most rules ask for none of these.
export class RuleContext implements ConstraintContext {
  reports: InternalReport[] | undefined = undefined;

  constructor(
    readonly params: Params,
    private readonly node: ValueNode,
    private readonly scope: Scope,
  ) {}

  get parent(): Params {
    let around = this.node.parent;
    while (around && !around.object) around = around.parent;
    return (around && this.scope.valueOf(around)) as Params;
  }

  /** The objects around the value, nearest first. */
  get ancestors(): unknown[] {
    const found: unknown[] = [];
    for (let around = this.node.parent; around; around = around.parent) {
      if (around.object) found.push(this.scope.valueOf(around));
    }
    return found;
  }

  get root(): unknown {
    return this.scope.valueOf(this.scope.root);
  }

  get path(): string {
    return pathOf(this.node);
  }

  get context(): unknown {
    return this.scope.environment.context;
  }

  get current(): unknown {
    return this.scope.environment.current;
  }

  get signal(): AbortSignal {
    return this.scope.environment.signal ?? new AbortController().signal;
  }

  get report(): (report?: Report) => void {
    return (report = {}) => void (this.reports ??= []).push(report);
  }
}
