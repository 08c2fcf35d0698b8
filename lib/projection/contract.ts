// What a view that `ensures` promises about one value.
import { refuses, traitsOf } from '../constraints/built-in.js';
import { rulesOf } from '../constraints/rules-of.js';
import type { Constraint, ConstraintContext } from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import type { Group } from '../model/declare/groups.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { leafOf } from '../model/types/leaf.js';
import { cached } from '../support/cache.js';
import { toPlainDecimal } from '../support/decimal.js';
import { isNullable } from '../yup/inspect.js';

/** The groups that are ensured; `undefined` where the view only filters. */
export type Ensured = readonly Group[] | undefined;

export interface Choices {
  /** The values as the model declares them. */
  readonly listed: readonly unknown[];
  /** Every value that can be sent. `undefined` for decimals, since 1.0 and 1.00 are one value. */
  readonly members: readonly unknown[] | undefined;
  readonly has: (sent: unknown) => boolean;
}

/** The groups that every one of a chooser's views ensures. */
export function ensuredByAll([first, ...others]: readonly View[]): Ensured {
  if (others.some((view) => !view.ensures)) return undefined;
  return first?.ensures?.filter((group) => others.every((view) => view.ensures?.includes(group)));
}

const sentTypes = /* @__PURE__ */ new WeakMap<ResolvedType, ResolvedType>();

/** The type as which a value is sent. For a codec, that is its `sent` with the field's own rules. */
export function sentTypeOf(type: ResolvedType): ResolvedType {
  const { shape } = type;
  if (shape.kind !== 'codec') return type;
  return cached(sentTypes, type, () => {
    const sent = sentTypeOf(shape.sent);
    const documentation = type.documentation ?? sent.documentation;
    return { ...sent, documentation, constraints: [...sent.constraints, ...type.constraints] };
  });
}

function rulesIn(type: ResolvedType, ensured: readonly Group[]): Constraint[] {
  return rulesOf(sentTypeOf(type)).filter(
    ({ groups }) => groups === 'all' || groups.some((group) => ensured.includes(group)),
  );
}

/** Whether the view promises that the value is never `null`, or never absent. */
export function forbids(type: ResolvedType, ensured: Ensured, gap: null | undefined): boolean {
  if (type.constant !== undefined) return true;
  return ensured !== undefined && refuses(rulesIn(type, ensured), gap);
}

/** As in input, an element is `null` only where its type says so. */
export function isNullableElement(type: ResolvedType, ensured: Ensured): boolean {
  const { shape, schemas } = sentTypeOf(type);
  const isDeclared = shape.kind === 'json' || isNullable(schemas);
  return isDeclared && !forbids(type, ensured, null);
}

/** The members of a `OneOf`, or of a yup `oneOf()` that refers to no other field. */
export function listedBy(rule: Constraint): readonly unknown[] | undefined {
  return traitsOf(rule).choices?.(rule.params);
}

/** A `OneOf` with no group is part of the type, so it holds whichever groups are ensured. */
export function choicesOf(type: ResolvedType, ensured: Ensured): Choices | undefined {
  const rules = ensured ? rulesIn(type, [Default, ...ensured]).filter(listedBy) : [];
  const [first, ...others] = rules.map((rule) => listedBy(rule) ?? []);
  if (!first) return undefined;
  const exactNumbers = leafOf(type.shape)?.exactNumbers;
  if (!exactNumbers) {
    const members = new Set(first.filter((item) => others.every((list) => list.includes(item))));
    return { listed: [...members], members: [...members], has: (sent) => members.has(sent) };
  }
  const has = (sent: unknown): boolean =>
    rules.every(
      ({ definition, params }) =>
        definition.validate(sent, { params } as ConstraintContext) === true,
    );
  return {
    listed: first,
    members: exactNumbers === 'whole' ? first.flatMap(digitsOf).filter(has) : undefined,
    has,
  };
}

function digitsOf(member: unknown): string[] {
  const [, digits] = /^(-?\d+)(?:\.0+)?$/.exec(toPlainDecimal(String(member)) ?? '') ?? [];
  return digits === undefined ? [] : [digits];
}
