// Our message key, the JSON Schema keywords and the traits of each of yup's stock tests.
import type { TestConfig } from 'yup';
import type { Comparison, JsonSchema, Params, Traits } from '../../model/declare/constraint.js';
import { stockCheck } from '../../yup/stock-tests.js';
import type { StockTest } from '../../yup/stock-tests.js';
import { patternKeyword } from '../text.js';

interface Equivalent {
  readonly messageKey: string;
  readonly keywords?: JsonSchema | undefined;
  /** Parameters that our message needs under a different name than yup's. */
  readonly params?: Params;
  readonly traits?: Traits;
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

/** A test that compares a number or a length with the parameter `bound`. */
type Compared = [
  messageKey: string,
  operator: Comparison['operator'],
  bound: string,
  ...keywords: string[],
];

type Tabled = Exclude<StockTest, 'string.matches' | `object.${string}`>;

const EQUIVALENTS: Readonly<Record<Tabled, Equivalent | Compared>> = {
  'string.required': {
    messageKey: 'Required',
    keywords: { minLength: 1 },
    traits: { presence: 'given', comparison: { operator: '>', ofLength: true } },
  },
  'string.length': ['Size.exact', '===', 'length', 'minLength', 'maxLength'],
  'string.min': ['Size.min', '>=', 'min', 'minLength'],
  'string.max': ['Size.max', '<=', 'max', 'maxLength'],
  'string.trim': { messageKey: 'Trimmed', traits: { metBy: 'trim' } },
  'string.lowercase': { messageKey: 'Lowercase', traits: { metBy: 'toLowerCase' } },
  'string.uppercase': { messageKey: 'Uppercase', traits: { metBy: 'toUpperCase' } },
  'number.min': ['Min', '>=', 'min', 'minimum'],
  'number.max': ['Max', '<=', 'max', 'maximum'],
  'number.moreThan': ['MoreThan', '>', 'more', 'exclusiveMinimum'],
  'number.lessThan': ['LessThan', '<', 'less', 'exclusiveMaximum'],
  'number.integer': { messageKey: 'Integer', keywords: {}, traits: { isInteger: true } },
  'boolean.isTrue': { messageKey: 'AssertTrue', keywords: { enum: [true] } },
  'boolean.isFalse': { messageKey: 'AssertFalse', keywords: { enum: [false] } },
  'date.min': { messageKey: 'NotBefore' },
  'date.max': { messageKey: 'NotAfter' },
  'array.length': ['Size.exact', '===', 'length', 'minItems', 'maxItems'],
  'array.min': ['Size.min', '>=', 'min', 'minItems'],
  'array.max': ['Size.max', '<=', 'max', 'maxItems'],
};

export function equivalentOf(id: Tabled | 'string.matches', config: TestConfig): Equivalent {
  if (id === 'string.matches') return matches(config);
  const row = EQUIVALENTS[id];
  if (!Array.isArray(row)) return row;
  const [messageKey, operator, bound, ...keywords] = row;
  const limit = config.params?.[bound];
  return {
    messageKey,
    keywords: Object.fromEntries(keywords.map((keyword) => [keyword, limit])),
    params: bound === 'length' ? { min: limit } : {},
    traits: { comparison: { operator, bound, ofLength: !id.startsWith('number') } },
  };
}
