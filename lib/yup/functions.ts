// Finds the functions and the references that a user has put in a schema.
import { isAsyncFunction } from '../support/objects.js';
import { assertNotAsync } from '../support/synchronous.js';
import { firstKeyOf, siblingsOf } from './conditions.js';
import { insidesOf, isReference, testsOf } from './schema.js';
import type { Reference, YupSchema } from './schema.js';

function referencesIn(schema: YupSchema): Reference[] {
  const { _whitelist, _blacklist } = insidesOf(schema);
  const withParams = testsOf(schema).filter((test) => test.params);
  if (withParams.length + _whitelist.size + _blacklist.size === 0) return [];
  const params = withParams.flatMap((test) => Object.values(test.params ?? {}));
  return [..._whitelist, ..._blacklist, ...params].filter(isReference);
}

/** The keys of the siblings that a `when()` or a `ref()` names. */
export function siblingsNamedBy(schema: YupSchema): string[] {
  const references = referencesIn(schema).filter(({ isSibling }) => isSibling);
  return siblingsOf(schema).concat(references.map(({ key }) => firstKeyOf(key)));
}

/** Refuses an `async` function anywhere but in a test, since only tests are awaited. */
export function assertNoAsyncFunctions(where: string, schema: YupSchema): void {
  const { transforms, conditions, internalTests, _typeCheck } = insidesOf(schema);
  const refuse = (what: string, given: unknown): void => {
    if (isAsyncFunction(given)) assertNotAsync(`${where}: ${what}`, given);
  };
  transforms.forEach((transform) => refuse('a transform', transform));
  refuse('the function of a default()', schema.spec.default);
  conditions.forEach(({ fn }) => refuse('the function of a when()', fn));
  refuse('the check of a mixed()', _typeCheck);
  schema.tests.forEach((test) => refuse('a message function', test.OPTIONS?.message));
  Object.values(internalTests).forEach((test) =>
    refuse('a message function', test?.OPTIONS.message),
  );
  referencesIn(schema).forEach(({ map }) => refuse('the "map" of a ref()', map));
}
