// Writes the code for one plan. That code copies values of the right type and checks their built-in
// rules. It hands every other value to the interpreter, so unusual input is handled in one place.
import { refuses, traitsOf } from '../../constraints/built-in.js';
import { branches, code, SourceBuilder } from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { hasDeferredRules } from '../plan/rule-queries.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { elementsOf, objectsOf } from '../plan/walks.js';
import { listFrom } from '../read/containers.js';
import { blankElement, blankPosition } from '../read/empty-text.js';
import type { Blank } from '../read/empty-text.js';
import type { Settings } from '../settings.js';
import { INDEX } from '../site.js';
import { isPresent, LeafWriter } from './leaves.js';
import type { FastPath } from './leaves.js';
import { ObjectWriter } from './objects.js';
import { below, depthOf, enter, slotFor } from './position.js';
import type { Slot } from './position.js';
import { passes } from './rule-checks.js';

function isContainer(plan: ValuePlan): boolean {
  return elementsOf(plan).length + objectsOf(plan).length > 0;
}

/** A `when()` may choose a default, and the transform of `ensure()` replaces `null`. */
function mayReplaceNullish({ branch, transformation }: ValuePlan): boolean {
  return branch !== undefined || (transformation !== undefined && !transformation.methods);
}

/** Values with keys that the client chooses, lists with `KeyedBy`, and values that are read by user code. */
function isForInterpreter(plan: ValuePlan): boolean {
  const { kind } = plan.shape;
  return (
    plan.type.keyedBy !== undefined ||
    kind === 'json' ||
    kind === 'map' ||
    plan.typeCheck !== undefined ||
    mayReplaceNullish(plan)
  );
}

/** Whether a `null`, or an absent value, passes as it is, with no rule or default to apply. */
function passesAsItIs({ plan, at: { owner } }: Slot, nullish: null | undefined): boolean {
  if (mayReplaceNullish(plan)) return false;
  if (nullish === undefined) {
    if (!owner || plan.fallback) return false;
    if (owner.isPartial) return true;
  } else if (plan.dropsNull || !(owner ?? plan.isNullable)) return false;
  const asksUserCode = plan.rules.some((rule) => rule.checksNull && !rule.builtInContext);
  return !asksUserCode && !refuses(plan.rules, nullish);
}

function choose(fastPaths: readonly FastPath[], otherwise: readonly [Code, Code]): Code {
  return [
    fastPaths.map(({ variable }) => variable && `let ${variable};`),
    branches(...fastPaths.map(({ test, body }) => [test, body] as const), otherwise),
  ];
}

export class Generator {
  readonly source = new SourceBuilder();
  readonly objects: ObjectWriter;
  private readonly leaves: LeafWriter;

  constructor(
    private readonly rootPlan: ValuePlan,
    private readonly settings: Settings,
  ) {
    const isObserved = hasDeferredRules(rootPlan);
    this.objects = new ObjectWriter(this.source, settings, this.value.bind(this), isObserved);
    this.leaves = new LeafWriter(this.source, settings);
  }

  /** The code for the whole input. If that is unusual, the generated function gives up. */
  root(v: string): Code {
    const at = { base: 'undefined', entries: [], depth: 0 };
    const slot = slotFor(this.source, this.rootPlan, v, at);
    const fastPaths = isContainer(slot.plan) ? this.fastPaths(slot) : [];
    return choose(fastPaths, [undefined, 'return undefined;']);
  }

  /** The code for a field or an element. `blank` is what empty text means there. */
  private value(slot: Slot, blank: Blank): Code {
    const { plan, v, at, site } = slot;
    const fallback = at.owner && this.leaves.plainDefault(plan);
    const settled = [undefined, null].filter((nullish) => passesAsItIs(slot, nullish));
    const otherwise = [
      settled.map((nullish) => `${v} !== ${nullish}`).join(' && '),
      `${v} = run.interpret(${site}, ${v}, ${depthOf(at)});`,
    ] as const;
    return code`
      ${blank !== '' && `if (${v} === '') ${v} = ${blank};`}
      ${fallback && `if (${v} === undefined) ${v} = ${fallback};`}
      ${choose(this.fastPaths(slot), otherwise)}`;
  }

