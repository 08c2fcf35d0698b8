// Checks of the options that are copied into a document, where a wrong type makes it invalid.
import { isList, isObject } from '../support/objects.js';
import { shouldBe } from '../support/options.js';
import type { OptionCheck } from '../support/options.js';

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';

function isListOf(value: unknown, accepts: Test): boolean {
  return isList(value) && value.every(accepts);
}

function isMapOf(value: unknown, accepts: Test): boolean {
  return isObject(value) && !isList(value) && Object.values(value).every(accepts);
}

export const aText = /* @__PURE__ */ shouldBe('text', isText);

export const aTextList = /* @__PURE__ */ shouldBe('a list of texts', (value) =>
  isListOf(value, isText),
);

export const aTextMap = /* @__PURE__ */ shouldBe("a map such as { 404: 'No such user' }", (value) =>
  isMapOf(value, isText),
);

export const aSecurityList = /* @__PURE__ */ shouldBe('a list such as [{ bearer: [] }]', (value) =>
  isListOf(value, (each) => isMapOf(each, (scopes) => isListOf(scopes, isText))),
);

export const aSchemeMap = /* @__PURE__ */ shouldBe(
  'a map of schemes, each with a "type"',
  (value) => isMapOf(value, (each) => isObject(each) && (isText(each.type) || isText(each.$ref))),
);

export const aStatus = /* @__PURE__ */ shouldBe(
  'a status such as 422',
  (value) => typeof value === 'number' || /^(?:[1-5](?:\d\d|XX)|default)$/.test(String(value)),
);

export function aListWith(key: string): OptionCheck {
  return shouldBe(`a list such as [{ ${key}: '…' }]`, (value) =>
    isListOf(value, (each) => isObject(each) && isText(each[key])),
  );
}
