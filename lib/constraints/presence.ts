import type { FieldAnnotation, Settled } from '../model/declare/annotation.js';
import type { Definition } from '../model/declare/constraint.js';
import type { ModelClass } from '../model/declare/field-types.js';
import type { Group } from '../model/declare/groups.js';
import { simpleBuiltIn } from './built-in.js';
import type { ConstraintOptions, GroupNames } from './define.js';
import { sizeKeywords, sizeOf } from './size.js';
import type { Sized } from './size.js';

/** The call without options has its own overload, which compiles faster: it infers nothing. */
type Requiring<Value, Also = unknown> = {
  (): FieldAnnotation<Value, { required: 'Default' }> & Also;
  <const Groups extends readonly Group[] = [], Call = unknown>(
    options?: ConstraintOptions<Groups>,
  ): Settled<FieldAnnotation<Value, { required: GroupNames<Groups> }> & Also, Call>;
};

type ClassRule = (target: ModelClass, context?: ClassDecoratorContext) => void;

type Stating<Fact extends string> = <const Groups extends readonly Group[] = []>(
  options?: ConstraintOptions<Groups>,
) => FieldAnnotation<unknown, Record<Fact, GroupNames<NoInfer<Groups>>>>;

/** The value is present and not `null`. */
export const NotNull: Requiring<unknown> = /* @__PURE__ */ simpleBuiltIn({
  name: 'NotNull',
  traits: { presence: 'given' },
  checksNull: true,
  validate: (value) => value !== null && value !== undefined,
  jsonSchema: {},
});

/** The value may be absent, but not `null`. */
export const NeverNull: Stating<'neverNull'> = /* @__PURE__ */ simpleBuiltIn({
  name: 'NeverNull',
  traits: { presence: 'given' },
  checksNull: true,
  validate: (value) => value !== null,
  jsonSchema: {},
});

/** The value is absent or `null`. A `null` is left out of the result. */
export const Null: Stating<'refused'> = /* @__PURE__ */ simpleBuiltIn({
  name: 'Null',
  traits: { presence: 'absent' },
  checksNull: true,
  validate: (value) => value === null || value === undefined,
  jsonSchema: {},
});

/** The text is present and not only white space. */
export const NotBlank: Requiring<string> = /* @__PURE__ */ simpleBuiltIn({
  name: 'NotBlank',
  traits: { presence: 'filled' },
  checksNull: true,
  types: ['string'],
  validate: (value) => typeof value === 'string' && value.trim() !== '',
  jsonSchema: { pattern: '\\S' },
});

const HAS_ACCEPTED_KEY: Definition = {
  name: 'NotEmpty',
  message: '{NotEmpty.model}',
  countsKeys: true,
  validate: (_, ctx) => (ctx as { acceptedKeys?: number }).acceptedKeys !== 0,
  jsonSchema: { minProperties: 1 },
};

/** The text, list or map is present and not empty. On a model, at least one key is accepted. */
export const NotEmpty: Requiring<Sized, ClassRule> = /* @__PURE__ */ simpleBuiltIn({
  onModel: HAS_ACCEPTED_KEY,
  name: 'NotEmpty',
  traits: { presence: 'filled' },
  checksNull: true,
  types: ['string', 'list', 'map'],
  validate: (value) => sizeOf(value) > 0,
  jsonSchema: (_, type) => sizeKeywords(type, 1, undefined),
});
