// Writes the code for one plan. That code copies values of the right type and checks their built-in
// rules. It hands every other value to the interpreter, so unusual input is handled in one place.
import { refuses, traitsOf } from '../../constraints/built-in.js';
import { branches, code, SourceBuilder } from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { hasDeferredRules, hasOwnDeferredRules } from '../plan/rule-queries.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { elementsOf, objectsOf } from '../plan/walks.js';
import { listFrom } from '../read/containers.js';
import { blankElement, blankPosition } from '../read/empty-text.js';
import type { Blank } from '../read/empty-text.js';
import type { Settings } from '../settings.js';
import { decodeLeaf, isPresent, plainDefault, readLeaf } from './leaves.js';
import type { FastPath } from './leaves.js';
import { ObjectWriter } from './objects.js';
import type { ValueWriter } from './objects.js';
import { anchored, below, depthOf, locate } from './position.js';
import type { Position } from './position.js';
import { passes } from './rule-checks.js';
import { INDEX } from './site.js';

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
function passesAsItIs(plan: ValuePlan, nullish: null | undefined, { owner }: Position): boolean {
  if (mayReplaceNullish(plan)) return false;
  if (nullish === undefined) {
    if (!owner || plan.fallback) return false;
    if (owner.isPartial) return true;
  } else if (plan.dropsNull || !(owner ?? plan.isNullable)) return false;
  const asksUserCode = plan.rules.some((rule) => rule.checksNull && !rule.builtInContext);
  return !asksUserCode && !refuses(plan.rules, nullish);
}

export class Generator implements ValueWriter {
  readonly source = new SourceBuilder();
  readonly objects: ObjectWriter;

  constructor(
    root: ValuePlan,
    readonly settings: Settings,
  ) {
    this.objects = new ObjectWriter(this, hasDeferredRules(root));
  }

  value(plan: ValuePlan, v: string, at: Position, blank: Blank): Code {
    const site = locate(this.source, plan, at);
    const fallback = at.owner && plainDefault(this.source, plan, this.settings);
    const settled = [undefined, null].filter((nullish) => passesAsItIs(plan, nullish, at));
    const otherwise = [
      settled.map((nullish) => `${v} !== ${nullish}`).join(' && '),
      `${v} = run.interpret(${site}, ${v}, ${depthOf(at)});`,
    ] as const;
    return code`
      ${blank !== '' && `if (${v} === '') ${v} = ${blank};`}
      ${fallback && `if (${v} === undefined) ${v} = ${fallback};`}
      ${this.choose(this.fastPaths(plan, v, at, site), otherwise)}`;
  }

  /** Like `value`, for the whole input. If that is unusual, the generated function gives up. */
  root(plan: ValuePlan, v: string, at: Position): Code {
    const site = locate(this.source, plan, at);
    const fastPaths = isContainer(plan) ? this.fastPaths(plan, v, at, site) : [];
    return this.choose(fastPaths, [undefined, 'return undefined;']);
  }

  private choose(fastPaths: readonly FastPath[], otherwise: readonly [Code, Code]): Code {
    return [
      fastPaths.map(({ variable }) => variable && `let ${variable};`),
      branches(...fastPaths.map(({ test, body }) => [test, body] as const), otherwise),
    ];
  }

  private fastPaths(plan: ValuePlan, v: string, at: Position, site: string): FastPath[] {
    const { shape } = plan;
    if (plan.decoding) return decodeLeaf(this.source, plan, this.settings, v, site, depthOf(at));
    if (isForInterpreter(plan)) return [];
    if (plan.leaf) return [readLeaf(this.source, plan, this.settings, v, site)];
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
    if ('elements' in shape) return [guarded(this.tuple(plan, shape.elements, v, at, site))];
    if (shape.kind === 'list') return [guarded(this.list(plan, shape.element, v, at, site))];
    return this.objects.fastPaths(plan, v, at, site).map(guarded);
  }

  enter(
    plan: ValuePlan,
    v: string,
    at: Position,
    site: string,
    needsNode: boolean,
    write: (inside: Position) => Code,
  ): Code {
    const isDeferred = hasOwnDeferredRules(plan);
    if (!isDeferred && !needsNode && plan.type.conversions.length === 0) return write(at);
    const node = this.source.name('node');
    return code`
      const ${node} = run.${isDeferred ? 'open' : 'nodeAt'}(${site});
      ${write(anchored(at, node))}
      ${hasDeferredRules(plan) && `${node}.value = ${v};`}`;
  }

  /** A test that `v` is a list. Under `coerce`, text counts too, and `variable` gets the list. */
  private asList(plan: ValuePlan, v: string): Pick<FastPath, 'test' | 'variable'> {
    if (!this.settings.coerce) return { test: `Array.isArray(${v})` };
    const variable = this.source.name('list');
    const { source, settings } = this;
    const list = `${source.constant(listFrom)}(${source.constant(plan, 'plan')}, ${v}, ${source.constant(settings, 'mode')})`;
    return { variable, test: `${isPresent(v)} && Array.isArray((${variable} = ${list}))` };
  }

  private list(
    plan: ValuePlan,
    element: ValuePlan,
    v: string,
    at: Position,
    site: string,
  ): FastPath {
    const { test, variable } = this.asList(plan, v);
    const sent = variable ?? v;
    const [index, item, copy] = this.source.names('index', 'item', 'copy');
    const blank = blankElement(element, this.settings);
    // A site's path can hold only one list index, so a list inside a list needs a node of its own.
    const body = this.enter(plan, v, at, site, at.index !== undefined, (inside) => {
      const position = { ...below(inside, INDEX), index };
      return code`
        const ${copy} = new Array(${sent}.length);
        for (let ${index} = 0; ${index} < ${copy}.length; ${index}++) {
          let ${item} = ${sent}[${index}];
          ${this.value(element, item, position, blank === undefined ? '' : blank)}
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

  private tuple(
    plan: ValuePlan,
    elements: readonly ValuePlan[],
    v: string,
    at: Position,
    site: string,
  ): FastPath {
    const { test, variable } = this.asList(plan, v);
    const sent = variable ?? v;
    const body = this.enter(plan, v, at, site, false, (inside) => {
      const items = elements.map((element, order) => {
        const item = this.source.name('item');
        const position = below(inside, { segment: order, order });
        const read = this.value(element, item, position, blankPosition(element, this.settings));
        return { item, lines: [`let ${item} = ${sent}[${order}];`, read] };
      });
      return [items.map(({ lines }) => lines), `${v} = [${items.map(({ item }) => item).join()}];`];
    });
    return { variable, test: `${test} && ${sent}.length === ${elements.length}`, body };
  }
}
