import type { Constraint } from '../model/declare/constraint.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import { fitTo } from './built-in.js';
import { yupTypeRules } from './yup/rules.js';

const known = new WeakMap<ResolvedType, readonly Constraint[]>();

/** All the rules of a value, in every group: yup's, then its constraints as they check its type. */
export function rulesOf(type: ResolvedType): readonly Constraint[] {
  return cached(known, type, () => [
    ...yupTypeRules(type.schemas),
    ...type.constraints.map((constraint) => fitTo(type.shape, constraint)),
  ]);
}
