import { expect } from 'chai';
import { DefinitionError, dto, Field, validator } from '../../lib/index.js';

/** Violations or response errors as `path code`, in order. */
export const brief = (violations) => violations.map(({ path, code }) => `${path} ${code}`.trim());

export const faults = (result) => (result.ok ? [] : brief(result.violations));

export const faultsOf = (model, input, options = {}) =>
  faults(validator(model, options).check(input));

export function valueOf(model, input, options = {}) {
  const result = validator(model, options).check(input);
  expect(faults(result)).to.eql([]);
  return result.value;
}

/** A model with the one field `v`. */
export const holding = (type, ...annotations) => dto('Holder', { v: Field(type, ...annotations) });

export function thrownBy(act, type) {
  try {
    act();
  } catch (error) {
    expect(error).to.be.instanceOf(type);
    return error;
  }
  return expect.fail(`expected a ${type.name}`);
}

export function expectDefinitionError(act, ...parts) {
  const { message } = thrownBy(act, DefinitionError);
  for (const part of parts) expect(message).to.include(part);
}

export const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('expected a rejection'),
    (error) => error,
  );

export const tick = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));

/** Spread into an input, this stray key makes generated code leave it to the interpreter. */
export const INTERPRETED = { constructor: 1 };
