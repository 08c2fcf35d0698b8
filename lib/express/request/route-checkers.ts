import { assertGroupsOrSequences } from '../../model/declare/groups.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import { mentionedGroups } from '../../model/resolve/mentions.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { Checker } from '../../validation/checker.js';
import { cached } from '../../support/cache.js';
import { assertNoMassAssignment } from '../../validation/plan/mass-assignment.js';
import { planInput } from '../../validation/plan/plan.js';
import { flatten, keyOf, select } from '../../validation/plan/selection.js';
import type { Settings } from '../../validation/settings.js';

/** The checkers of one route: one for each set of groups, for JSON and for text. */
export class RouteCheckers {
  private readonly checkers = new Map<string, Checker>();
  private readonly usual: Checker | undefined;

  /** `fixed` is `undefined` where groups are chosen per request. */
  constructor(
    private readonly type: ResolvedType,
    private readonly settings: Settings,
    private readonly fixed: readonly GroupOrSequence[] | undefined,
  ) {
    if (fixed) this.usual = new Checker(type, fixed, settings);
    // Whatever groups a request gets, their mistakes show now.
    else assertNoMassAssignment(planInput(type, flatten(select(mentionedGroups(type))), false));
  }

  get(chosen: unknown, coerce: boolean): Checker {
    if (this.usual && coerce === this.settings.coerce) return this.usual;
    const groups = this.fixed ?? chosen;
    assertGroupsOrSequences('The "groups" function of validate()', groups);
    const make = (): Checker => new Checker(this.type, groups, { ...this.settings, coerce });
    return cached(this.checkers, `${keyOf(groups)} ${coerce}`, make);
  }
}
