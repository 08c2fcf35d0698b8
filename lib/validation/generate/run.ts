// What generated code calls for a value that it cannot simply copy.
import type { Dictionary } from '../../support/objects.js';
import { Place } from '../findings.js';
import { Binder } from '../interpret/binder.js';
import { callRule, remember } from '../interpret/rule-calls.js';
import { CheckState } from '../interpret/rule-context.js';
import type { Environment, RuleTarget } from '../interpret/rule-context.js';
import { UNCHECKED } from '../interpret/value-node.js';
import type { ValueNode } from '../interpret/value-node.js';
import type { Accepted, BoundInput } from '../outcome.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ObjectPlan } from '../plan/value-plan.js';
import type { Site } from '../site.js';
import { Updater } from '../update/updater.js';
import { attach, leaveIfClosed, needsRunner, newTree, passedNode } from './sparse-tree.js';
import type { Base, Setup, Tree } from './sparse-tree.js';
import { listOf, pathOfKey } from './stripped-keys.js';

/**
 * A leaf that has passed its built-in rules and still has a user's rule to run. It gets a node only if
 * that rule fails or reads its context, which makes a check with such a rule 30% faster.
 */
class PendingLeaf implements RuleTarget {
  next: PendingLeaf | undefined = undefined;
  private made: ValueNode | undefined = undefined;

  constructor(
    private readonly run: Run,
    readonly site: Site,
    private readonly base: Base,
    private readonly index: number,
    readonly value: unknown,
  ) {}

  get node(): ValueNode {
    if (this.made) return this.made;
    this.made = this.run.nodeAt(this.site, this.base, this.index);
    this.made.value = this.value;
    return this.made;
  }

  get state(): CheckState {
    return this.run.state;
  }
}

/** One check by generated code. */
export class Run {
  private ignored: string[] | undefined = undefined;
  private value: unknown = undefined;
  /** The leaves that wait for user code and are not in the tree. */
  private firstPending: PendingLeaf | undefined = undefined;
  private lastPending: PendingLeaf | undefined = undefined;
  /** Made on demand, since valid input needs no nodes. */
  private tree: Tree | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly environment: Environment,
  ) {}

  /** Must not be read before `finish`, which sets the value. */
  get state(): CheckState {
    const tree = this.ensureTree();
    tree.root.value = this.value;
    return (tree.state ??= new CheckState(
      tree.root,
      this.environment,
      tree.findings,
      this.setup.hasSequence,
    ));
  }

  /** A container's node. It joins the tree only when a node inside the container does. */
  nodeAt(site: Site, base: Base, index: number): ValueNode {
    const above = base ?? this.ensureTree().root;
    return site.entries.length === 0 ? above : passedNode(site.plan, above, index, site);
  }

  /** The node of a container that has deferred rules of its own. */
  open(site: Site, base: Base, index: number): ValueNode {
    const node = this.nodeAt(site, base, index);
    this.attach(node);
    node.children ??= [];
    return node;
  }

  defer(site: Site, base: Base, index: number, value: unknown): void {
    const leaf = new PendingLeaf(this, site, base, index, value);
    if (this.lastPending) this.lastPending.next = leaf;
    else this.firstPending = leaf;
    this.lastPending = leaf;
  }

  /** Records a leaf that failed the built-in rule at the index `firstBroken`. */
  report(site: Site, base: Base, index: number, value: unknown, firstBroken: number): void {
    const tree = this.ensureTree();
    if (this.hasEnough(tree)) return;
    const node = this.nodeAt(site, base, index);
    node.value = value;
    node.firstBroken = firstBroken;
    tree.broken++;
    this.attach(node);
  }

  /** Leaves one value, and all that is inside it, to the interpreter. */
  interpret(site: Site, base: Base, index: number, sent: unknown, depth: number): unknown {
    const tree = this.ensureTree();
    const node = this.nodeAt(site, base, index);
    node.firstBroken = UNCHECKED;
    let hasRules = true;
    if (site.owner) hasRules = this.binder(tree).readField(node, sent, depth, site.owner);
    else this.binder(tree).readElement(node, sent, depth);
    leaveIfClosed(tree);
    if (hasRules && !this.hasEnough(tree) && needsRunner(node, tree)) this.attach(node);
    return node.value;
  }

  /** Notes a key that is stripped from the object at `site`. */
  ignore(site: Site, base: Base, index: number, key: string): void {
    const { ignored, setup } = this;
    const place = ignored ? ignored.length : 0;
    if (place >= setup.settings.maxErrors) return;
    const last = place < setup.stripped.length ? setup.stripped[place] : undefined;
    const isSame = last?.key === key && last.site === site && last.index === index && !base;
    const path = isSame ? last.path : pathOfKey(setup.stripped, place, site, base, index, key);
    if (ignored) ignored.push(path);
    else this.ignored = listOf(path);
  }

  refuseKeys(site: Site, base: Base, index: number, plan: ObjectPlan, sent: Dictionary): void {
    const tree = this.ensureTree();
    this.binder(tree).skipKeys(this.nodeAt(site, base, index), plan, sent);
    leaveIfClosed(tree);
  }

  finish(value: unknown): Accepted | BoundInput {
    const { tree, ignored = [] } = this;
    this.value = value;
    const isClean =
      !tree || (!tree.root.children && tree.findings.isEmpty && !tree.findings.heldError);
    if (isClean && (!this.firstPending || this.runPending())) return { ok: true, value, ignored };
    this.attachPending();
    return { ok: undefined, state: this.state, ignored };
  }

  /** Calls the user's rules while they pass. The rule runner goes on from the first that does not. */
  private runPending(): boolean {
    if (this.setup.hasSequence) return false;
    for (let leaf = this.firstPending; leaf; leaf = this.firstPending = leaf.next) {
      const { rules } = leaf.site.plan;
      for (let index = 0; index < rules.length; index++) {
        const rule = rules[index] as ActiveRule;
        if (rule.builtInContext) continue;
        const outcome = !rule.isLookup && callRule(leaf, rule, leaf.value, Place.OwnRules, index);
        if (outcome === true) continue;
        for (const passed of rules.slice(0, index)) remember(leaf.node, passed, true);
        if (!rule.isLookup) remember(leaf.node, rule, outcome);
        return false;
      }
    }
    return true;
  }

  private ensureTree(): Tree {
    return (this.tree ??= newTree(this.setup));
  }

  private binder(tree: Tree): Binder {
    const { setup, environment } = this;
    const ignored = (this.ignored ??= []);
    const Reader = setup.hasKeyedList ? Updater : Binder;
    return (tree.binder ??= new Reader(setup.settings, tree.findings, ignored, environment));
  }

  /** `maxErrors` is exceeded already. A sequence may skip rules, so there the count proves nothing. */
  private hasEnough({ broken }: Tree): boolean {
    return broken > this.setup.settings.maxErrors && !this.setup.hasSequence;
  }

  private attach(node: ValueNode): void {
    if (this.firstPending) this.attachPending();
    attach(node);
  }

  private attachPending(): void {
    for (let leaf = this.firstPending; leaf; leaf = leaf.next) attach(leaf.node);
    this.firstPending = this.lastPending = undefined;
  }
}
