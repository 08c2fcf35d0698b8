// Finds the functions and the references that a user has put in a schema.
import type { TestConfig } from 'yup';
import { isAsyncFunction } from '../support/objects.js';
import { asyncRefusal } from '../support/synchronous.js';
import { firstKeyOf, siblingsOf } from './conditions.js';
import { insidesOf, isReference, testsOf } from './schema.js';
import type { Reference, YupSchema } from './schema.js';

type Test = { readonly OPTIONS?: TestConfig } | undefined;

const hasParams = (test: Test): unknown => test?.OPTIONS?.params;
const hasAsyncMessage = (test: Test): boolean => isAsyncFunction(test?.OPTIONS?.message);

function referencesIn(schema: YupSchema): Reference[] {
  const { _whitelist, _blacklist } = insidesOf(schema);
  if (_whitelist.size + _blacklist.size === 0 && !schema.tests.some(hasParams)) return [];
  const params = testsOf(schema).flatMap((test) => Object.values(test.params ?? {}));
  return [..._whitelist, ..._blacklist, ...params].filter(isReference);
}

/** The keys of the siblings that a `when()` or a `ref()` names. */
export function siblingsNamedBy(schema: YupSchema): string[] {
  const references = referencesIn(schema).filter(({ isSibling }) => isSibling);
  return siblingsOf(schema).concat(references.map(({ key }) => firstKeyOf(key)));
}

function asyncFunctionIn(schema: YupSchema): string | undefined {
  const { transforms, conditions, internalTests, _typeCheck } = insidesOf(schema);
  if (transforms.some(isAsyncFunction)) return 'a transform';
  if (isAsyncFunction(schema.spec.default)) return 'the function of a default()';
  if (conditions.some(({ fn }) => isAsyncFunction(fn))) return 'the function of a when()';
  if (isAsyncFunction(_typeCheck)) return 'the check of a mixed()';
  if (schema.tests.some(hasAsyncMessage) || Object.values(internalTests).some(hasAsyncMessage))
    return 'a message function';
  const hasAsyncMap = referencesIn(schema).some(({ map }) => isAsyncFunction(map));
  return hasAsyncMap ? 'the "map" of a ref()' : undefined;
}

/** Refuses an `async` function anywhere but in a test, since only tests are awaited. */
export function assertNoAsyncFunctions(where: string, schema: YupSchema): void {
  const what = asyncFunctionIn(schema);
  if (what) throw asyncRefusal(`${where}: ${what}`);
}
