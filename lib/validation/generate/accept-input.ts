// Generates a function that builds the value of a valid input and gives up, by returning nothing,
// on any other. It never says why: the interpreter is the one source of violations.
import { builtInId, refuses } from '../../constraints/built-in.js';
import { isUniversalKey } from '../../model/resolve/record-access.js';
import { isObject, ownValue } from '../../support/objects.js';
import type { Journal } from '../interpret/journal.js';
import { isRequired, plansBelow } from '../plan/plan.js';
import type { FieldPlan, ObjectPlan, ValuePlan } from '../plan/plan.js';
import {
  emptyTextIsAbsent,
  readScalar,
  Refusal,
  REPLACEMENT_CHARACTER,
  transformScalar,
} from '../read/scalars.js';
import type { Settings } from '../settings.js';
import { checkRules } from './rule-checks.js';
import { buildObject, literal, Source } from '../../support/source-builder.js';
import type { Member } from '../../support/source-builder.js';
import { placeBelow, stripperFor } from './stripped-keys.js';
import type { StrippedKeys } from './stripped-keys.js';

/** `room` is how many containers may still be entered. */
export type Acceptor = (
  input: unknown,
  room: number,
  stripped: StrippedKeys,
  journal: Journal | undefined,
) => unknown;

/** The settings that shape the code. */
export type Mode = Pick<Settings, 'coerce' | 'refusesDamagedText' | 'unknown' | 'maxErrors'>;

/** An expression for each key from the function's argument down to a value. */
type Path = readonly string[];

/** Whether the plan runs user code while it builds the value. */
export function needsJournal(root: ValuePlan): boolean {
  return plansBelow(root).some(
    ({ transformation, fallback }) =>
      (transformation !== undefined && !transformation.methods) || (fallback && !fallback.fixed),
  );
}

function isSupported(plan: ValuePlan): boolean {
  const { shape, transformation, typeCheck, dropsNull, rules } = plan;
  const isContainer = 'element' in shape || shape.kind === 'object';
  // The finished value no longer shows that a null was sent, which such a rule would ask.
  const losesNull = dropsNull && rules.some((r) => !builtInId(r) && r.definition.checksNull);
  if (plan.separator !== undefined) return false;
  return shape.kind !== 'json' && !typeCheck && !(isContainer && transformation) && !losesNull;
}

// V8 does not optimise a very long function.
const MOST_INLINE_FIELDS = 48;

interface FieldCode extends Member {
  readonly load: string;
  readonly convert: string;
}

class Generator {
  readonly source = new Source();
  readonly functions: string[] = [];
  private readonly objects = new Map<ObjectPlan, string>();
  private readonly open = new Set<ObjectPlan>();
  private budget = MOST_INLINE_FIELDS;

  constructor(private readonly mode: Mode) {}

  /** Replaces `v`, an element or the root, with its converted value. */
  element(plan: ValuePlan, v: string, path: Path): string {
    const onNull = plan.isNullable && !refuses(plan.rules, null) ? '' : 'return';
    const transformed = plan.transformation && `if(${present(v)}){${this.transform(plan, v)}}`;
    const read = transformed ? '' : this.read(plan, v, path);
    const rules = checkRules(this.source, plan, v);
    // Empty text is dropped from a list, which shifts the paths of the elements after it.
    const empty = this.mode.coerce && emptyTextIsAbsent(plan) ? `if(${v}==="")return;` : '';
    return `${empty}${transformed ?? ''}if(${v}===undefined)return;if(${v}===null){${onNull}}else{${read}${rules}}`;
  }

  private transform(plan: ValuePlan, v: string): string {
    const methods = plan.transformation?.methods;
    const read = this.read(plan, v, []);
    if (methods) return `${read}${v}=${v}${methods.map((name) => `.${name}()`).join('')};`;
    const call = `${this.source.constant(transformScalar)}(${this.source.constant(plan)},${v})`;
    return `${read}${v}=journal.record(${call});${this.unlessRefused(v)}`;
  }

