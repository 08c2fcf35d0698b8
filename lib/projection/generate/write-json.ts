// Generates JSON.stringify for one plan. It is given data that is already filtered, and leaves
// every value that it does not expect to JSON.stringify, so the text is the same either way.
import { isRecursive } from '../plan.js';
import type { ObjectOutput, OutputPlan } from '../plan.js';
import { literal, Source } from '../../support/source-builder.js';

export type Writer = (projected: unknown) => string;

// eslint-disable-next-line no-control-regex -- exactly what JSON must escape
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

function escaped(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

/** Fixed text, or an expression that gives text. */
type Piece = string | { readonly code: string };

/** Joins neighbouring texts at once: each `+` at run time makes a string. */
function concatenate(pieces: readonly Piece[]): string {
  const terms: string[] = [];
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    else {
      terms.push(literal(text), piece.code);
      text = '';
    }
  }
  return [...terms, literal(text)].join('+');
}

class Generator {
  readonly source = new Source();
  readonly functions: string[] = [];
  private readonly names = new Map<ObjectOutput | OutputPlan, string>();

  /** The name of a function that writes any value that the plan can give. */
  writer(plan: OutputPlan): string {
    if (plan.kind === 'list') return this.declare(plan, () => this.list(plan.element));
    if (plan.kind !== 'object' || isRecursive(plan.object)) return 'JSON.stringify';
    return this.declare(plan.object, () => this.object(plan.object));
  }

  private declare(key: ObjectOutput | OutputPlan, body: () => string): string {
    let name = this.names.get(key);
    if (!name) {
      this.names.set(key, (name = this.source.name('write')));
      this.functions.push(`function ${name}(x){if(x===null)return "null";${body()}}`);
    }
    return name;
  }

  private list(element: OutputPlan): string {
    const write = this.writer(element);
    if (write === 'JSON.stringify') return 'return JSON.stringify(x)';
    return (
      `if(x.length===0)return "[]";let text="["+${write}(x[0]);` +
      `for(let i=1;i<x.length;i++)text+=","+${write}(x[i]);return text+"]"`
    );
  }

  private object(plan: ObjectOutput): string {
    const guards: string[] = [];
    const pieces = this.members(plan, 'x', guards, 0);
    return `expected:{${guards.join('')}return ${concatenate(pieces)}}return JSON.stringify(x)`;
  }

  /** The text of the object in `x`. It holds only if the statements added to `guards` pass. */
  private members({ fields }: ObjectOutput, x: string, guards: string[], depth: number): Piece[] {
    // An object puts whole-number keys first, and so must its text.
    const ordered = Object.values(Object.fromEntries(fields.map((it) => [it.wireName, it])));
    const pieces = ordered.flatMap(({ wireName, value }, index): Piece[] => {
      const v = this.source.name('v');
      const expect = (condition: string): void =>
        void guards.push(
          `const ${v}=${x}[${literal(wireName)}];if(!(${condition}))break expected;`,
        );
      const key = `${index > 0 ? ',' : ''}${JSON.stringify(wireName)}:`;
      if (value.kind === 'string' || value.kind === 'date') {
        expect(`typeof ${v}==="string"`);
        return [key, '"', { code: `${this.source.constant(escaped)}(${v})` }, '"'];
      }
      if (value.kind === 'number' || value.kind === 'boolean') {
        expect(value.kind === 'number' ? `Number.isFinite(${v})` : `typeof ${v}==="boolean"`);
        return [key, { code: v }];
      }
      if (value.kind === 'object' && depth === 0) {
        expect(`typeof ${v}==="object"&&${v}!==null`);
        return [key, ...this.members(value.object, v, guards, depth + 1)];
      }
      // A function here is one that every object inherits, under the name of an absent field.
      expect(`${v}!==undefined&&typeof ${v}!=="function"`);
      return [key, { code: `${this.writer(value)}(${v})` }];
    });
    return ['{', ...pieces, '}'];
  }
}

export function compileWriter(plan: OutputPlan): Writer {
  const generator = new Generator();
  const name = generator.writer(plan);
  const body = `${generator.functions.join('')}return ${name}`;
  return generator.source.compile<Writer>(body) ?? JSON.stringify;
}
