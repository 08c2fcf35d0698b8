// Warnings about declarations that make the generated types less exact.
import { declarationsOf } from '../model/declare/class-declarations.js';
import { reachable } from '../support/cache.js';
import { relativePath } from './files.js';
import { isDeclaredClass } from './survey.js';
import type { ModelIndex } from './survey.js';

const FIX = 'Export it, and name its file in the patterns.';

function classesNotExported({ exported, namedBy }: ModelIndex): string[] {
  const parentOf = (each: unknown): unknown[] =>
    [Object.getPrototypeOf(each) as unknown].filter((parent) => declarationsOf(parent).length > 0);
  const held = [...namedBy.keys()].flatMap(({ prototype }) => prototype?.constructor ?? []);
  const known = new Set<unknown>(exported.map(({ value }) => value));
  return [...reachable<unknown>(held, parentOf)]
    .filter((each) => !known.has(each))
    .map(
      (each) =>
        `The class ${(each as { name: string }).name} is not exported, so it has exact types ` +
        `only as a part of other models. ${FIX}`,
    );
}

function classesRenamed({ exported }: ModelIndex): string[] {
  return exported
    .filter((entry) => typeof entry.value === 'function' && !isDeclaredClass(entry))
    .map(({ file, name, value, form }) => {
      const [what, fix] =
        form === 'constant'
          ? ['the value of a constant', value.name]
          : [`exported only as ${name}`, `${name} extends …`];
      return (
        `${relativePath(file)}: the class ${value.name} is ${what}, so it gets ` +
        `no exact types. Write "export class ${fix}".`
      );
    });
}

function viewsNotExported({ groupsAndViews, namedBy }: ModelIndex): string[] {
  const known = new Set<unknown>(groupsAndViews.map(({ value }) => value));
  return [...new Set([...namedBy.values()].flatMap((items) => [...items]))]
    .filter((item) => item.kind === 'view' && !known.has(item))
    .map(
      ({ name }) =>
        `The view ${name} is not exported, so a controller in another file cannot name it, and ` +
        `--client may miss the views that extend it. ${FIX}`,
    );
}

function duplicateNames({ exported, namedBy }: ModelIndex): string[] {
  const clashes = new Map<string, string>();
  for (const { model } of exported) {
    const seen = new Set<string>();
    for (const { kind, name } of namedBy.get(model) ?? []) {
      const label = `${kind}s named ${name}`;
      if (seen.has(label) && !clashes.has(label)) clashes.set(label, model.name);
      seen.add(label);
    }
  }
  return [...clashes].map(
    ([label, model]) =>
      `${model} uses two ${label}, which its types cannot tell apart. Give each its own name.`,
  );
}

export function modelWarnings(index: ModelIndex): string[] {
  const finders = [classesNotExported, classesRenamed, viewsNotExported, duplicateNames];
  return finders.flatMap((find) => find(index));
}
