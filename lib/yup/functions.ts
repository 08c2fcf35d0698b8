// Finds the functions and the references that a user has put in a schema.
import { assertNotAsync } from '../support/synchronous.js';
import { firstKeyOf, siblingsOf } from './conditions.js';
import { insidesOf, isReference, testsOf } from './schema.js';
import type { Reference, YupSchema } from './schema.js';

function referencesIn(schema: YupSchema): Reference[] {
  const { _whitelist, _blacklist } = insidesOf(schema);
  const params = testsOf(schema).flatMap((test) => Object.values(test.params ?? {}));
  return [..._whitelist, ..._blacklist, ...params].filter(isReference);
}

/** The keys of the siblings that a `when()` or a `ref()` names. */
export function siblingsNamedBy(schema: YupSchema): string[] {
  const references = referencesIn(schema).filter(({ isSibling }) => isSibling);
  return [...siblingsOf(schema), ...references.map(({ key }) => firstKeyOf(key))];
}

/** Of all the functions in a schema, only a test is awaited. */
export function assertNoAsyncFunctions(where: string, schema: YupSchema): void {
  const { transforms, conditions, internalTests, _typeCheck } = insidesOf(schema);
  const tests = [...testsOf(schema), ...Object.values(internalTests).map((test) => test?.OPTIONS)];
  const functions = {
    'a transform': transforms,
    'the function of a default()': [schema.spec.default],
    'the function of a when()': conditions.map(({ fn }) => fn),
    'the check of a mixed()': [_typeCheck],
    'a message function': tests.map((test) => test?.message),
    'the "map" of a ref()': referencesIn(schema).map(({ map }) => map),
  };
  for (const [what, given] of Object.entries(functions)) {
    for (const each of given) assertNotAsync(`${where}: ${what}`, each);
  }
}
