import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { DefinitionError, nameOf } from '../support/definition-error.js';
import { isRegExp } from '../support/objects.js';
import { builtIn, simpleBuiltIn } from './built-in.js';
import type { ConstraintOptions } from './define.js';

type TextConstraint = (options?: ConstraintOptions) => FieldAnnotation<string>;

/** JSON Schema has no flags, and reads every pattern as if it had the `u` flag. */
export function patternKeyword({ source, flags }: RegExp): JsonSchema | undefined {
  if (/[imsvy]/.test(flags)) return undefined;
  try {
    return { pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}

/** The text has a match for `regexp`. Anchor it with `^` and `$` to match the whole text. */
export function Pattern(
  regexp: RegExp,
  options?: ConstraintOptions,
  ...extra: []
): FieldAnnotation<string> {
  if (!isRegExp(regexp)) {
    throw new DefinitionError(`Pattern(): expected a RegExp, got ${nameOf(regexp)}.`);
  }
  // With g or y, test() would start where the previous request left off.
  const source = regexp.sticky ? `^(?:${regexp.source})` : regexp.source;
  const stateless = new RegExp(source, regexp.flags.replace(/[gy]/g, ''));
  const make = builtIn<string, { regexp: string }>({
    name: 'Pattern',
    types: ['string'],
    validate: (value) => stateless.test(value),
    jsonSchema: () => patternKeyword(stateless),
  });
  return make([options, ...extra], { regexp: regexp.source });
}

// Each repeated part ends at a character that it cannot match, which limits backtracking.
const ATOM = "[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]+";
const LABEL = '(?!-)[\\p{L}\\p{M}\\p{N}-]{1,63}(?<!-)';
const EMAIL = /* @__PURE__ */ (() =>
  new RegExp(`^(?=[^@]{1,64}@)${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`, 'u'))();
const LONGEST_EMAIL = 254;
const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
// The URL parser would repair missing slashes, backslashes, spaces and controls. It also takes
// quadratic time to encode a long non-ASCII host, so the authority is bounded.
const WEB_URL = /^https?:\/\/[^\s\p{Cc}\\/?#]{1,1024}(?:[/?#][^\s\p{Cc}\\]*)?$/iu;

// What RFC 3986 forbids but the URL parser accepts: illegal characters, a broken escape, a second
// fragment, and a second @ before the host.
const NOT_IN_URL = /["<>^`{|}]|%(?![\da-f]{2})|^[^#]*#[^#]*#|^[^/]*\/\/[^/?#@]*@[^/?#@]*@/i;
const EMPTY_LABEL = /^\.|\.\.|^$/;

function isWebUrl(text: string): boolean {
  if (!WEB_URL.test(text) || NOT_IN_URL.test(text)) return false;
  // URL.canParse is avoided: once optimised, on Node 20 it refuses hosts with Latin-1 letters.
  try {
    return !EMPTY_LABEL.test(new URL(text).hostname);
  } catch {
    return false;
  }
}

function format(
  name: string,
  keyword: string,
  validate: (text: string) => boolean,
): TextConstraint {
  return simpleBuiltIn({ name, types: ['string'], validate, jsonSchema: { format: keyword } });
}

/** An address `local@domain.tld` in any script, without quotes, comments or an IP literal. */
export const Email = /* @__PURE__ */ format(
  'Email',
  'email',
  (text) => text.length <= LONGEST_EMAIL && EMAIL.test(text),
);

/** An absolute `http` or `https` URL. */
export const Url = /* @__PURE__ */ format('Url', 'uri', isWebUrl);

/** A UUID of any version, in either case. */
export const Uuid = /* @__PURE__ */ format('Uuid', 'uuid', (text) => UUID.test(text));
