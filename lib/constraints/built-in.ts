import type {
  Constraint,
  ConstraintContext,
  Definition,
  Params,
  Traits,
} from '../model/declare/constraint.js';
import type { Shape } from '../model/resolve/resolved.js';
import { DefinitionError, nameOf } from '../support/definition-error.js';
import type { OptionCheck } from '../support/options.js';
import { annotationOf, runConstraintFactory } from './define.js';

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

/** A fitted rule loses the keywords and the inline check that stood for its plain `validate`. */
export function fitTo(shape: Shape, constraint: Constraint): Constraint {
  const { definition, params } = constraint;
  const fitted = definition.fit?.(shape, params);
  if (!fitted) return constraint;
  const traits = definition.traits && {
    ...definition.traits,
    comparison: undefined,
    boundsSize: false,
  };
  const replaced = { ...definition, traits, jsonSchema: undefined, fit: undefined, ...fitted };
  return { ...constraint, definition: replaced as Definition };
}

/** Returns `never`, which fits whatever annotation type each built-in declares. */
export type BuiltInFactory<P> = (args: readonly unknown[], params?: P) => never;

const NO_PARAMS: Params = {};

/** Defines a built-in. Its factory takes the user's arguments and the parameters separately. */
export function builtIn<Value, P = Params>(definition: Definition<Value, P>): BuiltInFactory<P> {
  const { name } = definition;
  const complete = { traits: {}, message: `{${name}}`, ...definition } as Definition;
  return (args, params = NO_PARAMS as P) => {
    if (args.length === 0) return annotationOf(complete, params as Params, undefined) as never;
    return runConstraintFactory(name, args, () =>
      annotationOf(complete, params as Params, args[0]),
    );
  };
}

/** Defines a built-in that takes only the common options. */
export function simpleBuiltIn<Value>(definition: Definition<Value>): (...args: unknown[]) => never {
  const make = builtIn(definition);
  return (...args) => make(args);
}

export const aCount: OptionCheck = (value, name, where) => {
  if (Number.isInteger(value) && (value as number) >= 0) return;
  throw new DefinitionError(
    `${where}, "${name}": expected a whole number from 0, got ${nameOf(value)}.`,
  );
};
