// The paths in `Reads` and in the `reads` of a `LimitView`, which say what a record must hold.
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { isList } from '../../support/objects.js';

export interface ReadPath {
  /** `followers.id` is `['followers', 'id']`. */
  readonly keys: readonly string[];
  /** The path was written with a `?` at its end, so a record may lack it. */
  readonly isOptional: boolean;
}

const READ_PATH = /^[^.?[\]]+(?:\.[^.?[\]]+)*\??$/;

export function toReadPaths(where: string, paths: unknown): ReadPath[] {
  if (!isList(paths)) {
    throw new DefinitionError(`${where}: expected paths such as ['id'], got ${nameOf(paths)}.`);
  }
  return paths.map((path) => {
    if (typeof path === 'string' && READ_PATH.test(path) && !path.includes('__proto__')) {
      return { keys: path.replace(/\?$/, '').split('.'), isOptional: path.endsWith('?') };
    }
    throw new DefinitionError(
      `${where}: expected a path such as 'author.id' or 'deletedAt?', got ${nameOf(path)}. ` +
        'A path passes through a list without an index.',
    );
  });
}
