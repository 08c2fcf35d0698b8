// Finds names in a document that refer to nothing.
import type { OperationOptions } from '../express/middleware-info.js';
import { isList, isObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { warn } from '../support/warnings.js';

// A value of the wrong type has been warned of already, and is read here as empty.
function listOf(value: unknown): readonly unknown[] {
  return isList(value) ? value : [];
}

function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

export function warnOfUnusedTags(
  place: object,
  tags: unknown,
  operations: readonly OperationOptions[],
): void {
  const used = operations.flatMap((operation) => operation.tags ?? []);
  for (const { name } of listOf(tags).filter(isObject)) {
    if (typeof name !== 'string' || used.includes(name)) continue;
    warn(
      place,
      'UnusedTag',
      `openapi(): no route has the tag "${name}", so its entry in "tags" describes nothing. ` +
        'Spell it as operation() does, or remove the entry.',
    );
  }
}

/** Only an OAuth 2 scheme lists its scopes. */
function lacksScope(scheme: Dictionary | undefined, scope: unknown): boolean {
  const flows = entriesOf(scheme?.flows).map(([, flow]) => flow as Dictionary | undefined);
  const declared = flows.flatMap((flow) => entriesOf(flow?.scopes)).map(([name]) => name);
  return scheme?.type === 'oauth2' && !declared.includes(scope as string);
}

export function warnOfUnknownScopes(
  place: object,
  requirements: readonly unknown[],
  schemes: Readonly<Record<string, Dictionary>>,
): void {
  for (const [name, scopes] of requirements.flatMap(entriesOf)) {
    for (const scope of listOf(scopes).filter((each) => lacksScope(schemes[name], each))) {
      warn(
        place,
        'UnknownScope',
        `openapi(): the scheme "${name}" has no scope "${String(scope)}", so no client can ask ` +
          'for it. Correct the name, or add it to a flow\'s "scopes".',
      );
    }
  }
}
