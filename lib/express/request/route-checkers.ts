import { assertGroupsOrSequences } from '../../model/declare/groups.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { cached } from '../../support/cache.js';
import { Checker } from '../../validation/checker.js';
import { keyOf } from '../../validation/plan/selection.js';
import type { Settings } from '../../validation/settings.js';

/** A route's checkers for JSON or for forms, one for each set of groups. */
export class RouteCheckers {
  private readonly byGroups = new Map<string, Checker>();
  private only: Checker | undefined = undefined;

  /** `fixed` is `undefined` where groups are chosen per request. */
  constructor(
    private readonly type: ResolvedType,
    readonly settings: Settings,
    private readonly fixed: readonly GroupOrSequence[] | undefined,
  ) {}

  get(chosen?: unknown): Checker {
    const { type, settings, fixed } = this;
    if (fixed) return (this.only ??= new Checker(type, fixed, settings));
    assertGroupsOrSequences('The "groups" function of validate()', chosen);
    return cached(this.byGroups, keyOf(chosen), () => new Checker(type, chosen, settings));
  }
}
