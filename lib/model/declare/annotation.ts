import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { inheritWarnings } from '../../support/warnings.js';
import type { AsProperty } from '../infer/values.js';
import type { AnnotationData } from './annotation-data.js';
import { recordDecorator } from './class-declarations.js';
import { assertOneCopy, signAnnotation } from './copies.js';

/** Holds types for inference. No value has this key at run time. */
export declare const typing: unique symbol;

type Maybe<Value> = Value | null | undefined;

/** Part of a decorator's context. The full type makes large projects slow to check. */
interface MemberContext<Value> {
  readonly kind: 'field' | 'getter' | 'accessor';
  readonly access: { readonly get: (object: never) => Maybe<Value> };
}

/**
 * The first argument of a standard field decorator. It is `never` without `strictFunctionTypes`,
 * which disables the overload that depends on that flag.
 */
type FieldTarget = ((value: 1) => void) extends (value: 1 | 2) => void ? never : undefined;

/** Decorates a field or getter whose type fits `Value`, with standard or legacy decorators. */
export interface MemberDecorator<Value> {
  // This overload checks the field's type through the returned initializer. That compiles much
  // faster than checking the context, whose type differs for each field.
  (target: FieldTarget, context: unknown): void | ((field: Maybe<Value>) => never);
  (target: unknown, context: MemberContext<Value>): void;
  <Target, Key extends string>(
    target: Target,
    key: Key &
      (Key extends keyof Target ? (Target[Key] extends Maybe<Value> ? unknown : never) : unknown),
    descriptor?: unknown,
  ): void;
}

/** An annotation for fields that hold a `Value`. `Facts` is what `Input` and `Output` read. */
export interface FieldAnnotation<Value = unknown, Facts = never> extends MemberDecorator<
  AsProperty<Value>
> {
  readonly [typing]: { readonly accepts: (value: Value) => void; readonly facts: Facts };
}

/** An annotation for fields and for whole models. */
export interface Annotation<Value = unknown, Facts = never> extends FieldAnnotation<Value, Facts> {
  (target: abstract new (...args: never) => Value, context?: ClassDecoratorContext): void;
}

/** An annotation for whole models only. */
export interface ModelAnnotation<Facts = never> {
  (target: abstract new (...args: never) => unknown, context?: ClassDecoratorContext): void;
  readonly [typing]: { readonly accepts: (value: unknown) => void; readonly facts: Facts };
}

export interface AnnotationFor<Value> {
  readonly [typing]: { readonly accepts: (value: Value) => void; readonly facts: unknown };
}

/**
 * Equals `Type`, but stays unresolved until the call is made. This stops the compiler inferring
 * type arguments from each decorated property, which is a third of its work on a class.
 */
export type Settled<Type, Call> = [Type, Call] extends [infer Same, unknown] ? Same : never;

export type FactsOf<Item> = Item extends { readonly [typing]: { readonly facts: infer Facts } }
  ? Facts
  : never;

const DATA = /* @__PURE__ */ Symbol('annotation data');

/** Returns `never`, which fits whatever annotation type the calling factory declares. */
export function makeAnnotation(...annotations: AnnotationData[]): never {
  const annotation = (...args: unknown[]): void => recordDecorator(annotation, annotations, args);
  annotation[DATA] = annotations;
  signAnnotation(annotation);
  return annotation as never;
}

export function dataOf(where: string, value: unknown): readonly AnnotationData[] | undefined {
  if (typeof value !== 'function') return undefined;
  assertOneCopy(where, value);
  inheritWarnings(value);
  return (value as { [DATA]?: readonly AnnotationData[] })[DATA];
}

export function readAnnotations(where: string, given: readonly unknown[]): AnnotationData[] {
  const all: AnnotationData[] = [];
  given.forEach((value) => {
    const annotations = dataOf(where, value);
    if (annotations) return all.push(...annotations);
    const fix = typeof value === 'function' ? 'Call it' : 'Pass one';
    throw new DefinitionError(
      `${where}: expected an annotation, got ${nameOf(value)}. ${fix}, as in NotNull().`,
    );
  });
  return all;
}

/** Refuses `@NotNull` without parentheses, which would silently check nothing. */
export function assertCalled(name: string, args: readonly unknown[]): void {
  const first = args[0];
  const second = args[1];
  const standard = isObject(second) && 'addInitializer' in second;
  const legacyMember = isObject(first) && typeof second === 'string' && args.length === 3;
  // Only Field takes a class as its argument.
  const legacyClass = typeof first === 'function' && 'prototype' in first && name !== 'Field';
  if (standard || legacyMember || legacyClass) {
    throw new DefinitionError(`@${name} needs parentheses: write @${name}().`);
  }
}
