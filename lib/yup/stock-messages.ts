// yup's stock messages. They are listed here because setLocale() overwrites yup's table, possibly
// before this package loads.
const AFTER_PATH: readonly string[] = [
  'is invalid',
  'is a required field',
  'must be defined',
  'cannot be null',
  'must be one of the following values: ${values}',
  'must not be one of the following values: ${values}',
  'must be exactly ${length} characters',
  'must be at least ${min} characters',
  'must be at most ${max} characters',
  'must match the following: "${regex}"',
  'must be a valid email',
  'must be a valid URL',
  'must be a valid UUID',
  'must be a valid ISO date-time',
  'must be a valid ISO date-time with a sub-second precision of exactly ${precision} digits',
  'must be a valid ISO date-time with UTC "Z" timezone',
  'must be a trimmed string',
  'must be a lowercase string',
  'must be a upper case string',
  'must be greater than or equal to ${min}',
  'must be less than or equal to ${max}',
  'must be less than ${less}',
  'must be greater than ${more}',
  'must be a positive number',
  'must be a negative number',
  'must be an integer',
  'field must be later than ${min}',
  'field must be at earlier than ${max}',
  'field must be ${value}',
  'field has unspecified keys: ${unknown}',
  'object contains unknown properties: ${properties}',
  'field must have at least ${min} items',
  'field must have less than or equal to ${max} items',
  'must have ${length} items',
];

const PATH = '${path} ';

const STOCK_TYPE_ERROR =
  /must be a `\w+` type, but the final value was: `|must match the configured type\. The validated value was: `|tuple value has too (?:few|many) items, expected /;

const stockFunctions = /* @__PURE__ */ new WeakSet<object>();

/** True for no message or yup's own. A function counts once `callMessage` has identified it. */
export function isStockMessage(message: unknown): boolean {
  if (typeof message === 'string') {
    return message.startsWith(PATH) && AFTER_PATH.includes(message.slice(PATH.length));
  }
  return message === undefined || message === null || stockFunctions.has(message);
}

/** Calls a message function. Returns `undefined` if it is yup's stock message for a wrong type. */
export function callMessage(message: (params: object) => unknown, params: object): unknown {
  const text = message(params);
  const isStock =
    message.name === 'notType' && typeof text === 'string' && STOCK_TYPE_ERROR.test(text);
  if (isStock) stockFunctions.add(message);
  return isStock ? undefined : text;
}
