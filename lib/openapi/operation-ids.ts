// One `operationId` can apply to several operations, through an optional segment, a list of paths,
// `all()` or `use()`. The first operation keeps the id, and the others get a suffix.
import { freeName } from '../schema/definitions.js';
import type { ListedEndpoint } from './listing.js';

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function difference(first: ListedEndpoint, other: ListedEndpoint): string {
  const method = other.method === first.method ? '' : capitalised(other.method);
  const added = other.parameters
    .slice(first.parameters.length)
    .map(({ name }) => capitalised(name));
  return method + (added.length > 0 ? `By${added.join('And')}` : '');
}

/** Returns a function that makes each operation's id unique. `given` holds all the declared ids. */
export function uniqueIds(
  given: readonly string[],
): (id: string, endpoint: ListedEndpoint) => string {
  const taken = new Set(given);
  const firsts = new Map<string, ListedEndpoint>();
  return (id, endpoint) => {
    const first = firsts.get(id);
    if (!first) firsts.set(id, endpoint);
    const name = first
      ? freeName([id + difference(first, endpoint)], (each) => !taken.has(each))
      : id;
    taken.add(name);
    return name;
  };
}
