import { builtInId } from '../../constraints/built-in.js';
import { isYupCode } from '../../constraints/yup/test-rule.js';
import type { Constraint, ConstraintContext } from '../../model/declare/constraint.js';
import type { Finding } from '../findings.js';
import { isActive } from './selection.js';
import type { ActiveGroups } from './selection.js';

/** A constraint in a plan. All have one shape, which keeps the interpreter's reads of them fast. */
export interface ActiveRule extends Constraint {
  readonly checksNull: boolean;
  readonly isLookup: boolean;
  readonly isYupCode: boolean;
  readonly validate: Constraint['definition']['validate'];
  /** All the context that a built-in reads; `undefined` for user code. */
  readonly builtInContext: ConstraintContext | undefined;
  /** Kept from its first failure, if it is the same for every value. */
  usualFinding: Finding | undefined;
}

function activate(constraint: Constraint): ActiveRule {
  const { definition, code, params, groups, message, payload, composite } = constraint;
  const isBuiltIn = builtInId(constraint) !== undefined;
  return {
    definition,
    code,
    params,
    groups,
    message,
    payload,
    composite,
    checksNull: definition.checksNull === true,
    isLookup: definition.async === true,
    isYupCode: isYupCode(constraint),
    validate: definition.validate,
    builtInContext: isBuiltIn ? ({ params } as ConstraintContext) : undefined,
    usualFinding: undefined,
  };
}

export function activeRules(
  constraints: readonly Constraint[],
  active: ActiveGroups,
): ActiveRule[] {
  return constraints.filter(({ groups }) => isActive(groups, active)).map(activate);
}
