// A promise is an object and is truthy, so taking one as a result gives a wrong answer in silence.
import { DefinitionError } from './definition-error.js';
import { abandon, isAsyncFunction, isThenable } from './objects.js';

const USE_THE_CONTEXT = 'Load what it needs earlier, and put it in the context.';

export function asyncRefusal(what: string, fix = USE_THE_CONTEXT): DefinitionError {
  return new DefinitionError(`${what} cannot be async. ${fix}`);
}

/** `what` names the function, as in `User.name: a transform`. */
export function assertNotAsync(what: string, given: unknown, fix?: string): void {
  if (isAsyncFunction(given)) throw asyncRefusal(what, fix);
}

/** Gives back what a user's function returned, unless that is a promise. */
export function notPromise<Result>(what: string, result: Result, fix?: string): Result {
  if (!isThenable(result)) return result;
  abandon(result);
  throw asyncRefusal(what, fix);
}

/** Refuses an `async` function at once, and any other function when it returns a promise. */
export function synchronous<Args extends unknown[], Result>(
  what: string,
  given: (...args: Args) => Result,
  fix?: string,
): (...args: Args) => Result {
  assertNotAsync(what, given, fix);
  return (...args) => notPromise(what, given(...args), fix);
}
