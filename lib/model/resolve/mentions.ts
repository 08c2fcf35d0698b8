import { Default } from '../declare/groups.js';
import type { Group } from '../declare/groups.js';
import type { View } from '../declare/views.js';
import { declaredTagOf } from './resolve-union.js';
import { modelsBelow, typesBelow } from './resolved.js';
import type { Access, ResolvedModel, ResolvedType } from './resolved.js';

function listed<Item>(items: readonly Item[] | 'all' | undefined): readonly Item[] {
  return items === 'all' ? [] : (items ?? []);
}

function accessIn(models: readonly ResolvedModel[]): Access[] {
  return models.flatMap((model) => [model.access, ...model.fields.map((field) => field.access)]);
}

export function mentionedGroups(root: ResolvedType): Group[] {
  const types = typesBelow(root);
  const models = modelsBelow(root);
  const tags = models.flatMap((model) => declaredTagOf(model) ?? []);
  const owners = [...types, ...models, ...tags.map(({ type }) => type)];
  const constraints = owners.flatMap((owner) => owner.constraints);
  const groups = new Set([
    Default,
    ...constraints.flatMap((constraint) => listed(constraint.groups)),
    ...accessIn(models).flatMap((access) => listed(access.writers)),
    ...tags.flatMap(({ access }) => listed(access.writers)),
    ...types.flatMap((type) => type.conversions.flatMap(({ from }) => from ?? [])),
  ]);
  return [...groups];
}

export function mentionedViews(root: ResolvedType): View[] {
  return [...new Set(accessIn(modelsBelow(root)).flatMap((access) => listed(access.views)))];
}
