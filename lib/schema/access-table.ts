import type { Target } from '../model/declare/field-types.js';
import { groupOrSequenceList } from '../model/declare/groups.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { viewList } from '../model/declare/views.js';
import type { View } from '../model/declare/views.js';
import { mentionedGroups, mentionedViews } from '../model/resolve/mentions.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { elementTypesOf, sideOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { elementsOf as sentElementsOf, objectsIn } from '../projection/output-plan.js';
import type { OutputPlan } from '../projection/output-plan.js';
import { planOutput } from '../projection/plan.js';
import { nameOf } from '../support/definition-error.js';
import { checkOptions, warnOfExtraArguments } from '../support/options.js';
import { warn } from '../support/warnings.js';
import { isRequired, planInput } from '../validation/plan/plan.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import { elementsOf, objectsOf } from '../validation/plan/walks.js';

/** One field of an `AccessTable`. */
export interface AccessRow {
  /** In wire names: `items[].sku`, `prices.*`, `pair[0].id`, and `payment(card).number` in a union. */
  path: string;
  /** The other names that `JsonAlias` gives it. Absent if there are none. */
  aliases?: string[];
  requiredIn: string[];
  /** Groups in which it is optional. */
  acceptedIn: string[];
  /** Groups that may not write it, or that have a `Null` on it. */
  refusedIn: string[];
  shownIn: string[];
  /** Those of `shownIn` in which a `LimitView` may hide it. Absent if there are none. */
  limitedIn?: string[];
}

/** What `accessTable()` gives. */
export interface AccessTable {
  groups: string[];
  views: string[];
  fields: AccessRow[];
  /** Stable text to keep as a snapshot, so that a newly exposed field shows up in review. */
  toMarkdown(): string;
}

/** One value, with its plan under each group and view; `undefined` where the value is left out. */
interface Place {
  readonly path: string;
  readonly names: Pick<AccessTable, 'groups' | 'views'>;
  readonly inputs: readonly (ValuePlan | undefined)[];
  readonly outputs: readonly (OutputPlan | undefined)[];
  /** The enclosing models' plans. A recursive model is listed again only if its plans differ. */
  readonly ancestors: readonly (readonly unknown[])[];
}

function join(path: string, name: string): string {
  return path === '' ? name : `${path}.${name}`;
}

function rowsBelow(type: ResolvedType, place: Place): AccessRow[] {
  const { shape } = type;
  const { path } = place;
  if (shape.kind === 'codec') {
    return shape.wire === shape.sent ? rowsBelow(shape.wire, place) : rowsOfSides(type, place);
  }
  if (shape.kind === 'object') return rowsOfModel(shape.model(), place);
  if (shape.kind === 'union') {
    return [...shape.variants()].flatMap(([tag, model]) =>
      rowsOfModel(model, { ...place, path: `${path}(${tag})` }),
    );
  }
  return elementTypesOf(type).flatMap((element, at) =>
    rowsBelow(element, {
      ...place,
      path: shape.kind === 'map' ? join(path, '*') : `${path}[${shape.kind === 'list' ? '' : at}]`,
      inputs: place.inputs.map((plan) => plan && elementsOf(plan)[at]),
      outputs: place.outputs.map((plan) => plan && sentElementsOf(plan)[at]),
    }),
  );
}

/** Lists what a codec takes, then what it sends. A field that both sides have gets one row. */
function rowsOfSides(type: ResolvedType, place: Place): AccessRow[] {
  const none = (): undefined => undefined;
  const taken = rowsBelow(sideOf(type, 'wire'), { ...place, outputs: place.outputs.map(none) });
  const sent = rowsBelow(sideOf(type, 'sent'), { ...place, inputs: place.inputs.map(none) });
  const rows = [...taken];
  for (const row of sent) {
    const { shownIn, limitedIn } = row;
    const same = taken.find((each) => each.path === row.path);
    if (same) Object.assign(same, { shownIn }, limitedIn && { limitedIn });
    else rows.push(row);
  }
  return rows;
}

