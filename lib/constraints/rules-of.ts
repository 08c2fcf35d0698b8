import type { Constraint } from '../model/declare/constraint.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import { fitTo } from './built-in.js';
import { yupTypeRules } from './yup/rules.js';

const known = new WeakMap<ResolvedType, readonly Constraint[]>();

/** All rules of a value, in every group: those of its yup schemas, then its constraints. */
export function rulesOf(type: ResolvedType): readonly Constraint[] {
  return cached(known, type, () => [
    ...yupTypeRules(type.schemas),
    ...type.constraints.map((constraint) => fitTo(type.shape, constraint)),
  ]);
}
