import type { InternalReport } from '../../constraints/yup/words.js';
import type { ConstraintContext, Params, Report } from '../../model/declare/constraint.js';
import type { Findings } from '../findings.js';
import { objectsOf } from '../plan/plan.js';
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
    if (environment.current === undefined) return;
    if (!(root.object ?? objectsOf(root.plan)[0])?.isPartial) return;
    this.merged = new Map();
    applyPatch(root.plan, root.value, environment.current, this.merged);
  }

  /** A converted value as rules see it. */
  patched(value: unknown): unknown {
    return this.merged?.get(value) ?? value;
  }
}

/** The value that a rule is called on. Generated code makes both parts only if they are read. */
export interface Subject {
  readonly node: ValueNode;
  readonly scope: Scope;
}

function objectsAround({ node, scope }: Subject, enough: number): unknown[] {
  const found: unknown[] = [];
  for (let inner = node; inner.parent && found.length < enough; inner = inner.parent) {
    const { parent, route, order } = inner;
    if (route) found.push(...route.objectsFrom(parent.value, order).reverse());
    else if (parent.object) found.push(parent.value);
  }
  return found.map((object) => scope.patched(object));
}

// Getters, because most rules ask for none of these.
export class RuleContext implements ConstraintContext {
  reports: InternalReport[] | undefined = undefined;

  constructor(
    readonly params: Params,
    private readonly subject: Subject,
  ) {}

  get parent(): Params {
    return objectsAround(this.subject, 1)[0] as Params;
  }

  /** The objects around the value, nearest first. */
  get ancestors(): unknown[] {
    return objectsAround(this.subject, Infinity);
  }

  get root(): unknown {
    const { scope } = this.subject;
    return scope.patched(scope.root.value);
  }

  get path(): string {
    return pathOf(this.subject.node);
  }

  get context(): unknown {
    return this.subject.scope.environment.context;
  }

  get current(): unknown {
    return this.subject.scope.environment.current;
  }

  get signal(): AbortSignal {
    return this.subject.scope.environment.signal ?? new AbortController().signal;
  }

  get report(): (report?: Report) => void {
    return (report = {}) => void (this.reports ??= []).push(report);
  }
}
