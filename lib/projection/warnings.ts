// The warnings about what a view sends.
import type { View } from '../model/declare/views.js';
import { declaredTagOf } from '../model/resolve/resolve-union.js';
import { modelsOf, sideOf, viewsOf } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import { parsePath } from '../support/path.js';
import { warn } from '../support/warnings.js';
import { shows } from './limits.js';
import { objectsIn } from './output-plan.js';
import type { FieldOutput, ObjectOutput } from './output-plan.js';

function warnOfEmptyView(model: ResolvedModel, plans: readonly ObjectOutput[]): void {
  const declared = model.fields.filter(({ type }) => type.constant === undefined);
  if (declared.length === 0 || model.isWrapper) return;
  const views = plans.flatMap(({ view }) => view ?? []);
  const showsAny = (view: View): boolean => declared.some((field) => shows(view, model, field));
  const warnOf = (subject: string, empty: readonly View[]): void => {
    if (empty.some(showsAny)) return;
    const names = [...new Set(empty.map(({ name }) => name))].join(' or ');
    warn(
      model,
      'EmptyView',
      `${model.name}: no field is in ${names}${subject}, so every record is sent as {}. ` +
        `Add JsonView(${empty[0]?.name}) to the fields to send. If {} is meant, send envelope({}).`,
    );
  };
  // A variant that holds nothing but its tag is an ordinary answer.
  if (declared.length === model.fields.length) warnOf('', views);
  for (const limit of plans[0]?.ownLimits ?? []) warnOf(', which its LimitView gives', limit.views);
}

/** The field that `keys` lead to from `model`, if a limit on the way can hide it. */
function limitedFieldAt(
  model: ResolvedModel,
  keys: readonly string[],
  limits: readonly View[],
): string | undefined {
  const [key, ...rest] = keys.filter((each) => !/^\d+$/.test(each));
  const field = model.fields.find((each) => each.key === key);
  if (!field) return undefined;
  const isInAView = viewsOf(model, field).length > 0;
  const isHidden = limits.some((limit) => !shows(limit, model, field));
  if (isHidden && isInAView) return `${model.name}.${key}`;
  return modelsHeldBy(field.type)
    .map((inner) =>
      limitedFieldAt(inner, rest, [...limits, ...inner.limits.flatMap(({ views }) => views)]),
    )
    .find(Boolean);
}

function modelsHeldBy(declared: ResolvedType): ResolvedModel[] {
  const type = sideOf(declared, 'sent');
  return 'element' in type.shape ? modelsHeldBy(type.shape.element) : modelsOf(type);
}

/** The paths that a field sends. One that holds a model with no limit sends each of its fields. */
function pathsSentBy(from: string, { value }: FieldOutput): string[][] {
  const keys = parsePath(from);
  const unlimited = objectsIn(value).filter(({ ownLimits }) => ownLimits.length === 0);
  return [keys, ...unlimited.flatMap(({ fields }) => fields.map(({ key }) => [...keys, key]))];
}

function warnOfPathPastLimit({ model, fields }: ObjectOutput): void {
  for (const field of fields) {
    const { key, from } = field.declared;
    if (typeof from !== 'string') continue;
    const limited = pathsSentBy(from, field)
      .map((keys) => limitedFieldAt(model, keys, []))
      .find(Boolean);
    if (!limited) continue;
    warn(
      model,
      'FromPassesLimit',
      `${model.name}.${key}: From('${from}') sends ${limited} without asking the LimitView that can ` +
        'hide it. Send the nested record itself. If this is meant, write the path as a function.',
    );
  }
}

/** A client could not tell a union's variants apart without the tag, so every view sends it. */
function warnOfHiddenTag({ model, view, limits }: ObjectOutput): void {
  const tag = declaredTagOf(model);
  if (!tag || !view) return;
  const hiding = [view, ...limits].find((each) => !shows(each, model, tag));
  if (!hiding) return;
  warn(
    tag,
    'HiddenTag',
    `${model.name}.${tag.key}: it is not in the view ${hiding.name}, but as the tag of a union it is ` +
      'sent all the same. To hide it, send one model in place of the union. If this is meant, add ' +
      `${hiding.name} to its JsonView.`,
  );
}

/** `objects` are all that a route may send. Behind a chooser, a model has one for each view. */
export function warnOfOutput(objects: readonly ObjectOutput[]): void {
  const byModel = new Map<ResolvedModel, ObjectOutput[]>();
  for (const object of objects) {
    cached(byModel, object.model, (): ObjectOutput[] => []).push(object);
    warnOfPathPastLimit(object);
    warnOfHiddenTag(object);
  }
  for (const [model, plans] of byModel) warnOfEmptyView(model, plans);
}
