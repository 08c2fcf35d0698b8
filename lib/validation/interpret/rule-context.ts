import { wordsOf } from '../../constraints/yup/words.js';
import type { InternalReport } from '../../constraints/yup/words.js';
import type {
  Constraint,
  ConstraintContext,
  Params,
  Report,
} from '../../model/declare/constraint.js';
import { formatPath, parsePath } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import type { Finding } from '../findings.js';
import { applyPatch } from './patched.js';
import { objectsOf } from '../plan/plan.js';
import type { ValuePlan } from '../plan/plan.js';
import { segmentsOf } from './value-node.js';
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

/** The values that rules see during one check. */
export class Scope {
  private readonly merged: Map<unknown, unknown> | undefined;

  constructor(
    readonly root: ValueNode,
    readonly environment: Environment,
  ) {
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
    return formatPath(segmentsOf(this.node));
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

/** A rule names fields as the code does; a client knows them by their wire names. */
function toWireSegments(start: ValuePlan, path: NonNullable<Report['path']>): Segment[] {
  let plan: ValuePlan | undefined = start;
  return (typeof path === 'string' ? parsePath(path) : path).map((step) => {
    const here = plan;
    if (here && 'element' in here.shape) {
      plan = here.shape.element;
      return here.shape.kind === 'list' && /^\d+$/.test(`${step}`) ? Number(step) : step;
    }
    const objects = here ? objectsOf(here) : [];
    plan = objects.flatMap(({ fields }) => fields).find(({ key }) => key === step)?.value;
    const declared = objects.flatMap(({ model }) => model.fields);
    return declared.find(({ key }) => key === step)?.wireName ?? step;
  });
}

export function findingOf(rule: Constraint, node: ValueNode, made?: InternalReport): Finding {
  const report = made ?? wordsOf(rule)?.(node.value, formatPath(segmentsOf(node)));
  const { definition, payload } = rule;
  const code = (!rule.composite && report?.code) || rule.code;
  const params = report?.params ? { ...rule.params, ...report.params } : rule.params;
  const chosen = report?.message ?? rule.message;
  const { message = '{Invalid}' } = definition;
  const text = chosen ?? (typeof message === 'string' ? message : message(params));
  const privateParams: Record<string, unknown> = { value: node.value };
  if (text.includes('{path}')) privateParams.path = formatPath(segmentsOf(node));
  if (report?.privateParams) Object.assign(privateParams, report.privateParams);
  const names = chosen === undefined ? [code, definition.name] : [];
  const segments = report?.path ? toWireSegments(node.plan, report.path) : [];
  const template = { text, names, params, privateParams, isOwnWords: report?.isOwnWords };
  return { segments, code, template, payload };
}
