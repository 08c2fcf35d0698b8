// Prints the facts of a resolved model's rules and annotations, as types of `Described`.
import { refuses, traitsOf } from '../../constraints/built-in.js';
import { rulesOf } from '../../constraints/rules-of.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { NAMINGS } from '../../model/declare/model-annotations.js';
import type { ReadPath } from '../../model/declare/reads.js';
import type { View } from '../../model/declare/views.js';
import type {
  Access,
  ResolvedField,
  ResolvedModel,
  ResolvedType,
} from '../../model/resolve/resolved.js';
import { leafOf } from '../../model/types/leaf.js';
import { choicesOf, listedBy } from '../../projection/contract.js';
import { fallbackOf } from '../../yup/transforms.js';
import { anyOf, block, literals, member, quoted } from './syntax.js';

type Named = readonly { name: string }[] | 'all';

export function typeRef(name: string, ...parts: (string | undefined)[]): string {
  const given = parts.filter((part) => part !== undefined);
  return given.length === 0 ? `is.${name}` : `is.${name}<${given.join(', ')}>`;
}

function namesOf(...lists: Named[]): string {
  if (lists.includes('all')) return 'string';
  return anyOf(lists.flatMap((list) => [...list].map((item) => quoted((item as View).name))));
}

function viewOf({ name, lineage, ensures }: View): string {
  return typeRef('View', quoted(name), namesOf(lineage), ensures ? namesOf(ensures) : 'undefined');
}

function accessFacts({ views, writers }: Access): string[] {
  const writable =
    writers?.length === 0 ? typeRef('ReadOnly') : writers && typeRef('Writable', namesOf(writers));
  const visible = views && typeRef('JsonView', namesOf(views));
  return [writable, visible].filter((fact) => fact !== undefined);
}

/** The paths that a record must have; `undefined` if there are none. */
function requiredPaths(reads: readonly ReadPath[] = []): string | undefined {
  const paths = reads.filter(({ isOptional }) => !isOptional).map(({ keys }) => keys.join('.'));
  return paths.length > 0 ? anyOf(paths.map(quoted)) : undefined;
}

/** A codec's sides have facts of their own, so its wire's rules are left out here. */
export function presenceFacts(type: ResolvedType): string[] {
  const groups = new Map<string, Named[]>();
  const factFor = (rule: Constraint): string | undefined => {
    if (traitsOf(rule).presence === 'absent') return 'Null';
    if (refuses([rule], null)) return refuses([rule], undefined) ? 'NotNull' : 'NeverNull';
    return refuses([rule], undefined) ? 'Defined' : undefined;
  };
  for (const rule of type.shape.kind === 'codec' ? type.constraints : rulesOf(type)) {
    const name = factFor(rule);
    if (name) groups.set(name, [...(groups.get(name) ?? []), rule.groups]);
  }
  const facts = [...groups].map(([name, lists]) => typeRef(name, namesOf(...lists)));
  return fallbackOf(type.schemas) ? [...facts, typeRef('Defaulted')] : facts;
}

function membersOf(type: ResolvedType, rule: Constraint): readonly unknown[] | undefined {
  const listed = listedBy(rule);
  if (!listed || leafOf(type.shape)?.exactNumbers !== 'whole') return listed;
  const groups = rule.groups === 'all' ? [] : rule.groups;
  const digits = choicesOf({ ...type, constraints: [rule] }, groups)?.members;
  return digits?.map((each) => BigInt(each as string));
}

/** `declared` gives the type that the user wrote for the value, where it can be named. */
export function valueFacts(type: ResolvedType, declared: () => string | undefined): string[] {
  const { conversions, nestedView, keyedBy } = type;
  const choices = rulesOf(type).flatMap((rule) => {
    const members = membersOf(type, rule);
    const union = members && literals(members);
    return union ? [typeRef('OneOf', union, namesOf(rule.groups), declared())] : [];
  });
  return [
    ...choices,
    ...conversions.map(({ from, to }) =>
      typeRef('ConvertGroup', namesOf(from ? [from] : []), namesOf(to.lineage)),
    ),
    ...(keyedBy === undefined ? [] : [typeRef('KeyedBy', quoted(keyedBy))]),
    ...(nestedView ? [typeRef('NestedView', viewOf(nestedView))] : []),
  ];
}

export function fieldFacts(field: ResolvedField): string[] {
  const { type, access, from, isGetter, jsonName } = field;
  const reads = requiredPaths(field.reads);
  return [
    ...presenceFacts(type),
    ...(from || isGetter ? [typeRef('Computed')] : []),
    ...(reads ? [typeRef('Reads', reads)] : []),
    ...accessFacts(isGetter ? { views: access.views } : access),
    ...(jsonName === undefined ? [] : [typeRef('JsonName', quoted(jsonName))]),
  ];
}

function namingOf({ naming, fields }: ResolvedModel): string {
  const style = Object.keys(NAMINGS).find((name) => NAMINGS[name] === naming);
  if (style) return quoted(style);
  return `{ table: ${block(fields.map(({ key, wireName }) => member(key, quoted(wireName))))} }`;
}

export function modelFacts(model: ResolvedModel): string[] {
  const limits = model.limits.flatMap(({ views }) => views.map(viewOf));
  const reads = requiredPaths(model.limits.flatMap((limit) => limit.reads ?? []));
  return [
    ...accessFacts(model.access),
    ...(limits.length > 0 ? [typeRef('LimitView', anyOf(limits), reads)] : []),
    ...(model.naming ? [typeRef('JsonNaming', namingOf(model))] : []),
  ];
}