  private unlessRefused(v: string): string {
    return `if(${v} instanceof ${this.source.constant(Refusal)})return;`;
  }

  private undamaged(v: string): string {
    return this.mode.refusesDamagedText ? `||${v}.includes(${literal(REPLACEMENT_CHARACTER)})` : '';
  }

  /** Replaces `v`, which is neither `null` nor `undefined`, with a fresh value of its type. */
  private read(plan: ValuePlan, v: string, path: Path): string {
    const { source, mode } = this;
    const { shape } = plan;
    if (shape.kind === 'string') return `if(typeof ${v}!=="string"${this.undamaged(v)})return;`;
    if (shape.kind === 'object') {
      return this.object(shape.object, v, path);
    }
    if (shape.kind === 'union') {
      const cases = [...shape.variants].map(
        ([name, variant]) => `case ${literal(name)}:{${this.object(variant, v, path)}break}`,
      );
      return `switch(${v}[${literal(shape.tag)}]){${cases.join('')}default:return}`;
    }
    if ('element' in shape) return unlessRoom(path) + this.collection(shape, v, path);

    const numberCheck = `if(!Number.${plan.isInteger ? 'isSafeInteger' : 'isFinite'}(${v}))return;`;
    if (!mode.coerce && shape.kind === 'number') return numberCheck;
    if (!mode.coerce && shape.kind === 'boolean') return `if(${v}!==true&&${v}!==false)return;`;
    const call = `${source.constant(readScalar)}(${source.constant(plan)},${v},${source.constant(mode)})`;
    return `${v}=${call};${this.unlessRefused(v)}`;
  }

  private collection(shape: { kind: string; element: ValuePlan }, v: string, path: Path): string {
    const [key, item, copy] = ['i', 'e', 'c'].map((prefix) => this.source.name(prefix)) as [
      string,
      string,
      string,
    ];
    const body = `let ${item}=${v}[${key}];${this.element(shape.element, item, [...path, key])}${copy}[${key}]=${item};`;
    if (shape.kind === 'list') {
      const single = this.mode.coerce ? `if(typeof ${v}==="string")${v}=[${v}];` : '';
      return (
        `${single}if(!Array.isArray(${v}))return;const ${copy}=new Array(${v}.length);` +
        `for(let ${key}=0;${key}<${copy}.length;${key}++){${body}}${v}=${copy};`
      );
    }
    const bracketed = this.mode.coerce ? `||${key}.endsWith("]")` : '';
    return (
      `${unlessPlain(v)}const ${copy}={};for(const ${key} of Object.keys(${v})){` +
      `if(${key}==="__proto__"${bracketed}${this.undamaged(key)})return;${body}}${v}=${copy};`
    );
  }

  private field(object: ObjectPlan, field: FieldPlan, x: string, path: Path): FieldCode {
    const { source } = this;
    const { value: plan, wireName } = field;
    const v = source.name('v');
    const name = literal(wireName);
    const load = isUniversalKey(wireName)
      ? `${source.constant(ownValue)}(${x},${name})`
      : `${x}[${name}]`;

    let convert = this.mode.coerce && emptyTextIsAbsent(plan) ? `if(${v}==="")${v}=undefined;` : '';
    if (plan.transformation) convert += `if(${present(v)}){${this.transform(plan, v)}}`;
    if (plan.fallback) {
      const read = plan.transformation ? `if(${present(v)}){${this.read(plan, v, path)}}` : '';
      convert += `if(${v}===undefined){${v}=${this.fallback(plan)};${read}}`;
    }
    const mustExist =
      isRequired(object, field) || (!object.isPartial && refuses(plan.rules, undefined));
    const refusesNull = refuses(plan.rules, plan.dropsNull ? undefined : null);
    const onNull = refusesNull ? 'return' : plan.dropsNull ? `${v}=undefined` : '';
    convert +=
      `if(${v}===undefined){${mustExist ? 'return' : ''}}else if(${v}===null){${onNull}}else{` +
      `${plan.transformation ? '' : this.read(plan, v, path)}${checkRules(source, plan, v)}}`;
    return {
      key: field.key,
      variable: v,
      condition: mustExist && !plan.dropsNull ? undefined : `${v}!==undefined`,
      load: `let ${v}=${load};if(${v}!==undefined)unread--;`,
      convert,
    };
  }

