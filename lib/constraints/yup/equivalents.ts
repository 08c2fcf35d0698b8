// Our message key, the JSON Schema keywords and the traits of each of yup's stock tests.
import type { TestConfig } from 'yup';
import type { Comparison, JsonSchema, Params, Traits } from '../../model/declare/constraint.js';
import { stockCheck } from '../../yup/stock-tests.js';
import type { StockTest } from '../../yup/stock-tests.js';
import { sizeKeywords } from '../size.js';
import { patternKeyword } from '../text.js';

interface Equivalent {
  readonly messageKey: string;
  readonly keywords?: JsonSchema | undefined;
  /** Parameters that our message needs under a different name than yup's. */
  readonly params?: Params;
  readonly traits?: Traits;
}

function compares(operator: Comparison['operator'], bound: string, ofLength = false): Traits {
  return { comparison: { operator, bound, ofLength } };
}

const FORMATS = /* @__PURE__ */ new Map<unknown, Equivalent>([
  ['email', { messageKey: 'Email', keywords: { format: 'email' } }],
  ['url', { messageKey: 'Url', keywords: { format: 'uri' } }],
  ['uuid', { messageKey: 'Uuid', keywords: { format: 'uuid' } }],
  ['datetime', { messageKey: 'Type.date', keywords: { format: 'date-time' } }],
]);

function matches(config: TestConfig): Equivalent {
  const { name, params } = config;
  const format = FORMATS.get(name);
  if (format) return format;
  const regexp = params?.regex as RegExp;
  // Only a call shows whether the test was made with excludeEmptyString.
  const excusesEmpty = stockCheck(config)('') && ''.search(regexp) === -1;
  const pattern = excusesEmpty ? new RegExp(`^$|${regexp.source}`, regexp.flags) : regexp;
  const keywords = patternKeyword(pattern);
  return { messageKey: 'Pattern', keywords, params: { regexp: regexp.source } };
}

export function equivalentOf(
  id: Exclude<StockTest, `object.${string}`>,
  config: TestConfig,
): Equivalent {
  const { min, max, length, more, less } = config.params ?? {};
  const sized = id.startsWith('array') ? 'list' : 'string';
  switch (id) {
    case 'string.required':
      return {
        messageKey: 'Required',
        keywords: { minLength: 1 },
        traits: { presence: 'given', comparison: { operator: '>', ofLength: true } },
      };
    case 'string.length':
    case 'array.length':
      return {
        messageKey: 'Size.exact',
        keywords: sizeKeywords(sized, length, length),
        params: { min: length },
        traits: compares('===', 'length', true),
      };
    case 'string.min':
    case 'array.min':
      return {
        messageKey: 'Size.min',
        keywords: sizeKeywords(sized, min, undefined),
        traits: compares('>=', 'min', true),
      };
    case 'string.max':
    case 'array.max':
      return {
        messageKey: 'Size.max',
        keywords: sizeKeywords(sized, undefined, max),
        traits: compares('<=', 'max', true),
      };
    case 'string.matches':
      return matches(config);
    case 'string.trim':
      return { messageKey: 'Trimmed', traits: { metBy: 'trim' } };
    case 'string.lowercase':
      return { messageKey: 'Lowercase', traits: { metBy: 'toLowerCase' } };
    case 'string.uppercase':
      return { messageKey: 'Uppercase', traits: { metBy: 'toUpperCase' } };
    case 'number.min':
      return { messageKey: 'Min', keywords: { minimum: min }, traits: compares('>=', 'min') };
    case 'number.max':
      return { messageKey: 'Max', keywords: { maximum: max }, traits: compares('<=', 'max') };
    case 'number.moreThan':
      return {
        messageKey: 'MoreThan',
        keywords: { exclusiveMinimum: more },
        traits: compares('>', 'more'),
      };
    case 'number.lessThan':
      return {
        messageKey: 'LessThan',
        keywords: { exclusiveMaximum: less },
        traits: compares('<', 'less'),
      };
    case 'number.integer':
      return { messageKey: 'Integer', keywords: {}, traits: { isInteger: true } };
    case 'boolean.isTrue':
      return { messageKey: 'AssertTrue', keywords: { enum: [true] } };
    case 'boolean.isFalse':
      return { messageKey: 'AssertFalse', keywords: { enum: [false] } };
    case 'date.min':
      return { messageKey: 'NotBefore' };
    case 'date.max':
      return { messageKey: 'NotAfter' };
  }
}
