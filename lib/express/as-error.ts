/** Express reads `next(undefined)` and `next('route')` as "carry on", so always pass an object. */
export function asError(thrown: unknown): object {
  if (typeof thrown === 'object' && thrown !== null) return thrown;
  return new Error('A callback threw something that is not an Error.', { cause: thrown });
}
