import type { Constraint, Definition } from '../model/declare/constraint.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import { fitTo } from './built-in.js';
import { yupTypeRules } from './yup/rules.js';

const known = new WeakMap<ResolvedType, readonly Constraint[]>();

/** A codec's `wire` never gets `null` or an absent value, so its rules about those run on the field. */
function presenceRules(wire: ResolvedType): Constraint[] {
  return rulesOf(wire).flatMap((rule) => {
    const { definition } = rule;
    if (!definition.checksNull) return [];
    if (definition.traits?.presence === 'given') return [rule];
    const validate: Definition['validate'] = (value, ctx) =>
      (value !== null && value !== undefined) || definition.validate(value, ctx);
    return [{ ...rule, definition: { ...definition, validate, jsonSchema: {} } }];
  });
}

/** All rules of a value, in every group: those of its yup schemas, then its constraints. */
export function rulesOf(type: ResolvedType): readonly Constraint[] {
  return cached(known, type, () => [
    ...(type.shape.kind === 'codec' ? presenceRules(type.shape.wire) : yupTypeRules(type.schemas)),
    ...type.constraints.map((constraint) => fitTo(type.shape, constraint)),
  ]);
}