function rowsOfModel(model: ResolvedModel, place: Place): AccessRow[] {
  const { names, ancestors } = place;
  const isOfModel = (object: { model: ResolvedModel }): boolean => object.model === model;
  const inputs = place.inputs.map((plan) => plan && objectsOf(plan).find(isOfModel));
  const outputs = place.outputs.map((plan) => plan && objectsIn(plan).find(isOfModel));
  const plans = [...inputs, ...outputs];
  const isNew = (plan: unknown, column: number): boolean =>
    plan !== undefined && ancestors.every((outer) => outer[column] !== plan);
  if (ancestors.length > 0 && !plans.some(isNew)) return [];

  return model.fields.flatMap(({ key, wireName, aliases, type }) => {
    const written = inputs.map((object) =>
      object?.fields.find((f) => f.key === key && !f.value.dropsNull),
    );
    const shown = outputs.map((object) => object?.fields.find((field) => field.key === key));
    const required = written.map(
      (field, at) => field && inputs[at] && isRequired(inputs[at], field),
    );
    const path = join(place.path, wireName);
    const limitedIn = names.views.filter((_, at) => shown[at]?.hiddenBy.length);
    const row = {
      path,
      ...(aliases && { aliases: [...aliases] }),
      requiredIn: names.groups.filter((_, at) => required[at]),
      acceptedIn: names.groups.filter((_, at) => written[at] && !required[at]),
      refusedIn: names.groups.filter((_, at) => !written[at]),
      shownIn: names.views.filter((_, at) => shown[at]),
      ...(limitedIn.length > 0 && { limitedIn }),
    };
    const below = { inputs: written.map((f) => f?.value), outputs: shown.map((f) => f?.value) };
    return [row, ...rowsBelow(type, { ...below, path, names, ancestors: [...ancestors, plans] })];
  });
}

function escapeCell(text: string): string {
  return text.replace(/[\\`*_|<&]|\](?=\()/g, '\\$&').replace(/[\r\n]+/g, ' ');
}

// Cells are not padded: one longer name would otherwise change every line of a snapshot.
function toMarkdown({ groups, views, fields }: Omit<AccessTable, 'toMarkdown'>): string {
  const header = [
    'Field',
    ...groups.map((name) => `Group ${name}`),
    ...views.map((name) => `View ${name}`),
  ];
  const rows = fields.map(({ path, aliases, requiredIn, acceptedIn, shownIn, limitedIn }) => [
    aliases ? `${path} (or ${aliases.join(', ')})` : path,
    ...groups.map((name) =>
      requiredIn.includes(name) ? 'required' : acceptedIn.includes(name) ? 'accepted' : 'refused',
    ),
    ...views.map((name) =>
      limitedIn?.includes(name) ? 'limited' : shownIn.includes(name) ? 'shown' : 'hidden',
    ),
  ]);
  const lines = [header, header.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.map(escapeCell).join(' | ')} |\n`).join('');
}

/** A column for a group or a view that the model does not know proves nothing in a snapshot. */
function warnOfUnused(
  type: ResolvedType,
  groups: readonly GroupOrSequence[],
  views: readonly View[],
): void {
  const named = new Set<unknown>([...mentionedGroups(type), ...mentionedViews(type)]);
  const convertsEveryGroup = [...typesBelow(type)].some(({ conversions }) =>
    conversions.some(({ from }) => from === undefined),
  );
  for (const item of [...(convertsEveryGroup ? [] : groups), ...views]) {
    if (item.lineage.some((each) => named.has(each))) continue;
    warn(
      type,
      'UnusedColumn',
      `accessTable(): the model names neither ${nameOf(item)} nor any that it extends, so its column ` +
        'says nothing about the model. Pass the one that the model uses, or leave it out if this is meant.',
    );
  }
}

/**
 * Lists, for each field, the groups that require, accept or refuse it and the views that show it.
 * The columns are the groups and views that the model names, unless `options` names others.
 */
export function accessTable(
  model: Target,
  options: { groups?: readonly GroupOrSequence[]; views?: readonly View[] } = {},
  ...extra: []
): AccessTable {
  const where = 'accessTable()';
  warnOfExtraArguments(where, extra);
  const type = resolveTarget(where, model);
  checkOptions(where, options, { groups: groupOrSequenceList, views: viewList });
  const { groups = mentionedGroups(type), views = mentionedViews(type) } = options;
  warnOfUnused(type, groups, views);

  const names = { groups: groups.map(({ name }) => name), views: views.map(({ name }) => name) };
  const inputs = groups.map((group) => planInput(type, [group]));
  const outputs = views.map((view) => planOutput(type, view));
  const fields = rowsBelow(type, { path: '', names, inputs, outputs, ancestors: [] });
  const table = { ...names, fields };
  return { ...table, toMarkdown: () => toMarkdown(table) };
}
