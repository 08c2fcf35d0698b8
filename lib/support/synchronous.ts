// A promise is an object and is truthy, so taking one as a result gives a wrong answer in silence.
import { DefinitionError } from './definition-error.js';
import { abandon, isAsyncFunction, isThenable } from './objects.js';

function refusal(what: string): DefinitionError {
  return new DefinitionError(
    `${what} cannot be async. Load what it needs earlier, and put it in the context.`,
  );
}

/** `what` names the function, as in `User.name: a transform`. */
export function assertNotAsync(what: string, given: unknown): void {
  if (isAsyncFunction(given)) throw refusal(what);
}

/** Gives back what a user's function returned, unless that is a promise. */
export function notPromise<Result>(what: string, result: Result): Result {
  if (!isThenable(result)) return result;
  abandon(result);
  throw refusal(what);
}

/** Refuses an `async` function at once, and any other function when it returns a promise. */
export function synchronous<Args extends unknown[], Result>(
  what: string,
  given: (...args: Args) => Result,
): (...args: Args) => Result {
  assertNotAsync(what, given);
  return (...args) => notPromise(what, given(...args));
}
