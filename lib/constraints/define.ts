import { assertCalled, makeAnnotation, readAnnotations } from '../model/declare/annotation.js';
import type { Annotation, AnnotationFor, FactsOf, typing } from '../model/declare/annotation.js';
import type {
  Constraint,
  ConstraintDefinition,
  Definition,
  Params,
} from '../model/declare/constraint.js';
import { assertName, assertOptions, DefinitionError, nameOf } from '../support/definition-error.js';
import { assertGroups, Default } from '../model/declare/groups.js';
import type { Group } from '../model/declare/groups.js';
import { isAsyncFunction, isObject, isPlainObject } from '../support/objects.js';

/** What every constraint takes last. */
export interface ConstraintOptions<Groups extends readonly Group[] = readonly Group[]> {
  /** The groups that it belongs to. None means `Default`. */
  groups?: Groups;
  /** A template, or the key of one in a message bundle. */
  message?: string;
  /** Anything, such as a severity. It is handed on in the violation. */
  payload?: unknown;
}

export const COMMON_OPTIONS: readonly string[] = ['groups', 'message', 'payload'];

/** The names of a rule's groups, which is `Default` for none. */
export type GroupNames<Groups extends readonly Group[]> = Groups extends readonly []
  ? 'Default'
  : Groups[number]['name'];

/** Makes the annotation. Its options are required when one of its parameters is. */
export type ConstraintFactory<Value, P> = (
  ...args: object extends P ? [options?: P & ConstraintOptions] : [options: P & ConstraintOptions]
) => Annotation<Value>;

type Common = Pick<Constraint, 'groups' | 'message' | 'payload'>;

/** Splits what a constraint was called with into the common options and its own parameters. */
export function readOptions(name: string, args: readonly unknown[]): Common & { params: Params } {
  assertCalled(name, args);
  const [options = {}] = args;
  if (!isPlainObject(options) || options.kind === 'group') {
    throw new DefinitionError(
      `${name}(): expected options such as { groups: [New] }, got ${nameOf(options)}.`,
    );
  }
  const { groups = [], message, payload, ...params } = options;
  assertGroups(`${name}(), "groups"`, groups);
  // Any other key is a parameter, so this slip would quietly leave the rule in Default.
  if ([params.group].flat().some((item) => isObject(item) && item.kind === 'group')) {
    throw new DefinitionError(`${name}(): "group" is not an option. Write { groups: [New] }.`);
  }
  if (message !== undefined && typeof message !== 'string') {
    throw new DefinitionError(`${name}(): "message" must be text, got ${nameOf(message)}.`);
  }
  const chosen = groups.length > 0 ? [...groups] : [Default];
  return { groups: chosen, message, payload, params: Object.freeze(params) };
}

export function readCommonOptions(name: string, args: readonly unknown[]): Common {
  const { params, ...common } = readOptions(name, args);
  assertOptions(`${name}()`, params, COMMON_OPTIONS);
  return common;
}

/**
 * Defines a constraint for fields or whole models.
 *
 * ```ts
 * const Even = defineConstraint({
 *   name: 'Even',
 *   message: 'must be even',
 *   validate: (value: number) => value % 2 === 0,
 * });
 * ```
 */
export function defineConstraint<Value = unknown, P = object, Context = unknown, Parent = Params>(
  definition: ConstraintDefinition<Value, P, Context, Parent>,
): ConstraintFactory<Value, P> {
  const known = ['name', 'message', 'validate', 'checksNull', 'async', 'types', 'jsonSchema'];
  assertOptions('defineConstraint()', definition, known);
  const { name, validate } = definition;
  assertName('defineConstraint()', name);
  if (typeof validate !== 'function') {
    throw new DefinitionError(`${name}: "validate" must be a function, got ${nameOf(validate)}.`);
  }
  if (isAsyncFunction(validate) && !definition.async) throw undeclaredLookup(name);
  const shared = { definition: definition as Definition, code: name, composite: undefined };
  return (...args) =>
    makeAnnotation({ kind: 'constraint', constraint: { ...shared, ...readOptions(name, args) } });
}

export function undeclaredLookup(name: string): DefinitionError {
  return new DefinitionError(
    `${name} returns a promise. Declare it as a lookup: "async: true" in defineConstraint().`,
  );
}

type AcceptedByAll<Parts extends readonly AnnotationFor<never>[]> =
  Parts[number][typeof typing]['accepts'] extends (value: infer Value) => void ? Value : never;

type InGroups<Facts, Names> = Facts extends { oneOf: infer Values }
  ? { oneOf: Values; in: Names }
  : { [Key in keyof Facts]: Names };

/**
 * Makes one constraint of several. It reports once, under its own name, with the message of the
 * first part that fails.
 */
export function compose<const Parts extends readonly AnnotationFor<never>[]>(
  name: string,
  ...constraints: Parts
): <const Groups extends readonly Group[] = []>(
  options?: ConstraintOptions<Groups>,
) => Annotation<
  AcceptedByAll<Parts>,
  InGroups<FactsOf<Parts[number]>, GroupNames<NoInfer<Groups>>>
> {
  assertName('compose()', name);
  const parts = readAnnotations(name, constraints).map((note) => {
    if (note.kind === 'constraint' || note.kind === 'Rule') return note;
    throw new DefinitionError(
      `${name}: ${note.kind} is not a constraint. To reuse it, put it in a Field().`,
    );
  });
  return (...args) => {
    const { groups, message, payload } = readCommonOptions(name, args);
    const composite = {};
    const adopt = (part: Constraint): Constraint => {
      if (part.groups !== 'all' && part.groups.some((group) => group !== Default)) {
        throw new DefinitionError(
          `${name}: its part ${part.code} names groups. Name them where ${name}() is used.`,
        );
      }
      const own = { message: message ?? part.message, payload: payload ?? part.payload };
      return { ...part, ...own, code: name, groups, composite };
    };
    return makeAnnotation(
      ...parts.map((part): typeof part =>
        part.kind === 'constraint'
          ? { ...part, constraint: adopt(part.constraint) }
          : { ...part, constraintsFor: (...on) => part.constraintsFor(...on).map(adopt) },
      ),
    );
  };
}
