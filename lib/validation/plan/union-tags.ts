// A client picks a variant by sending its tag, so what a variant says of its tag decides who may pick it.
import { rulesOf } from '../../constraints/rules-of.js';
import { declaredTagOf } from '../../model/resolve/resolve-union.js';
import { writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedModel } from '../../model/resolve/resolved.js';
import { NUMBER } from '../../model/types/number.js';
import { activeRules, demandsNull } from './active-rule.js';
import type { ActiveRule } from './active-rule.js';
import { isActive } from './selection.js';
import type { ActiveGroups } from './selection.js';

export interface TagPlan {
  /** The tags that no client may send: by the rule that each breaks, or because it is not writable. */
  readonly refusedTags: ReadonlyMap<string, ActiveRule | 'NotWritable'>;
  /** No variant's tag may be written. Then all are accepted, since a union cannot be read without one. */
  readonly ignoresWriters: boolean;
}

function declaredRules(variant: ResolvedModel, groups: ActiveGroups): ActiveRule[] {
  const tag = declaredTagOf(variant);
  return tag ? activeRules(rulesOf(tag.type), groups) : [];
}

function mayWriteTag(variant: ResolvedModel, groups: ActiveGroups): boolean {
  const tag = declaredTagOf(variant);
  if (!tag) return true;
  // A tag that is computed for the output restricts no input, unless it says ReadOnly.
  const writers = tag.isGetter || tag.from ? tag.access.writers : writersOf(variant, tag);
  return isActive(writers ?? 'all', groups) && !declaredRules(variant, groups).some(demandsNull);
}

/** The rules that a check runs on a tag. The tag is constant, so built-in rules that pass are dropped. */
export function tagRules(variant: ResolvedModel, name: string, groups: ActiveGroups): ActiveRule[] {
  const value = declaredTagOf(variant)?.type.shape === NUMBER ? Number(name) : name;
  return declaredRules(variant, groups).filter((rule) => {
    const { builtInContext } = rule;
    return !demandsNull(rule) && !(builtInContext && rule.validate(value, builtInContext));
  });
}

export function planTags(
  variants: ReadonlyMap<string, ResolvedModel>,
  groups: ActiveGroups,
): TagPlan {
  const writable = [...variants].filter(([, variant]) => mayWriteTag(variant, groups));
  const ignoresWriters = writable.length === 0;
  const open = ignoresWriters ? variants : new Map(writable);
  const broken = [...open].flatMap(([name, variant]) => {
    const rule = tagRules(variant, name, groups).find(({ builtInContext }) => builtInContext);
    return rule ? [[name, rule] as const] : [];
  });
  // A schema must list some variant. If every tag breaks a rule, the check runs those rules instead.
  const refusedTags = new Map<string, ActiveRule | 'NotWritable'>(
    broken.length < open.size ? broken : [],
  );
  for (const name of variants.keys()) if (!open.has(name)) refusedTags.set(name, 'NotWritable');
  return { refusedTags, ignoresWriters };
}
