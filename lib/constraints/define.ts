import { assertCalled, makeAnnotation, readAnnotations } from '../model/declare/annotation.js';
import type { Annotation, AnnotationFor, FactsOf, typing } from '../model/declare/annotation.js';
import type {
  Constraint,
  ConstraintDefinition,
  Definition,
  Params,
} from '../model/declare/constraint.js';
import { Default, groupList } from '../model/declare/groups.js';
import type { Group } from '../model/declare/groups.js';
import { assertName, DefinitionError, nameOf } from '../support/definition-error.js';
import { isObject, isPlainObject } from '../support/objects.js';
import { anyValue, checkOptions, mustBe, runFactory } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { inheritWarnings, warn } from '../support/warnings.js';
import { readDefinition } from './read-definition.js';

/** The options that every constraint accepts. */
export interface ConstraintOptions<Groups extends readonly Group[] = readonly Group[]> {
  /** The groups in which the constraint is checked. Default: `[Default]`. */
  groups?: Groups;
  /** A template, or the key of one in a message bundle. */
  message?: string;
  /** Any value, such as a severity. It is copied to the violation. */
  payload?: unknown;
}

export const COMMON_OPTIONS: OptionTable<ConstraintOptions> = {
  groups: groupList,
  message: /* @__PURE__ */ mustBe('text', (value) => typeof value === 'string'),
  payload: anyValue,
};

/** The names of a constraint's groups; `Default` if it has none. */
export type GroupNames<Groups extends readonly Group[]> = Groups extends readonly []
  ? 'Default'
  : Groups[number]['name'];

/** What `defineConstraint()` returns. Its options are required if any parameter is required. */
export type ConstraintFactory<Value, P> = (
  ...args: object extends P ? [options?: P & ConstraintOptions] : [options: P & ConstraintOptions]
) => Annotation<Value>;

type Common = Pick<Constraint, 'groups' | 'message' | 'payload'>;

function optionsIn(name: string, options: unknown = {}): Params {
  if (!isPlainObject(options) || options.kind === 'group') {
    throw new DefinitionError(
      `${name}(): expected options such as { groups: [New] }, got ${nameOf(options)}.`,
    );
  }
  // Unknown keys count as parameters, so this typo would silently leave the rule in Default.
  const isGroup = (item: unknown): boolean => isObject(item) && item.kind === 'group';
  if (options.group && [options.group].flat().some(isGroup)) {
    throw new DefinitionError(`${name}(): "group" is not an option. Write { groups: [New] }.`);
  }
  return options;
}

/** Runs the factory of a constraint. `args` are its options, and any arguments after them. */
export function runConstraintFactory(
  name: string,
  args: readonly unknown[],
  make: () => object,
): never {
  assertCalled(name, args);
  return runFactory(`${name}()`, args.slice(1), make) as never;
}

const IN_DEFAULT: Common = { groups: [Default], message: undefined, payload: undefined };

export function readCommonOptions(name: string, given: unknown): Common {
  if (given === undefined) return IN_DEFAULT;
  const options = optionsIn(name, given);
  checkOptions(`${name}()`, options, COMMON_OPTIONS);
  const { groups = [], message, payload } = options as ConstraintOptions;
  return { groups: groups.length > 0 ? [...groups] : IN_DEFAULT.groups, message, payload };
}

export function makeConstraint(definition: Definition, params: Params, common: Common): Constraint {
  const { groups, message, payload } = common;
  const code = definition.name;
  Object.freeze(params);
  return { definition, code, params, groups, message, payload, composite: undefined };
}

export function annotationOf(definition: Definition, params: Params, given: unknown): object {
  const constraint = makeConstraint(definition, params, readCommonOptions(definition.name, given));
  return makeAnnotation({ kind: 'constraint', constraint });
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
  ...extra: []
): ConstraintFactory<Value, P> {
  const checked = runFactory('defineConstraint()', extra, () =>
    readDefinition(definition as Definition),
  );
  const { name } = checked;
  return (...args) =>
    runConstraintFactory(name, args, () => {
      inheritWarnings(checked);
      const { groups, message, payload, ...params } = optionsIn(name, args[0]);
      return annotationOf(checked, params, { groups, message, payload });
    });
}

type AcceptedByAll<Parts extends readonly AnnotationFor<never>[]> =
  Parts[number][typeof typing]['accepts'] extends (value: infer Value) => void ? Value : never;

type InGroups<Facts, Names> = Facts extends { oneOf: infer Values }
  ? { oneOf: Values; in: Names }
  : { [Key in keyof Facts]: Names };

/**
 * Combines several constraints into one. It reports one violation, under its own name, with the
 * message of the first part that fails.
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
  const parts = readAnnotations(name, constraints).map((part) => {
    if (part.kind === 'constraint' || part.kind === 'Rule') return part;
    throw new DefinitionError(
      `${name}: ${part.kind} is not a constraint. To reuse it, put it in a Field().`,
    );
  });
  const make = (args: readonly unknown[]): object => {
    for (const part of constraints) inheritWarnings(part);
    if (parts.length === 0) {
      warn(
        constraints,
        'NoParts',
        `${name}: compose() got no constraints, so it checks nothing. Pass them after the name, or remove ${name}() if no rule is meant.`,
      );
    }
    const { groups, message, payload } = readCommonOptions(name, args[0]);
    const composite = {};
    const asPart = (part: Constraint): Constraint => {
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
          ? { ...part, constraint: asPart(part.constraint) }
          : { ...part, constraintsFor: (...on) => part.constraintsFor(...on).map(asPart) },
      ),
    );
  };
  return (...args) => runConstraintFactory(name, args, () => make(args));
}
