// Prints TypeScript syntax. Users' names and texts reach the output only through these functions.
import type { Documentation } from '../../model/declare/annotation-data.js';
import { takeName } from '../../support/names.js';

export const HEADER =
  '// Written by "express-dto-views types". Run it again rather than edit this file.';

export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
}

export function anyOf(types: Iterable<string>): string {
  return [...new Set(types)].join(' | ') || 'never';
}

/** The values as a union of literal types; `undefined` if one of them has no such type. */
export function literals(values: readonly unknown[]): string | undefined {
  const printed = values
    .filter((value) => value !== null && value !== undefined)
    .map((value) => {
      if (typeof value === 'string') return quoted(value);
      if (typeof value === 'bigint') return `${value}n`;
      const isPlain = typeof value === 'boolean' || Number.isFinite(value);
      return isPlain ? JSON.stringify(value) : undefined;
    });
  return printed.includes(undefined) ? undefined : anyOf(printed as string[]);
}

export function comment(documentation: Documentation | undefined): string {
  if (!documentation) return '';
  const lines = documentation.text
    .replaceAll('*/', '*\\/')
    .replace(/(?<=^|\s)@/g, '\\@')
    .split(/\r\n|[\n\r\u2028\u2029]/);
  if (documentation.deprecated) lines.push('@deprecated');
  if (lines.length === 1) return `/** ${lines.join('')} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

export function member(key: string, type: string, isOptional = false): string {
  return `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key)}${isOptional ? '?' : ''}: ${type};`;
}

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${lines.join('\n').replace(/^(?=.)/gm, '  ')}\n}`;
}

export function file(statements: readonly string[]): string {
  return `${[HEADER, ...statements].join('\n\n')}\n`;
}

/** `order-line` gives `OrderLine`. No keyword starts with a capital. */
export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]+/u)
    .map((word) => word.replace(/^./u, (letter) => letter.toUpperCase()))
    .join('');
}

/** Hands out valid identifiers that are unique within a file. */
export class Names {
  constructor(private readonly taken = new Set<string>()) {}

  take(...candidates: string[]): string {
    const valid = candidates.map((candidate) => pascalCase(candidate).replace(/^(?!\p{L})/u, '_'));
    return takeName(this.taken, valid);
  }
}
