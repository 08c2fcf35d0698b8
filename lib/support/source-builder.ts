// Builds the source text of generated functions, and compiles it.

/** Source text. A list is one line after another, and `false` or `undefined` is nothing. */
export type Code = string | false | undefined | readonly Code[];

function textOf(piece: Code): string {
  return typeof piece === 'object' ? piece.map(textOf).filter(Boolean).join('\n') : piece || '';
}

/** Joins pieces of code. Data never goes in directly, but through `literal` or `SourceBuilder.constant`. */
export function code(template: TemplateStringsArray, ...pieces: Code[]): string {
  return template.reduce((text, part, index) => text + textOf(pieces[index - 1]) + part);
}

/** The only way in which a name or a parameter becomes source text. */
export function literal(value: string | number | boolean): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Object.is(value, -0)) return '(-0)';
  return Number(value) < 0 ? `(${value})` : String(value);
}

/** `if … else if … else`. A last branch needs no condition, and empty ones at the end are left out. */
export function branches(...cases: (readonly [condition: Code, body: Code] | false)[]): string {
  return cases.reduceRight((rest, each) => {
    if (!each) return rest;
    const [condition, body] = each.map(textOf) as [string, string];
    if (body.trim() === '' && rest === '') return '';
    return `${condition && `if (${condition}) `}{\n${body}\n}${rest && ` else ${rest}`}`;
  }, '');
}

// Remembered, because a browser logs every attempt that its content security policy refuses.
let isForbidden = false;

/** The names and constants of one generated function. */
export class SourceBuilder {
  private readonly constants = new Map<unknown, string>();
  private count = 0;

  /** A fresh identifier. It keeps the letters of `hint`, which may be anyone's text. */
  name(hint: string): string {
    return `${hint.replace(/[^a-z]/gi, '') || 'v'}${this.count++}`;
  }

  names<const Hints extends readonly string[]>(...hints: Hints): { [At in keyof Hints]: string } {
    return hints.map((hint) => this.name(hint)) as never;
  }

  /** The identifier under which the generated code finds `value`. */
  constant(value: unknown, hint = typeof value === 'function' ? value.name : 'constant'): string {
    const name = this.constants.get(value) ?? this.name(hint);
    this.constants.set(value, name);
    return name;
  }

  /** What `body` returns, or `undefined` where generating code is forbidden. */
  compile<Made>(body: Code): Made | undefined {
    if (isForbidden) return undefined;
    const text = code`'use strict';
      ${[...this.constants.values()].map((name, at) => `const ${name} = constants[${at}];`)}
      ${body}`;
    let make: (constants: unknown[]) => Made;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this file's purpose
      make = new Function('constants', text) as never;
    } catch (error) {
      // A SyntaxError is our own fault. Any other error means that the runtime forbids generating code.
      if ((error as Error).name === 'SyntaxError') throw error;
      isForbidden = true;
      return undefined;
    }
    return make([...this.constants.keys()]);
  }
}

export interface Member {
  readonly key: string;
  readonly variable: string;
  /** A test that the member is present. A member with no test always is. */
  readonly condition?: string | undefined;
}

/** Sets `target` to an object. One literal for the case that all are present saves about 15%. */
export function buildObject(target: string, members: readonly Member[]): string {
  const whole = (list: readonly Member[]): string => code`
    ${target} = {
      ${list.map(({ key, variable }) => `${literal(key)}: ${variable},`)}
    };`;
  const conditions = members.flatMap(({ condition }) => condition ?? []);
  if (conditions.length === 0) return whole(members);
  const leading = members.findIndex(({ condition }) => condition);
  const add = ({ key, variable, condition }: Member): string =>
    code`${condition && `if (${condition}) `}${target}[${literal(key)}] = ${variable};`;
  return code`
    if (${conditions.join(' && ')}) {
      ${whole(members)}
    } else {
      ${whole(members.slice(0, leading))}
      ${members.slice(leading).map(add)}
    }`;
}
