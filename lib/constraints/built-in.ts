import { makeAnnotation } from '../model/declare/annotation.js';
import type {
  Constraint,
  ConstraintContext,
  ConstraintDefinition,
  Definition,
  Params,
  Traits,
} from '../model/declare/constraint.js';
import type { Shape } from '../model/resolve/resolved.js';
import { DefinitionError, nameOf } from '../support/definition-error.js';
import type { OptionCheck } from '../support/options.js';
import { makeConstraint, readCommonOptions, runConstraintFactory } from './define.js';

export function isBuiltIn({ definition }: Constraint): boolean {
  return definition.traits !== undefined;
}

/** A user's rule has no traits. */
export function traitsOf({ definition }: Constraint): Traits {
  return definition.traits ?? {};
}

/** Whether a built-in among `constraints` fails for a value that is `null` or absent. */
export function refuses(constraints: readonly Constraint[], missing: null | undefined): boolean {
  return constraints.some(({ definition, params }) => {
    if (!definition.traits || !definition.checksNull) return false;
    return !definition.validate(missing, { params } as ConstraintContext);
  });
}

/** Returns `never`, which fits whatever annotation type each built-in declares. */
export type BuiltInFactory<P> = (args: readonly unknown[], params?: P) => never;

/** Replaces a built-in's check for one shape, as `Min` needs for the text of a `decimal()`. */
type Specializer<P> = (
  shape: Shape,
  params: P,
) => { validate: (value: never) => boolean; message?: string } | undefined;

const specializers = new WeakMap<object, Specializer<Params>>();

/** Specializes a constraint for a shape. A specializer drops the plain keywords and inline check. */
export function fitTo(shape: Shape, constraint: Constraint): Constraint {
  const { definition, params } = constraint;
  const validate = definition.fit?.(shape, params);
  if (validate) return { ...constraint, definition: { ...definition, validate } };
  const special = specializers.get(definition)?.(shape, params);
  if (!special) return constraint;
  const traits = { ...definition.traits, comparison: undefined, boundsSize: false };
  const fitted = { ...definition, traits, jsonSchema: undefined, ...special };
  return { ...constraint, definition: fitted as unknown as Definition };
}

type BuiltInDefinition<Value, P> = ConstraintDefinition<Value, P> &
  Pick<Definition, 'traits' | 'onModel'>;

/** Defines a built-in. Its factory takes the user's arguments and the parameters separately. */
export function builtIn<Value, P = Params>(
  definition: BuiltInDefinition<Value, P>,
  specializer?: Specializer<P>,
): BuiltInFactory<P> {
  const { name } = definition;
  const complete = {
    traits: {},
    message: `{${name}}`,
    ...definition,
  } as Definition;
  if (specializer) specializers.set(complete, specializer as Specializer<Params>);
  const noParams = {};
  return (args, params) =>
    runConstraintFactory(name, args, () => {
      const constraint = makeConstraint(
        complete,
        params ?? noParams,
        readCommonOptions(name, args),
      );
      return makeAnnotation({ kind: 'constraint', constraint });
    });
}

/** Defines a built-in that takes only the common options. */
export function simpleBuiltIn<Value>(
  definition: BuiltInDefinition<Value, Params>,
  specializer?: Specializer<Params>,
): (...args: unknown[]) => never {
  const make = builtIn(definition, specializer);
  return (...args) => make(args);
}

export const aCount: OptionCheck = (value, name, where) => {
  if (Number.isInteger(value) && (value as number) >= 0) return;
  throw new DefinitionError(
    `${where}, "${name}": expected a whole number from 0, got ${nameOf(value)}.`,
  );
};
