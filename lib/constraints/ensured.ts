// A view that extends a field's view may ensure the field's rules too. The model does not name that
// view, so it is noted here when it is planned. Only warnings and the audit may depend on these notes.
import type { Group } from '../model/declare/groups.js';
import { viewsOf } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';

interface Notes {
  readonly groups: Set<Group>;
  readonly listeners: Map<object, () => void>;
}

/** Keyed by the field's type, which `pick`, `omit` and a subclass share with their source. */
const notes = /* @__PURE__ */ new WeakMap<ResolvedType, Notes>();

function notesOn({ type }: ResolvedField): Notes {
  return cached(notes, type, () => ({ groups: new Set(), listeners: new Map() }));
}

/** Records that a view which ensures `ensured` sends the field. */
export function noteEnsured(field: ResolvedField, ensured: readonly Group[] | undefined): void {
  if (!ensured) return;
  const { groups, listeners } = notesOn(field);
  const before = groups.size;
  for (const group of ensured) groups.add(group);
  if (groups.size > before) listeners.forEach((listener) => listener());
}

/** Calls `listener` whenever a further group is ensured for the field. Each `owner` has one listener. */
export function onEnsured(field: ResolvedField, owner: object, listener: () => void): void {
  notesOn(field).listeners.set(owner, listener);
}

/** The groups that are ensured by the views which the model names for the field. */
export function ensuredAsDeclared(model: ResolvedModel, field: ResolvedField): Set<Group> {
  const views = viewsOf(model, field);
  return new Set(views === 'all' ? [] : views.flatMap((view) => view.ensures ?? []));
}

/** `ensuredAsDeclared`, plus the groups of every view that has been planned for the field so far. */
export function ensuredInUse(model: ResolvedModel, field: ResolvedField): Set<Group> {
  return new Set([...ensuredAsDeclared(model, field), ...(notes.get(field.type)?.groups ?? [])]);
}