  private fallback({ fallback }: ValuePlan): string {
    if (fallback?.fixed && !isObject(fallback.fixed.value)) {
      return `${this.source.constant(fallback.fixed)}.value`;
    }
    const call = `${this.source.constant(fallback?.make)}()`;
    return fallback?.fixed ? call : `journal.record(${call})`;
  }

  /** Written out in place, which V8 runs fastest, until the model repeats or the code grows long. */
  private object(plan: ObjectPlan, v: string, path: Path): string {
    if (!this.open.has(plan) && this.budget > 0) return this.objectBody(plan, v, path);
    let name = this.objects.get(plan);
    if (!name) {
      this.objects.set(plan, (name = this.source.name('object')));
      this.functions.push(
        `function ${name}(x,room,stripped,journal){${this.objectBody(plan, 'x', [])}return x}`,
      );
    }
    return (
      `{const first=stripped.length;${v}=${name}(${v},room-${literal(path.length)},stripped,journal);` +
      `if(${v}===undefined)return;` +
      `if(stripped.length>first)${this.source.constant(placeBelow)}([${path.join()}],stripped,first)}`
    );
  }

  private objectBody(plan: ObjectPlan, x: string, path: Path): string {
    this.budget -= plan.fields.length;
    this.open.add(plan);
    const fields = plan.fields.map((field) =>
      this.field(plan, field, x, [...path, literal(field.wireName)]),
    );
    this.open.delete(plan);
    const result = this.source.name('o');
    const strips = this.mode.unknown === 'strip';
    const strip = (): string =>
      `if(unread>0&&!${this.source.constant(stripperFor(plan, this.mode))}(${x},unread,[${path.join()}],stripped))return;`;
    // Counting the keys shows, without a lookup for each, whether any is unknown or inherited.
    return (
      `${unlessRoom(path)}${unlessPlain(x)}let unread=0;` +
      `for(const key in ${x}){if(!Object.prototype.hasOwnProperty.call(${x},key))return;unread++}` +
      `${fields.map(({ load }) => load).join('')}if(unread${strips ? '<' : '!=='}0)return;` +
      `${fields.map(({ convert }) => convert).join('')}${strips ? strip() : ''}` +
      `let ${result};${buildObject(result, fields)}${x}=${result};`
    );
  }
}

function unlessRoom(path: Path): string {
  return `if(room<=${literal(path.length)})return;`;
}

function present(v: string): string {
  return `${v}!==undefined&&${v}!==null`;
}

function unlessPlain(v: string): string {
  return `if(${v}.constructor!==Object&&Object.getPrototypeOf(${v})!==null)return;`;
}

/** `undefined` where the plan has a part that only the interpreter reads, or code is forbidden. */
export function compileAcceptor(root: ValuePlan, mode: Mode): Acceptor | undefined {
  const plans = plansBelow(root);
  if (!plans.every(isSupported)) return undefined;
  // Where one object refuses unknown keys, the interpreter judges them all.
  const unknown = plans.some((plan) => plan.isClosed) ? 'reject' : mode.unknown;
  const generator = new Generator({ ...mode, unknown });
  const body = generator.element(root, 'x', []);
  return generator.source.compile<Acceptor>(
    `${generator.functions.join('')}return function accept(x,room,stripped,journal){${body}return x}`,
  );
}