  private fastPaths(slot: Slot): FastPath[] {
    const { plan, v, at } = slot;
    const { shape } = plan;
    if (plan.decoding) return this.leaves.decode(slot, plan.decoding);
    if (isForInterpreter(plan)) return [];
    if (plan.leaf) return [this.leaves.read(slot)];
    if (!isContainer(plan)) return [];
    // A container's rules are checked before it is copied, so `oneOf` would compare the wrong object.
    const comparesIdentity = plan.rules.some((rule) => traitsOf(rule).comparesIdentity);
    if (comparesIdentity || at.depth >= this.settings.maxDepth) return [];
    const hasRoom = at.outerDepth && `${depthOf(at)} < ${this.settings.maxDepth}`;
    const guarded = (path: FastPath): FastPath => {
      const isList = shape.kind === 'list' || shape.kind === 'tuple';
      const sent = (isList && path.variable) || v;
      const rules = plan.rules.map((rule) => passes(this.source, plan, rule, sent));
      const tests = [path.test, hasRoom, ...rules.map((test) => test && `(${test})`)];
      return { ...path, test: tests.filter(Boolean).join(' && ') };
    };
    if ('elements' in shape) return [guarded(this.tuple(slot, shape.elements))];
    if (shape.kind === 'list') return [guarded(this.list(slot, shape.element))];
    return this.objects.fastPaths(slot).map(guarded);
  }

  /** A test that `v` is a list. Under `coerce`, text counts too, and `variable` gets the list. */
  private asList({ plan, v }: Slot): Omit<FastPath, 'body'> {
    if (!this.settings.coerce) return { test: `Array.isArray(${v})` };
    const variable = this.source.name('list');
    const { source, settings } = this;
    const list = `${source.constant(listFrom)}(${source.constant(plan, 'plan')}, ${v}, ${source.constant(settings, 'mode')})`;
    return { variable, test: `${isPresent(v)} && Array.isArray((${variable} = ${list}))` };
  }

  private list(slot: Slot, element: ValuePlan): FastPath {
    const { v, at } = slot;
    const { test, variable } = this.asList(slot);
    const sent = variable ?? v;
    const [index, item, copy] = this.source.names('index', 'item', 'copy');
    const blank = blankElement(element, this.settings);
    // A site's path can hold only one list index, so a list inside a list needs a node of its own.
    const body = enter(this.source, slot, at.index !== undefined, (inside) => {
      const member = slotFor(this.source, element, item, { ...below(inside, INDEX), index });
      return code`
        const ${copy} = new Array(${sent}.length);
        for (let ${index} = 0; ${index} < ${copy}.length; ${index}++) {
          let ${item} = ${sent}[${index}];
          ${this.value(member, blank === undefined ? '' : blank)}
          ${copy}[${index}] = ${item};
        }
        ${v} = ${copy};`;
    });
    return {
      variable,
      test: blank === undefined ? `${test} && !${sent}.includes('')` : test,
      body,
    };
  }

  private tuple(slot: Slot, elements: readonly ValuePlan[]): FastPath {
    const { v } = slot;
    const { test, variable } = this.asList(slot);
    const sent = variable ?? v;
    const body = enter(this.source, slot, false, (inside) => {
      const items = elements.map((element, order) => {
        const item = this.source.name('item');
        const member = slotFor(
          this.source,
          element,
          item,
          below(inside, { segment: order, order }),
        );
        const read = this.value(member, blankPosition(element, this.settings));
        return { item, lines: [`let ${item} = ${sent}[${order}];`, read] };
      });
      return [items.map(({ lines }) => lines), `${v} = [${items.map(({ item }) => item).join()}];`];
    });
    return { variable, test: `${test} && ${sent}.length === ${elements.length}`, body };
  }
}
