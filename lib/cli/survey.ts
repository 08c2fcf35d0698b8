// Indexes what the loaded files export, and every model that those exports refer to.
import { readFileSync } from 'node:fs';
import { declarationsOf } from '../model/declare/class-declarations.js';
import { dto } from '../model/declare/dto.js';
import type { Model } from '../model/declare/field-types.js';
import type { Group, GroupOrSequence } from '../model/declare/groups.js';
import type { View } from '../model/declare/views.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { innerTypesOf, modelsOf } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached, reachable } from '../support/cache.js';
import { isObject } from '../support/objects.js';
import type { LoadedFile } from './load.js';
import { CommandError } from './options.js';

type ClassForm = 'declaration' | 'constant';

interface Export<Value = unknown> {
  readonly file: string;
  readonly name: string;
  readonly value: Value;
  /** How a class was written, where that is known. */
  readonly form: ClassForm | undefined;
}

export interface ExportedModel extends Export<Model> {
  readonly type: ResolvedType;
  readonly model: ResolvedModel;
}

export interface ModelIndex {
  readonly exported: readonly ExportedModel[];
  readonly groupsAndViews: readonly Export<GroupOrSequence | View>[];
  /** For each model, the groups and views named by it or by a model nested in it. */
  readonly namedBy: ReadonlyMap<ResolvedModel, ReadonlySet<Group | View>>;
}

const DECLARATION =
  /^[ \t]*(?:@.*\s)?(?:(?:export|default|abstract)\s+)*class\s+([\p{ID_Continue}$]+)/gmu;
const CONSTANT = /^[ \t]*(?:export\s+)?(?:const|let|var)\s+([\p{ID_Continue}$]+)/gmu;

/**
 * TypeScript can augment `class User {}` but not `const User = class {}`, and only the file's text
 * tells them apart. JavaScript files are skipped, because compilers rewrite their classes.
 */
function classFormsIn(file: string): ReadonlyMap<string | undefined, ClassForm> {
  const forms = new Map<string | undefined, ClassForm>();
  if (!/\.[cm]?tsx?$/.test(file)) return forms;
  const source = readFileSync(file, 'utf8');
  for (const [, name] of source.matchAll(CONSTANT)) forms.set(name, 'constant');
  for (const [, name] of source.matchAll(DECLARATION)) forms.set(name, 'declaration');
  return forms;
}

function isKind(value: unknown, ...kinds: string[]): boolean {
  return isObject(value) && kinds.includes(value.kind as string);
}

/** TypeScript can augment only a class declaration exported under its own name or as default. */
export function isDeclaredClass({ name, value, form }: Export): boolean {
  if (form === 'constant') return false;
  return typeof value === 'function' && (name === value.name || name === 'default');
}

function preference(entry: Export): number {
  if (/[\\/]index\.\w+$/.test(entry.file)) return isDeclaredClass(entry) ? 2 : 0;
  return isDeclaredClass(entry) ? 3 : 1;
}

function exportsOf(files: readonly LoadedFile[]): Export[] {
  const all = files.flatMap(({ file, exports }) => {
    const forms = classFormsIn(file);
    return Object.keys(exports)
      .sort()
      .map((name): Export => {
        const value = exports[name];
        const form = typeof value === 'function' ? forms.get(value.name) : undefined;
        return { file, name, value, form };
      });
  });
  // A file that re-exports a class does not show its form, so the declaring file's form is used.
  const constants = new Set(all.flatMap(({ value, form }) => (form === 'constant' ? [value] : [])));
  return all.map((each) =>
    !each.form && constants.has(each.value) ? { ...each, form: 'constant' } : each,
  );
}

/** Picks one export for each model, even if several files re-export it. */
function modelsAmong(exports: readonly Export[]): Export<Model>[] {
  const best = new Map<unknown, Export>();
  for (const entry of exports) {
    if (!isKind(entry.value, 'model') && declarationsOf(entry.value).length === 0) continue;
    const known = best.get(entry.value);
    if (!known || preference(entry) > preference(known)) best.set(entry.value, entry);
  }
  const chosen = new Set(best.values());
  return exports.filter((entry) => chosen.has(entry)) as Export<Model>[];
}

/** The types of a model's fields and of their elements. */
function typesIn({ fields }: ResolvedModel): ResolvedType[] {
  const types = fields.map((field) => field.type);
  return [...reachable(types, innerTypesOf)];
}

function namedDirectlyBy(model: ResolvedModel): Set<Group | View> {
  const types = typesIn(model);
  const lists = [
    ...[model, ...model.fields].flatMap(({ access }) => [access.views, access.writers]),
    ...[model, ...types].flatMap(({ constraints }) => constraints.map((rule) => rule.groups)),
    ...types.map(({ conversions }) => conversions.flatMap(({ from }) => from ?? [])),
  ];
  return new Set(lists.flatMap<Group | View>((list) => (typeof list === 'object' ? list : [])));
}

/** Works up from nested models to their holders: a walk down from each model is quadratic. */
function groupsAndViewsByModel(roots: readonly ResolvedModel[]): ModelIndex['namedBy'] {
  const holders = new Map<ResolvedModel, ResolvedModel[]>();
  const models = reachable(roots, (model) => {
    const held = typesIn(model).flatMap(modelsOf);
    for (const each of held) cached(holders, each, () => []).push(model);
    return held;
  });
  const namedBy = new Map([...models].map((model) => [model, namedDirectlyBy(model)]));
  const pending = [...namedBy].flatMap(([model, all]) => [...all].map((item) => ({ model, item })));
  for (const { model, item } of pending) {
    for (const holder of holders.get(model) ?? []) {
      const known = namedBy.get(holder);
      if (known?.has(item)) continue;
      known?.add(item);
      pending.push({ model: holder, item });
    }
  }
  return namedBy;
}

export function indexModels(files: readonly LoadedFile[]): ModelIndex {
  const exports = exportsOf(files);
  const models = modelsAmong(exports);
  if (models.length === 0) {
    throw new CommandError(
      'These files export no model. Export each decorated class, or name the files that do.',
    );
  }
  // The exports become fields of one model, so that the models they share are visited only once.
  const all = dto('Exports', Object.fromEntries(models.map(({ value }, at) => [at, value])));
  const fields = modelsOf(resolveTarget('types', all)).flatMap((root) => root.fields);
  const exported = fields.flatMap(({ type }, at) =>
    modelsOf(type).map((model) => ({ ...(models[at] as Export<Model>), type, model })),
  );
  const groupsAndViews = exports.filter(({ value }) => isKind(value, 'group', 'sequence', 'view'));
  return {
    exported,
    groupsAndViews: groupsAndViews as ModelIndex['groupsAndViews'],
    namedBy: groupsAndViewsByModel(exported.map(({ model }) => model)),
  };
}
