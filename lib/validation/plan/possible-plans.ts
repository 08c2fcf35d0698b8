import type { GroupOrSequence } from '../../model/declare/groups.js';
import { mentionedGroups } from '../../model/resolve/mentions.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { planInput } from './plan.js';
import { flatten, select } from './selection.js';
import type { ValuePlan } from './value-plan.js';

/** Groups that are chosen per request are `undefined`: each is then planned, and all together. */
export function possiblePlans(
  type: ResolvedType,
  groups: readonly GroupOrSequence[] | undefined,
  isPartial: boolean,
): ValuePlan[] {
  const mentioned = groups ?? mentionedGroups(type);
  const choices = [mentioned, ...(groups ? [] : mentioned.map((group) => [group]))];
  return choices.map((chosen) => planInput(type, flatten(select(chosen)), isPartial));
}
