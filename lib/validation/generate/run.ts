// What generated code calls when a value needs more than to be copied. It makes a node for that
// value alone, so the rule runner later visits a tree of only what has failed or has user code.
import type { Dictionary } from '../../support/objects.js';
import type { Accepted, Bound } from '../checker.js';
import { Findings } from '../findings.js';
import { Binder } from '../interpret/binder.js';
import type { Environment } from '../interpret/rule-context.js';
import { pathOf, UNCHECKED, ValueNode } from '../interpret/value-node.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';
import type { Settings } from '../settings.js';
import type { Site } from './site.js';

export interface Setup {
  readonly plan: ValuePlan;
  readonly settings: Settings;
  /** After more broken values than this, the rule runner would stop before it came to another. */
  readonly mostBroken: number;
}

/** The nearest node above a site; `undefined` for the root, which gets one only when needed. */
type Base = ValueNode | undefined;

/** Thrown to leave generated code once no more work is wanted. */
export const CLOSED = /* @__PURE__ */ Symbol('closed');

/** Puts a node among its parent's children, and that among its own if it is not there yet. */
function attach(node: ValueNode): void {
  const { parent } = node;
  if (parent?.children) parent.children.push(node);
  else if (parent) {
    parent.children = [node];
    attach(parent);
  }
}

/** A node for a value whose built-in rules have passed. */
export function passedNode(...made: ConstructorParameters<typeof ValueNode>): ValueNode {
  const node = new ValueNode(...made);
  node.firstBroken = node.plan.rules.length;
  return node;
}

function firstBrokenRule({ plan: { rules }, value }: ValueNode): number {
  const isGap = value === null || value === undefined;
  for (const [index, { builtInContext, checksNull, validate }] of rules.entries()) {
    if (builtInContext && (checksNull || !isGap) && !validate(value, builtInContext)) return index;
  }
  return rules.length;
}

/** One check by generated code. */
export class Run {
  readonly ignored: string[] = [];
  private root: ValueNode | undefined = undefined;
  private findings: Findings | undefined = undefined;
  private binder: Binder | undefined = undefined;
  private broken = 0;

  constructor(
    private readonly setup: Setup,
    private readonly environment: Environment,
  ) {}

  /** The node of a container, for what is below it. It joins the tree if anything there does. */
  nodeAt(site: Site, base: Base, index: number): ValueNode {
    const above = base ?? (this.root ??= passedNode(this.setup.plan, undefined, '', 0));
    return site.way.length === 0 ? above : passedNode(site.plan, above, index, index, site);
  }

  /** The node of a container that has late rules of its own. */
  open(site: Site, base: Base, index: number): ValueNode {
    const node = this.nodeAt(site, base, index);
    node.children = [];
    attach(node);
    return node;
  }

  /** A leaf that has passed its built-in rules, and has user code still to meet. */
  keep(site: Site, base: Base, index: number, value: unknown): void {
    const node = this.nodeAt(site, base, index);
    node.value = value;
    attach(node);
  }

  /** A leaf that has broken the built-in rule at `firstBroken`. */
  report(site: Site, base: Base, index: number, value: unknown, firstBroken: number): void {
    if (this.broken > this.setup.mostBroken) return;
    const node = this.nodeAt(site, base, index);
    node.value = value;
    node.firstBroken = firstBroken;
    this.broken++;
    attach(node);
  }

  /** Leaves one value, and all that is inside it, to the interpreter. */
  interpret(site: Site, base: Base, index: number, sent: unknown, depth: number): unknown {
    const node = this.nodeAt(site, base, index);
    const binder = this.binder ?? this.startBinder();
    node.firstBroken = UNCHECKED;
    let hasRules = true;
    if (site.owner) hasRules = binder.readField(node, sent, depth, site.owner);
    else binder.readElement(node, sent, depth);
    this.leaveIfClosed();
    if (hasRules && this.broken <= this.setup.mostBroken && this.needsRunner(node)) attach(node);
    return node.value;
  }

  /** Notes a key that is stripped from the object at `site`. */
  ignore(site: Site, base: Base, index: number, key: string): void {
    if (this.ignored.length >= this.setup.settings.maxErrors) return;
    this.ignored.push(site.pathOfKey(base ? pathOf(base) : '', index, key));
  }

  refuseKeys(site: Site, base: Base, index: number, plan: ObjectPlan, sent: Dictionary): void {
    (this.binder ?? this.startBinder()).skipKeys(this.nodeAt(site, base, index), plan, sent);
    this.leaveIfClosed();
  }

  finish(value: unknown): Accepted | Bound {
    const { root, findings, ignored } = this;
    const isSettled = !root?.children && (!findings || (findings.isEmpty && !findings.tripped));
    if (!root || isSettled) return { ok: true, value, ignored };
    root.value = value;
    const { maxErrors } = this.setup.settings;
    return { ok: undefined, root, findings: findings ?? new Findings(maxErrors), ignored };
  }

  private leaveIfClosed(): void {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would take a stack trace
    if (this.findings?.isClosed) throw CLOSED;
  }

  private startBinder(): Binder {
    const { settings } = this.setup;
    this.findings = new Findings(settings.maxErrors);
    return (this.binder = new Binder(settings, this.findings, this.ignored, this.environment));
  }

  private needsRunner(node: ValueNode): boolean {
    if (node.isMistyped || node.children) return true;
    const { rules } = node.plan;
    node.firstBroken = firstBrokenRule(node);
    if (node.firstBroken === rules.length) return rules.some((rule) => !rule.builtInContext);
    this.broken++;
    return true;
  }
}
