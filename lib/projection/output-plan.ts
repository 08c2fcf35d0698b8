// The plan of what one view sends, and the ways to walk it.
import type { Limit } from '../model/declare/annotation-data.js';
import type { ReadPath } from '../model/declare/reads.js';
import type { View } from '../model/declare/views.js';
import type { Reader } from '../model/resolve/record-access.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import type { Codec } from '../model/types/define-type.js';
import { isLeaf } from '../model/types/leaf.js';
import type { Sending } from '../model/types/leaf.js';
import { reachable } from '../support/cache.js';
import type { Choices, Ensured } from './contract.js';

export type ShapeOutput =
  | {
      readonly kind: 'leaf';
      readonly send: Sending;
      /** The values that its `OneOf` allows, if the view ensures that rule. */
      readonly choices: Choices | undefined;
    }
  | { readonly kind: 'json' }
  | { readonly kind: 'list'; readonly element: OutputPlan }
  | { readonly kind: 'map'; readonly element: OutputPlan; readonly omitsNull: boolean }
  | { readonly kind: 'tuple'; readonly elements: readonly OutputPlan[] }
  | { readonly kind: 'object'; readonly object: ObjectOutput }
  | {
      readonly kind: 'union';
      readonly tag: string;
      readonly variants: ReadonlyMap<string, ObjectOutput>;
    }
  /** A record whose view a chooser gives at send time. */
  | { readonly kind: 'chosen'; readonly scope: OutputScope };

export type OutputPlan = ShapeOutput & {
  readonly type: ResolvedType;
  /** A value of another type, or a `null` that is not allowed, is refused. */
  readonly isEnsured: boolean;
  readonly isNullable: boolean;
  /** The codecs whose `write` runs first, in order. The rest of the plan is for what they give. */
  readonly codecs: readonly Codec[];
};

export type ScalarOutput = Extract<OutputPlan, { kind: 'leaf' }>;
export type UnionOutput = Extract<OutputPlan, { kind: 'union' }>;
export type ChosenOutput = Extract<OutputPlan, { kind: 'chosen' }>;

export interface FieldOutput {
  readonly key: string;
  readonly wireName: string;
  readonly declared: ResolvedField;
  /** For a single value, this is planned when it is first read. */
  readonly value: OutputPlan;
  readonly compute: Reader | undefined;
  /** A record that lacks it is refused. For what a client can count on, see `isAlwaysSent`. */
  readonly isRequired: boolean;
  /** It is sent only if the client, where it chooses fields, asks for it. */
  readonly isChoosable: boolean;
  /** A `null` is left out. */
  readonly omitsNull: boolean;
  /** The views that hide this field when a `LimitView` gives them, for this record or one around it. */
  readonly hiddenBy: readonly View[];
}

/** The options of `jsonView()` and `projector()` that change what is sent. */
export interface OutputSettings {
  readonly omitNull?: boolean | undefined;
  /** The body is the caller's own record, so its limit is not asked. */
  readonly ownRecord?: boolean | undefined;
  /** The query parameter by which a client asks for fewer fields. */
  readonly fields?: string | undefined;
  /** What the chooser reads of each record. */
  readonly reads?: readonly ReadPath[] | undefined;
}

/** `ownRecord` and `fields` speak of a route's main model, and not of the models in `statuses`. */
export function forOtherStatus({ omitNull, reads }: OutputSettings): OutputSettings {
  return { omitNull, reads };
}

/** Everything besides the model that decides what is sent of a record. */
export interface OutputScope {
  readonly settings: OutputSettings;
  /** `undefined` in a wrapper around records whose views are yet to be chosen. */
  readonly view: View | undefined;
  readonly ensured: Ensured;
  /** The object is a record, or part of one. An envelope around the records is neither. */
  readonly isInRecord: boolean;
  /** The model whose view a chooser gave. The chooser is asked again for nested records of it. */
  readonly asked: ResolvedModel | undefined;
  /** The views that a `LimitView` here or above may give, except those that hide nothing here. */
  readonly limits: readonly View[];
}

export interface ObjectOutput extends OutputScope {
  readonly model: ResolvedModel;
  readonly fields: readonly FieldOutput[];
  /** The limits to ask about this record. */
  readonly ownLimits: readonly Limit[];
}

export function haveSameMembers<Item>(a?: readonly Item[], b?: readonly Item[]): boolean {
  return a?.length === b?.length && (a ?? []).every((item) => b?.includes(item));
}

/** A yup `object()` is a wrapper too, but nobody declared it as a model. */
export function isEnvelope({ isWrapper, declared }: ResolvedModel): boolean {
  return isWrapper && declared !== undefined;
}

/** Whether a client finds this field in every record that is sent. */
export function isAlwaysSent(field: FieldOutput): boolean {
  const canBeLeftOut = field.isChoosable || (field.omitsNull && field.value.isNullable);
  return field.isRequired && field.hiddenBy.length === 0 && !canBeLeftOut;
}

export function elementsOf(plan: OutputPlan): readonly OutputPlan[] {
  if ('element' in plan) return [plan.element];
  return plan.kind === 'tuple' ? plan.elements : [];
}

/** The objects that a value is, or holds as elements. */
export function objectsIn(plan: OutputPlan): ObjectOutput[] {
  if (plan.kind === 'object') return [plan.object];
  return plan.kind === 'union' ? [...plan.variants.values()] : elementsOf(plan).flatMap(objectsIn);
}

/** The plans of a value's elements, and of those fields that hold more than a single value. */
export function containersIn(plan: OutputPlan): OutputPlan[] {
  const holdsContainer = ({ declared }: FieldOutput): boolean => !isLeaf(declared.type.shape);
  const fields = objectsIn(plan).flatMap((object) => object.fields.filter(holdsContainer));
  return [...elementsOf(plan), ...fields.map((field) => field.value)];
}

/** A plan and the containers below it. The walk stops at `chosen` records. */
export function outputsBelow(root: OutputPlan): OutputPlan[] {
  return [...reachable([root], containersIn)];
}

/** Whether the object can contain itself, so that its data may have a cycle. */
export function isRecursive(plan: ObjectOutput): boolean {
  const inner = ({ fields }: ObjectOutput): ObjectOutput[] =>
    fields.flatMap((field) => objectsIn(field.value));
  return plan.asked !== undefined || reachable(inner(plan), inner).has(plan);
}
