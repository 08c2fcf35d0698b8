// One `operationId` reaches several operations through an optional segment, a list of paths,
// `all()` or `use()`. The first keeps it, and the others are named for how they differ.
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

/** Gives a function to call for each operation in turn. `given` are all the ids that routes have. */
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
