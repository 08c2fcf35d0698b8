// The messages that a user gave to yup, as our templates.
import type { Constraint, Definition, Params, Report } from '../../model/declare/constraint.js';
import { isList, isObject, isRegExp } from '../../support/objects.js';
import { labelOf, typeMessageOf } from '../../yup/facts.js';
import { findOwnTest } from '../../yup/own-tests.js';
import { isReference } from '../../yup/schema.js';
import type { YupSchema } from '../../yup/schema.js';
import { callMessage, isStockMessage } from '../../yup/stock-messages.js';

/** What only this package's own rules may add to a report. */
export interface InternalReport extends Report {
  code?: string;
  /** For the message alone: these may hold input, so they stay out of the violation. */
  privateParams?: Params;
  /** A message without braces is not a key of the built-in bundles. */
  isOwnWords?: boolean;
}

/** Completes the message of a rule that has failed. */
export type Words = (value: unknown, path: string) => InternalReport;

/** A reference shows as the sibling's name, never as its value. */
export function publicParam(value: unknown): unknown {
  if (isList(value)) return value.map(publicParam);
  return isReference(value) ? value.key : isRegExp(value) ? value.source : value;
}

export function toTemplate(message: unknown): string | undefined {
  if (typeof message !== 'string' || isStockMessage(message)) return undefined;
  return message.replace(/\$\{\s*(\w+)\s*\}/g, '{$1}');
}

/** The parameters of a message, and its text if it is not a template. */
export function wordReport(
  schema: YupSchema,
  message: unknown,
  params: Params,
  value: unknown,
  path: string,
): InternalReport {
  const label = labelOf(schema);
  const ofValue = { value, originalValue: value, label, path: label ?? (path || 'this') };
  const privateParams = { ...ofValue, originalPath: path, ...params };
  if (typeof message === 'string' || isStockMessage(message)) {
    return { privateParams, isOwnWords: true };
  }
  let text = message;
  try {
    if (typeof message === 'function') text = callMessage(message as never, privateParams);
  } catch {
    // The input is refused either way, and the default message says why.
    text = undefined;
  }
  return text === undefined ? {} : { message: '{text}', privateParams: { text } };
}

const NEEDS_VALUE = /^[A-Z][\w.]*$|\{(?:label|originalValue|originalPath|resolved)\}/;

const wordings = /* @__PURE__ */ new WeakMap<Definition, Words>();

/** Gives a built-in what its message needs beyond a template. Most messages need nothing. */
export function addWords(
  definition: Definition,
  schema: YupSchema,
  message: unknown,
  params: Params,
): void {
  if (isStockMessage(message)) return;
  const template = toTemplate(message);
  if (template !== undefined && !NEEDS_VALUE.test(template) && !labelOf(schema)) return;
  wordings.set(definition, (value, path) => wordReport(schema, message, params, value, path));
}

export function wordsOf({ definition }: Constraint): Words | undefined {
  return wordings.get(definition);
}

function refusalReport(
  schema: YupSchema,
  message: unknown,
  params: Params,
  sent: unknown,
  path: () => string,
): InternalReport | undefined {
  if (isStockMessage(message)) return undefined;
  // What was refused may be of any depth, so only a single value is quoted.
  const value = isList(sent) ? '[…]' : isObject(sent) ? '{…}' : sent;
  const report = wordReport(schema, message, params, value, path());
  const text = report.message ?? toTemplate(message);
  return text === undefined ? undefined : { ...report, message: text };
}

/** What the user has yup say of a value that is not of the type, or of an element that is `null`. */
export function mistypedReport(
  schemas: readonly YupSchema[],
  sent: unknown,
  path: () => string,
): InternalReport | undefined {
  const schema = schemas.findLast((each) => !isStockMessage(typeMessageOf(each, sent)));
  if (!schema) return undefined;
  const { type, spec } = schema;
  return refusalReport(schema, typeMessageOf(schema, sent), { type, spec }, sent, path);
}

/** What `noUnknown()` or `exact()` says of a key, if it was given a message. */
export function unknownKeyReport(
  schemas: readonly YupSchema[],
  key: string,
  path: () => string,
): InternalReport | undefined {
  const schema = schemas.findLast((each) => findOwnTest(each, 'object.closed'));
  const message = schema && findOwnTest(schema, 'object.closed')?.message;
  return schema && refusalReport(schema, message, { unknown: key, properties: key }, {}, path);
}
