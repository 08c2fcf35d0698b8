// One `operationId` can apply to several operations, through an optional segment, a list of paths,
// `all()` or `use()`. The first operation keeps the id, and the others get a suffix.
import { cached } from '../support/cache.js';
import { capitalised, takeName } from '../support/names.js';
import type { ListedEndpoint } from './listing.js';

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
    const first = cached(firsts, id, () => endpoint);
    return first === endpoint ? id : takeName(taken, [id + difference(first, endpoint)]);
  };
}
