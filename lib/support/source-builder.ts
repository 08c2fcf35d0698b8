// Remembered, because a browser reports every refused attempt.
let isForbidden = false;

/** Builds a function from source text. Values enter as bound constants or as escaped literals. */
export class Source {
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  /** A fresh identifier. */
  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** The identifier under which the generated code finds `value`. */
  constant(value: unknown): string {
    const name = this.constants.get(value) ?? this.name('k');
    this.constants.set(value, name);
    return name;
  }

  /** What `body` returns, or `undefined` where generating code is forbidden. */
  compile<Made>(body: string): Made | undefined {
    if (isForbidden) return undefined;
    const names = [...this.constants.values()].join();
    let make: (constants: unknown[]) => Made;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this folder's purpose
      make = new Function('constants', `"use strict";const [${names}]=constants;${body}`) as never;
    } catch (error) {
      // Node, content security policies and edge runtimes refuse with other errors than this.
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
    return make([...this.constants.keys()]);
  }
}

/** The only way in which a name or a parameter becomes source text. */
export function literal(value: string | number | boolean): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object.is(value, -0) ? '(-0)' : `(${String(value)})`;
}

export interface Member {
  readonly key: string;
  readonly variable: string;
  /** When it is present; nothing for a member that always is. */
  readonly condition?: string | undefined;
}

/** Sets `target` to an object. With all members present it is one literal, the fastest to build. */
export function buildObject(target: string, members: readonly Member[]): string {
  const whole = (list: readonly Member[]): string =>
    `${target}={${list.map(({ key, variable }) => `${literal(key)}:${variable}`).join()}};`;
  const conditions = members.flatMap(({ condition }) => condition ?? []);
  if (conditions.length === 0) return whole(members);
  const leading = members.findIndex(({ condition }) => condition);
  const rest = members
    .slice(leading)
    .map((m) => `if(${m.condition ?? 'true'})${target}[${literal(m.key)}]=${m.variable};`);
  return `if(${conditions.join('&&')}){${whole(members)}}else{${whole(members.slice(0, leading))}${rest.join('')}}`;
}
