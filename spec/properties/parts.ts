// The types and rules that random models are made of.
import { inspect } from 'node:util';
import { array, boolean, date, mixed, number, object, string, tuple } from 'yup';
import * as api from '../../lib/index.js';

/** Calls to user code, which both paths must make alike. */
export const calls = [];
const logged = (name, act) => (value, ctx) => (
  calls.push([name, value, ctx?.params && [ctx.path, ctx.parent, ctx.root]]),
  act(value)
);

export const Short = api.defineConstraint({
  name: 'Short',
  validate: logged('rule', (value) => inspect(value).length < 40),
});
const Present = api.defineConstraint({
  name: 'Present',
  checksNull: true,
  validate: logged('gap', (value) => value !== null),
});

export const Reporting = api.defineConstraint({
  name: 'Reporting',
  validate(value, ctx) {
    if (inspect(value).length % 3 > 0) return true;
    ctx.report({ path: 'a[0]', message: '{Invalid} at {path}: {n}', params: { n: 1 } });
    ctx.report();
    return true;
  },
});
export const Known = api.defineConstraint({
  name: 'Known',
  async: true,
  validate: logged('lookup', async (value) => inspect(value).length % 2 === 0),
});
const Login = api.compose('Login', api.NotBlank(), api.Size({ min: 3 }), Short());

const own = (wire, convert) => {
  const read = (value, refuse) => (calls.push(['read', value]), convert(value, refuse));
  return api.defineType({ name: 'own', wire, read });
};

export const LEAVES = {
  bytes: [api.bytes()],
  enumOf: [api.enumOf({ ab: 0, abc: 1 }), api.enumOf({ ab: 0, abc: 1 }).default(0)],
  ownText: [
    own(string().min(2), (text, refuse) => (text === 'abc' ? refuse('no') : text.length)),
    own(string().required(), (text) => (text === 'ab' ? null : text.length)),
    own(string().trim().default('d'), (text) => text.length),
    own(api.Field(string(), api.NotBlank(), Short()), (text) => text.length),
    own(
      own(string(), (text) => text.length),
      (length) => length + 1,
    ),
  ],
  ownObject: [
    own(object({ n: number().required() }), ({ n }) => n),
    api.jsonText(object({ n: number() })),
  ],
  string: [
    string(),
    string().trim(),
    string().required(),
    string().trim().lowercase().min(2).max(4),
    string().default('d'),
    string().trim().default(' d'),
    string().nullable(),
    string().defined().nullable(),
    string().oneOf(['ab', '"']),
    string().matches(/^a/),
    string()
      .min(3, 'Size')
      .max(3, ({ max }) => `over ${max}`),
    string().uppercase().default('d'),
    string().ensure(),
    string().when('a', { is: 'ab', then: (it) => it.trim().required() }),
    string().transform(logged('transform', (text) => text.slice(1) || undefined)),
  ],
  number: [
    number(),
    number().integer(),
    number().required().min(1).max(5),
    number().positive().lessThan(9),
    number().default(() => calls.push(['default']) && 2),
    number()
      .integer()
      .transform(logged('transform', (n) => n / 2)),
    number().test(
      'min',
      logged('test', (n) => n !== 3),
    ),
  ],
  boolean: [boolean(), boolean().default(false), boolean().isTrue()],
  date: [date(), date().min(new Date(0))],
  mixed: [mixed(), mixed(logged('type', (value) => value !== 1))],
  decimal: [api.decimal()],
  bigint: [api.bigInt()],
  localDate: [api.localDate(), api.localDate({ timeZone: 'Asia/Tokyo' })],
  localTime: [api.localTime()],
  localDateTime: [api.localDateTime()],
  file: [api.file(), api.file({ types: ['image/*'] })],
  tuple: [tuple([number().min(1).required(), string().trim().nullable()])],
  yupList: [
    array(number()).max(2).default([1]),
    array(number().default(7)).default([]),
    array(number()).compact(),
  ],
  yupObject: [object({ n: number().required() }), object({ n: number() }).noUnknown()],
  json: [api.anyJson()],
};

export const ANYWHERE = [
  (o) => api.NotNull(o),
  (o) => api.Null(o),
  (o) => api.NeverNull(o),
  Short,
  Present,
  Reporting,
];
export const ON_TAGS = [(o) => api.NotNull(o), (o) => api.Size({ max: 3, ...o }), Short, Reporting];
const SIZED = [
  (o) => api.NotEmpty(o),
  (o) => api.Size({ min: 2, ...o }),
  (o) => api.Size({ min: 1, max: 2, ...o }),
];
const EXACT = [(o) => api.Min(2, o), (o) => api.Positive(o), (o) => api.OneOf([1, 12.5], o)];
export const RULES = {
  string: [
    ...SIZED,
    (o) => api.NotBlank(o),
    (o) => api.Pattern(/b/, o),
    (o) => api.OneOf(['ab', '\\'], o),
    (o) => api.Email(o),
    (o) => api.Size({ max: 1, message: '{Size.max} at {path}', payload: 'loud', ...o }),
    Login,
    (o) => api.Rule(string().trim(), o),
  ],
  number: [
    (o) => api.Min(2, o),
    (o) => api.Max(-0, o),
    (o) => api.Positive(o),
    (o) => api.NegativeOrZero(o),
    (o) => api.OneOf([1, 2], o),
    (o) => api.Rule(number().integer(), o),
  ],
  boolean: [(o) => api.AssertTrue(o)],
  date: [(o) => api.Past(o)],
  decimal: [...EXACT, (o) => api.Digits({ integer: 2, fraction: 1, ...o })],
  bigint: EXACT,
  localDate: [(o) => api.Past(o), (o) => api.Future(o)],
  localDateTime: [(o) => api.Past(o)],
  file: [(o) => api.Size({ max: 2, ...o })],
  bytes: [(o) => api.Size({ max: 1, ...o })],
  tuple: SIZED,
  list: [...SIZED, (o) => api.Unique(o)],
  map: SIZED,
};
