import { assertCalled, makeAnnotation } from './annotation.js';
import type { AnnotationFor, FactsOf, MemberDecorator, Settled, typing } from './annotation.js';
import type { FieldType } from './field-types.js';
import type { BareType, FieldFacts, Override } from '../infer/facts.js';
import type { CheckedValue, PropertyValue } from '../infer/values.js';

/** A declared field: a decorator, an entry of `dto`, and a type for another `Field`. */
export interface Field<Type = unknown, Facts = unknown> extends MemberDecorator<
  PropertyValue<Type>
> {
  readonly [typing]: { readonly type: Type; readonly facts: Facts };
}

// TypeScript first checks a call without its nested `Field(…)` argument, while `Type` is still the
// whole of `FieldType`. `never` lets every annotation pass that first check.
type Checked<Type> = FieldType extends Type ? never : CheckedValue<Type>;

/**
 * Declares a field by its type and annotations.
 *
 * ```ts
 * const User = dto('User', { name: Field(string(), NotBlank(), JsonView(Public)) });
 * ```
 */
export function Field<
  const Type extends FieldType,
  const Annotations extends readonly AnnotationFor<Checked<Type>>[],
  Call = unknown,
>(
  type: Type,
  ...annotations: Annotations
): Settled<Field<BareType<Type>, Override<FieldFacts<Type>, FactsOf<Annotations[number]>>>, Call> {
  assertCalled('Field', [type, ...annotations]);
  return makeAnnotation({ kind: 'Field', type, annotations });
}
