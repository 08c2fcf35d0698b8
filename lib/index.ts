export {
  ConvertGroup,
  Delimited,
  Describe,
  From,
  JsonAlias,
  JsonName,
  JsonView,
  KeyedBy,
  NestedView,
  ReadOnly,
  Reads,
  Writable,
} from './model/declare/annotations.js';
export { DefinitionError } from './support/definition-error.js';
export { dto, envelope, omit, pick } from './model/declare/dto.js';
export { Field } from './model/declare/field.js';
export { anyJson, mapOf, union } from './model/declare/field-types.js';
export { Default, group, sequence } from './model/declare/groups.js';
export { JsonNaming, LimitView, ModelName } from './model/declare/model-annotations.js';
export { view } from './model/declare/views.js';

export { bigInt } from './model/types/big-int.js';
export { bytes } from './model/types/bytes.js';
export { decimal } from './model/types/decimal.js';
export { defineType } from './model/types/define-type.js';
export { enumOf } from './model/types/enum-of.js';
export { file } from './model/types/file.js';
export { jsonText } from './model/types/json-text.js';
export { localDate } from './model/types/local-date.js';
export { localDateTime } from './model/types/local-date-time.js';
export { localTime } from './model/types/local-time.js';

export { AssertFalse, AssertTrue, OneOf } from './constraints/choices.js';
export { compose, defineConstraint } from './constraints/define.js';
export {
  Digits,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
} from './constraints/numbers.js';
export { NeverNull, NotBlank, NotEmpty, NotNull, Null } from './constraints/presence.js';
export { Size } from './constraints/size.js';
export { Email, Pattern, Url, Uuid } from './constraints/text.js';
export { Future, FutureOrPresent, Past, PastOrPresent } from './constraints/time.js';
export { Unique } from './constraints/unique.js';
export { Rule } from './constraints/yup/rule.js';

export { ProjectionError } from './projection/projection-error.js';
export { filterBy } from './projection/query/filter-by.js';
export { sortBy } from './projection/query/sort-by.js';
export { projector } from './projection/projector.js';
export { validator } from './schema/validator.js';

export { accessTable } from './schema/access-table.js';
export { jsonSchema } from './schema/json-schema.js';
export { toYup } from './schema/to-yup.js';

export { ValidationFailure } from './express/errors/failure.js';
export { jsonView } from './express/response/json-view.js';
export { problemDetails } from './express/errors/problem-details.js';
export { validate } from './express/request/validate.js';
export { requireView, unfiltered } from './express/response/require-view.js';
export { selection } from './express/response/selection.js';
export { streamView } from './express/response/stream-view.js';
export { withDefaults } from './express/with-defaults.js';

export type { ConstraintFactory, ConstraintOptions } from './constraints/define.js';
export type { JsonViewOptions } from './express/response/json-view-options.js';
export type { Problem, ProblemDetailsOptions } from './express/errors/problem-details.js';
export type { ValidateOptions } from './express/request/validate-options.js';
export type { Handler } from './express/typing/handler.js';
export type { Middleware } from './express/typing/middleware.js';
export type { Defaults } from './express/with-defaults.js';
export type { Validated } from './express/request/validated.js';
export type { Messages } from './messages/bundles.js';
export type { Annotation, FieldAnnotation, ModelAnnotation } from './model/declare/annotation.js';
export type {
  ConstraintContext,
  ConstraintDefinition,
  JsonSchema,
} from './model/declare/constraint.js';
export type {
  CustomType,
  DeclaredField,
  Dto,
  FieldType,
  JsonType,
  JsonValue,
  MapType,
  Model,
  UnionType,
  ValueType,
} from './model/declare/field-types.js';
export type { Group, Sequence } from './model/declare/groups.js';
export type { Input } from './model/infer/input.js';
export type { Output } from './model/infer/output.js';
export type { Stored } from './model/infer/stored.js';
export type { UploadedFile } from './model/declare/value-types.js';
export type { View } from './model/declare/views.js';
export type { SortKey } from './projection/query/sort-by.js';
export type { Projector } from './projection/projector.js';
export type { PrismaSelection, Selection, SelectionTree } from './projection/selection.js';
export type { ValidatorOptions } from './validation/settings.js';
export type { CheckOptions, CheckResult } from './validation/validator.js';
export type { Validator } from './schema/validator.js';
export type { AccessRow, AccessTable } from './schema/access-table.js';
export type { Violation } from './validation/violation.js';
export type { RequireViewOptions } from './express/response/require-view.js';
export type { StreamViewOptions } from './express/response/stream-view.js';

// Not for direct use: a project that emits declarations must be able to name them.
export type { GroupNames } from './constraints/define.js';
export type { Prefers } from './express/typing/middleware.js';
export type { Sized } from './constraints/size.js';
export type { Sends, ViewBody } from './express/typing/response.js';
export type { ClassData, DataFields } from './model/infer/classes.js';
export type { Override } from './model/infer/facts.js';
export type * as Described from './model/infer/described.js';
export type { Settled } from './model/declare/annotation.js';
export type { JsonText, Unchanged } from './model/declare/field-types.js';
export type { Scalar, TextOf } from './model/infer/values.js';
