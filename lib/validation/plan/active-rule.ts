import { isBuiltIn, traitsOf } from '../../constraints/built-in.js';
import type { Template } from '../../messages/render.js';
import type { Constraint, ConstraintContext } from '../../model/declare/constraint.js';
import type { Segment } from '../../support/path.js';
import { isActive } from './selection.js';
import type { ActiveGroups } from './selection.js';

/** What is wrong with a value, apart from where the value is. */
export interface UnplacedFinding {
  readonly code: string;
  readonly template: Template;
  readonly payload: unknown;
  readonly segments: readonly Segment[];
}

/** A constraint that a plan runs. */
export interface ActiveRule extends Constraint {
  readonly checksNull: boolean;
  readonly isLookup: boolean;
  readonly validate: Constraint['definition']['validate'];
  /** A built-in rule needs only its parameters as context. `undefined` for a user's rule. */
  readonly builtInContext: ConstraintContext | undefined;
  /** A message that is the same for every value is made once, so a failed check is 3 times faster. */
  cachedFinding: UnplacedFinding | undefined;
}

function activate(constraint: Constraint): ActiveRule {
  const { definition, code, params, groups, message, payload, composite } = constraint;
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
    validate: definition.validate,
    builtInContext: isBuiltIn(constraint) ? ({ params } as ConstraintContext) : undefined,
    cachedFinding: undefined,
  };
}

/** The rule lets only `null` or no value pass, as `Null()` does. */
export function demandsNull(rule: Constraint): boolean {
  return traitsOf(rule).presence === 'absent';
}

export function activeRules(
  constraints: readonly Constraint[],
  active: ActiveGroups,
): ActiveRule[] {
  return constraints.filter(({ groups }) => isActive(groups, active)).map(activate);
}
