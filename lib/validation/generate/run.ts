// What generated code calls when a value needs more than to be copied.
import type { Dictionary } from '../../support/objects.js';
import type { Accepted, Bound } from '../checker.js';
import { Place } from '../findings.js';
import { Binder } from '../interpret/binder.js';
import { callRule, remember } from '../interpret/rule-calls.js';
import { Scope } from '../interpret/rule-context.js';
import type { Environment, Subject } from '../interpret/rule-context.js';
import { UNCHECKED } from '../interpret/value-node.js';
import type { ValueNode } from '../interpret/value-node.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ObjectPlan } from '../plan/plan.js';
import type { Site } from './site.js';
import { attach, leaveIfClosed, needsRunner, newTree, passedNode } from './sparse-tree.js';
import type { Base, Setup, Tree } from './sparse-tree.js';
import { listOf, pathOfKey } from './stripped-keys.js';

/** A leaf that has passed its built-in rules, and has user code still to meet. */
class KeptLeaf implements Subject {
  next: KeptLeaf | undefined = undefined;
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

  get scope(): Scope {
    return this.run.scope;
  }
}

/** One check by generated code. */
export class Run {
  private ignored: string[] | undefined = undefined;
  private value: unknown = undefined;
  /** The leaves that wait for user code and are not in the tree. */
  private firstKept: KeptLeaf | undefined = undefined;
  private lastKept: KeptLeaf | undefined = undefined;
  /** Most checks need none. */
  private tree: Tree | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly environment: Environment,
  ) {}

  /** Only for the finished value. */
  get scope(): Scope {
    const tree = this.plant();
    tree.root.value = this.value;
    return (tree.scope ??= new Scope(
      tree.root,
      this.environment,
      tree.findings,
      this.setup.isStaged,
    ));
  }

  /** The node of a container, for what is below it. It joins the tree if anything there does. */
  nodeAt(site: Site, base: Base, index: number): ValueNode {
    const above = base ?? this.plant().root;
    return site.way.length === 0 ? above : passedNode(site.plan, above, index, index, site);
  }

  /** The node of a container that has late rules of its own. */
  open(site: Site, base: Base, index: number): ValueNode {
    const node = this.nodeAt(site, base, index);
    this.attach(node);
    node.children ??= [];
    return node;
  }

  keep(site: Site, base: Base, index: number, value: unknown): void {
    const leaf = new KeptLeaf(this, site, base, index, value);
    if (this.lastKept) this.lastKept.next = leaf;
    else this.firstKept = leaf;
    this.lastKept = leaf;
  }

  /** A leaf that has broken the built-in rule at `firstBroken`. */
  report(site: Site, base: Base, index: number, value: unknown, firstBroken: number): void {
    const tree = this.plant();
    if (this.hasEnough(tree)) return;
    const node = this.nodeAt(site, base, index);
    node.value = value;
    node.firstBroken = firstBroken;
    tree.broken++;
    this.attach(node);
  }

  /** Leaves one value, and all that is inside it, to the interpreter. */
  interpret(site: Site, base: Base, index: number, sent: unknown, depth: number): unknown {
    const tree = this.plant();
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
    const tree = this.plant();
    this.binder(tree).skipKeys(this.nodeAt(site, base, index), plan, sent);
    leaveIfClosed(tree);
  }

  finish(value: unknown): Accepted | Bound {
    const { tree, ignored = [] } = this;
    this.value = value;
    const isClean =
      !tree || (!tree.root.children && tree.findings.isEmpty && !tree.findings.tripped);
    if (isClean && (!this.firstKept || this.passKept())) return { ok: true, value, ignored };
    this.attachKept();
    return { ok: undefined, scope: this.scope, ignored };
  }

  /** Calls the user's rules while they pass. The rule runner goes on from the first that does not. */
  private passKept(): boolean {
    if (this.setup.isStaged) return false;
    for (let leaf = this.firstKept; leaf; leaf = this.firstKept = leaf.next) {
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

  private plant(): Tree {
    return (this.tree ??= newTree(this.setup));
  }

  private binder(tree: Tree): Binder {
    const { setup, environment } = this;
    const ignored = (this.ignored ??= []);
    return (tree.binder ??= new Binder(setup.settings, tree.findings, ignored, environment));
  }

  /** The rule runner would stop before it came to another node, unless a sequence picks its way. */
  private hasEnough({ broken }: Tree): boolean {
    return broken > this.setup.settings.maxErrors && !this.setup.isStaged;
  }

  private attach(node: ValueNode): void {
    if (this.firstKept) this.attachKept();
    attach(node);
  }

  private attachKept(): void {
    for (let leaf = this.firstKept; leaf; leaf = leaf.next) attach(leaf.node);
    this.firstKept = this.lastKept = undefined;
  }
}
