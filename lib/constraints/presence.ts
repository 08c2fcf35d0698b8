import type { FieldAnnotation, Settled } from '../model/declare/annotation.js';
import type { Group } from '../model/declare/groups.js';
import { builtIn } from './built-in.js';
import type { ConstraintOptions, GroupNames } from './define.js';
import { sizeKeywords, sizeOf } from './size.js';
import type { Sized } from './size.js';

/** The call without options has its own overload, which compiles faster: it infers nothing. */
type Requiring<Value> = {
  (): FieldAnnotation<Value, { required: 'Default' }>;
  <const Groups extends readonly Group[] = [], Call = unknown>(
    options?: ConstraintOptions<Groups>,
  ): Settled<FieldAnnotation<Value, { required: GroupNames<Groups> }>, Call>;
};

type Refusing = <const Groups extends readonly Group[] = []>(
  options?: ConstraintOptions<Groups>,
) => FieldAnnotation<unknown, { refused: GroupNames<NoInfer<Groups>> }>;

const notNull = /* @__PURE__ */ builtIn({
  name: 'NotNull',
  checksNull: true,
  validate: (value) => value !== null && value !== undefined,
  jsonSchema: {},
});

const neverNull = /* @__PURE__ */ builtIn({
  name: 'NeverNull',
  checksNull: true,
  validate: (value) => value !== null,
  jsonSchema: {},
});

const isNull = /* @__PURE__ */ builtIn({
  name: 'Null',
  checksNull: true,
  validate: (value) => value === null || value === undefined,
  jsonSchema: {},
});

const notBlank = /* @__PURE__ */ builtIn({
  name: 'NotBlank',
  checksNull: true,
  types: ['string'],
  validate: (value) => typeof value === 'string' && value.trim() !== '',
  jsonSchema: { pattern: '\\S' },
});

const notEmpty = /* @__PURE__ */ builtIn({
  name: 'NotEmpty',
  checksNull: true,
  types: ['string', 'list', 'map'],
  validate: (value) => sizeOf(value) > 0,
  jsonSchema: (_, type) => sizeKeywords(type, 1, undefined),
});

/** The value is present and not `null`. */
export const NotNull: Requiring<unknown> = (...args: unknown[]) => notNull(args);

/** The value may be absent, but not `null`. */
export const NeverNull: <const Groups extends readonly Group[] = []>(
  options?: ConstraintOptions<Groups>,
) => FieldAnnotation<unknown, { neverNull: GroupNames<NoInfer<Groups>> }> = (...args) =>
  neverNull(args);

/** The value is absent or `null`. A `null` is left out of the result. */
export const Null: Refusing = (...args) => isNull(args);

/** The text is present and not only white space. */
export const NotBlank: Requiring<string> = (...args: unknown[]) => notBlank(args);

/** The text, list or map is present and not empty. */
export const NotEmpty: Requiring<Sized> = (...args: unknown[]) => notEmpty(args);
