import type { Definition, Params, Report } from '../../model/declare/constraint.js';
import { isList, isObject, isRegExp } from '../../support/objects.js';
import { notPromise } from '../../support/synchronous.js';
import { labelOf, typeMessageOf } from '../../yup/inspect.js';
import { isReference } from '../../yup/schema.js';
import type { YupSchema } from '../../yup/schema.js';
import { callMessage, isStockMessage } from '../../yup/stock-messages.js';
import { findStockTest } from '../../yup/stock-tests.js';

/** A report with the extra properties that only this package's rules may set. */
export interface InternalReport extends Report {
  code?: string;
  /** Used only to render the message. They may hold input, so the violation does not list them. */
  privateParams?: Params;
  /** The user wrote the message, so a plain word in it is not looked up in the built-in bundles. */
  isCustomText?: boolean;
  /** A yup test's path that is not below the value. If it names no field, `path` is used instead. */
  outerPath?: string;
}

/** Shows a ref() as the sibling's name, because the sibling's value may be secret. */
export function publicParam(value: unknown): unknown {
  if (isList(value)) return value.map(publicParam);
  return isReference(value) ? value.key : isRegExp(value) ? value.source : value;
}

export function mapParams(params: Params, change: (value: unknown) => unknown): Params {
  return Object.fromEntries(Object.entries(params).map(([key, value]) => [key, change(value)]));
}

/** A test's parameters as its message shows them. */
export function shownParams(params: Params): Params {
  return mapParams(params, (param) => (isReference(param) ? param.key : param));
}

export function toTemplate(message: unknown): string | undefined {
  if (typeof message !== 'string' || isStockMessage(message)) return undefined;
  return message.replace(/\$\{\s*(\w+)\s*\}/g, '{$1}');
}

/** The parameters for a message template, or the result of calling a message function. */
export function messageReport(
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
    return { privateParams, isCustomText: true };
  }
  let text = message;
  try {
    if (typeof message === 'function') text = callMessage(message as never, privateParams);
  } catch {
    // The input is refused either way, and the default message says why.
    text = undefined;
  }
  notPromise('A message function', text);
  return text === undefined ? {} : { message: '{text}', privateParams: { text } };
}

const NEEDS_VALUE = /^[A-Z][\w.]*$|\{(?:label|originalValue|originalPath|resolved)\}/;

/** Only a message that is a function, or that shows a label or the input, needs completing. */
export function reportCompleter(
  schema: YupSchema,
  message: unknown,
  params: Params,
): Definition['completeReport'] {
  if (isStockMessage(message)) return undefined;
  const template = toTemplate(message);
  if (template !== undefined && !NEEDS_VALUE.test(template) && !labelOf(schema)) return undefined;
  return (value, path) => messageReport(schema, message, params, value, path);
}

function refusalReport(
  schema: YupSchema,
  message: unknown,
  params: Params,
  sent: unknown,
  path: () => string,
): InternalReport | undefined {
  if (isStockMessage(message)) return undefined;
  // Refused input may be deeply nested, so a message quotes only scalars.
  const value = isList(sent) ? '[…]' : isObject(sent) ? '{…}' : sent;
  const report = messageReport(schema, message, params, value, path());
  const text = report.message ?? toTemplate(message);
  return text === undefined ? undefined : { ...report, message: text };
}

/** The user's custom message for a value of the wrong type, or for an element that is `null`. */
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

/** The custom message of `noUnknown()` or `exact()` for an unknown key, if there is one. */
export function unknownKeyReport(
  schemas: readonly YupSchema[],
  key: string,
  path: () => string,
): InternalReport | undefined {
  const schema = schemas.findLast((each) => findStockTest(each, 'object.closed'));
  const message = schema && findStockTest(schema, 'object.closed')?.message;
  return schema && refusalReport(schema, message, { unknown: key, properties: key }, {}, path);
}
