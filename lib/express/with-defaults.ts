import { DefinitionError } from '../support/definition-error.js';
import { isPlainObject } from '../support/objects.js';
import { anyValue, checkOptions, warnOfExtraArguments } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { readOptions } from './request/validate-options.js';
import type { ValidateOptions } from './request/validate-options.js';
import { validate } from './request/validate.js';
import { JSON_VIEW_OPTIONS } from './response/json-view-options.js';
import type { JsonViewOptions } from './response/json-view-options.js';
import { jsonView } from './response/json-view.js';

/** The options of `withDefaults()`. Options that change a handler's types cannot be defaults. */
export interface Defaults {
  validate?: Omit<ValidateOptions, 'groups' | 'from' | 'partial' | 'merge' | 'shownBy'>;
  jsonView?: Omit<JsonViewOptions, 'reads' | 'ownRecord'>;
}

const WHERE = 'withDefaults()';

const OPTIONS: OptionTable<Defaults> = {
  validate: (options, name, where) => readOptions(`${where}, "${name}"`, options as object),
  // Only the names are checked here. jsonView() checks the values that a route ends up with.
  jsonView(options, name, where) {
    const names = Object.keys(JSON_VIEW_OPTIONS).map((each) => [each, anyValue] as const);
    checkOptions(`${where}, "${name}"`, options, Object.fromEntries(names));
  },
};

/** An `undefined` option keeps its default. A non-object is returned for the factory to refuse. */
function mergeOptions(defaults: object, own: unknown = {}): unknown {
  if (!isPlainObject(own)) return own;
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) };
}

/**
 * Gives a `validate` and a `jsonView` whose options start from these. A route's own options win.
 *
 * ```ts
 * export const { validate, jsonView } = withDefaults({
 *   validate: { unknown: 'reject' },
 *   jsonView: { context: (req) => req.user },
 * });
 * ```
 */
export function withDefaults(
  defaults: Defaults,
  ...extra: []
): {
  validate: typeof validate;
  jsonView: typeof jsonView;
} {
  checkOptions(WHERE, defaults, OPTIONS);
  warnOfExtraArguments(WHERE, extra);
  const { validate: forInput = {}, jsonView: forOutput = {} } = defaults;
  const misplaced = ['groups', 'from', 'partial', 'merge', 'shownBy'].find(
    (name) => name in forInput,
  );
  if (misplaced) {
    throw new DefinitionError(
      `${WHERE}: "${misplaced}" decides what a handler gets, so it cannot be a default. Give it on each route.`,
    );
  }
  const ofOneRoute = ['reads', 'ownRecord'].find((name) => name in forOutput);
  if (ofOneRoute) {
    throw new DefinitionError(
      `${WHERE}: "${ofOneRoute}" speaks of one route's records, so it cannot be a default. Give it on each route.`,
    );
  }
  const forBodies = { ...forInput };
  // `root` applies only to a body.
  const forOtherParts = { ...forInput, root: undefined };
  const forViews = { ...forOutput };

  function validateWithDefaults(model: never, own?: ValidateOptions, ...rest: []): unknown {
    const isBody = (own?.from ?? 'body') === 'body';
    return validate(model, mergeOptions(isBody ? forBodies : forOtherParts, own) as never, ...rest);
  }

  function jsonViewWithDefaults(
    model: never,
    view: never,
    own?: JsonViewOptions,
    ...rest: []
  ): unknown {
    return jsonView(model, view, mergeOptions(forViews, own) as never, ...rest);
  }

  return { validate: validateWithDefaults as never, jsonView: jsonViewWithDefaults as never };
}
