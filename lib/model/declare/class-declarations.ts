import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject, ownValue } from '../../support/objects.js';
import type { AnnotationData } from './annotation-data.js';
import { assertOneCopy, sign } from './copies.js';

// Standard decorators get a metadata object only if this symbol exists, and Node lacks it.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** What one class or `dto` call declares, without what it inherits. */
export interface Declaration {
  readonly annotations: AnnotationData[];
  readonly members: Map<string, AnnotationData[]>;
}

interface ClassDeclaration extends Declaration {
  /** Every decorator that was applied, for the warnings that are kept with it. */
  readonly decorators: object[];
}

// Keyed by the metadata object under standard decorators, by the constructor under legacy ones.
const declarations = new WeakMap<object, ClassDeclaration>();

/** Where a decorator was applied. It has no `member` if that was the class itself. */
interface Place {
  readonly owner: object;
  readonly member?: string;
}

function misplaced(member: unknown): DefinitionError {
  return new DefinitionError(
    `${String(member)}: annotations go on a class, or on its public instance fields and getters.`,
  );
}

function standardPlace(context: DecoratorContext): Place {
  if (!isObject(context.metadata)) {
    throw new DefinitionError(
      `${String(context.name)}: the compiler gave no decorator metadata. Use TypeScript 5.4 or later.`,
    );
  }
  if (context.kind === 'class') return { owner: context.metadata };
  const holdsData = context.kind !== 'method' && context.kind !== 'setter';
  if (!holdsData || context.static || context.private || typeof context.name !== 'string') {
    throw misplaced(context.name);
  }
  return { owner: context.metadata, member: context.name };
}

/** Handles both kinds of decorator: standard ones receive a context object, legacy ones a key. */
function placeOf(args: readonly unknown[]): Place {
  const [target, key, descriptor] = args;
  if (isObject(key)) return standardPlace(key as unknown as DecoratorContext);
  if (typeof target === 'function' && key === undefined) return { owner: target };
  if (args.length === 0) {
    throw new DefinitionError('An annotation was called again. Remove the last pair of ().');
  }
  const isMethod = isObject(descriptor) && typeof descriptor.value === 'function';
  if (!isObject(target) || typeof key !== 'string' || isMethod) throw misplaced(key);
  return { owner: target.constructor, member: key };
}

export function recordDecorator(
  decorator: object,
  annotations: readonly AnnotationData[],
  args: readonly unknown[],
): void {
  const { owner, member } = placeOf(args);
  sign(owner);
  const declaration = cached(declarations, owner, () => ({
    annotations: [],
    members: new Map(),
    decorators: [],
  }));
  declaration.decorators.push(decorator);
  const list =
    member === undefined ? declaration.annotations : cached(declaration.members, member, () => []);
  // Decorators apply from the last to the first.
  list.unshift(...annotations);
}

/** A class's `prototype` is read-only, and that of any other function is not. */
export function isClass(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

export function ownDeclarationOf(constructor: { name: string }): ClassDeclaration | undefined {
  const metadata = ownValue(constructor, Symbol.metadata as never);
  const owners = isObject(metadata) ? [constructor, metadata] : [constructor];
  for (const owner of owners) assertOneCopy(constructor.name, owner);
  return owners.map((owner) => declarations.get(owner)).find(Boolean);
}

/** The declarations of a class and its ancestors, the most distant first. */
export function declarationsOf(
  constructor: unknown,
): (ClassDeclaration & { owner: { name: string } })[] {
  if (typeof constructor !== 'function') return [];
  const own = ownDeclarationOf(constructor);
  const inherited = declarationsOf(Object.getPrototypeOf(constructor));
  return own ? [...inherited, { ...own, owner: constructor }] : inherited;
}
