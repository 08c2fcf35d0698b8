import type { NextFunction, Request, Response } from 'express';
import { assertMessages } from '../../messages/bundles.js';
import type { Messages } from '../../messages/bundles.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import { DefinitionError } from '../../support/definition-error.js';
import { aFunction, checkOptions, expecting, oneOf } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import { settingsFrom, shownThrough, VALIDATOR_OPTIONS } from '../../validation/settings.js';
import type { InputOptions } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';
import type { ValidationFailure } from '../errors/failure.js';
import { languageList } from '../errors/language.js';
import type { ValidateInfo } from '../middleware-info.js';

/** The options of `validate()`. */
export interface ValidateOptions<
  Groups extends readonly GroupOrSequence[] = readonly GroupOrSequence[],
  From extends Source = Source,
  IsPartial extends boolean = boolean,
  Shown = undefined,
  Current = unknown,
  Context = unknown,
> extends InputOptions<IsPartial> {
  /** Default: `[Default]`. A function chooses them for each request. */
  groups?:
    | Groups
    | ((
        req: Request,
        loaded: { current: Current; context: Context },
      ) => Groups | PromiseLike<Groups>);
  /** Default: `'body'`. */
  from?: From;
  /**
   * The key that wraps the body, as `user` does in `{ "user": … }`. The handler gets what is inside.
   * `false` switches a default root off.
   */
  root?: string | false;
  /** Returns what rules get as `ctx.context`. It may be async. */
  context?: (req: Request) => Context | PromiseLike<Context>;
  /** Loads the stored record for `ctx.current` and for cross-field rules under `partial`. */
  current?: (req: Request) => Current | PromiseLike<Current>;
  /** The `jsonView()` through which callers get the record. What it shows can be sent back. */
  shownBy?: Shown;
  /** Answers a refused request, in place of `next(failure)`. */
  onInvalid?: (
    failure: ValidationFailure,
    req: Request,
    res: Response,
    next: NextFunction,
  ) => unknown;
  /** Messages for this route. They override those of `problemDetails()`. */
  messages?: Messages;
  /** The languages in which this route may refuse. The first is the fallback. Default: all. */
  languages?: readonly string[];
  /** Parsers replace bytes that are not UTF-8 with U+FFFD. By default, such text is rejected. */
  damagedText?: 'reject' | 'accept';
}

const OPTIONS: OptionTable<ValidateOptions> = /* @__PURE__ */ Object.assign({}, VALIDATOR_OPTIONS, {
  groups(groups, name, where) {
    if (typeof groups !== 'function') VALIDATOR_OPTIONS.groups(groups, name, where);
  },
  from: /* @__PURE__ */ oneOf(['body', 'query', 'params', 'headers', 'cookies', 'signedCookies']),
  root: /* @__PURE__ */ expecting(
    "the key of the wrapper, such as 'user'",
    (root) => root === false || (typeof root === 'string' && root !== '' && root !== '__proto__'),
  ),
  context: aFunction,
  current: aFunction,
  shownBy: /* @__PURE__ */ shownThrough('jsonView()'),
  onInvalid: aFunction,
  messages: (messages, _name, where) => assertMessages(where, messages),
  languages: languageList,
  damagedText: /* @__PURE__ */ oneOf(['reject', 'accept'], "'reject' or 'accept'"),
} satisfies Partial<OptionTable<ValidateOptions>>);

export function readOptions(
  where: string,
  options: ValidateOptions,
): Omit<ValidateInfo, 'kind' | 'type'> {
  checkOptions(where, options, OPTIONS);
  const { from: source = 'body', groups = [], coerce = source !== 'body' } = options;
  const root = options.root || undefined;
  if (root !== undefined && source !== 'body') {
    throw new DefinitionError(
      `${where}: "root" wraps a body. For the ${source}, declare a field that holds the model.`,
    );
  }
  const refusesDamagedText = options.damagedText !== 'accept';
  const hasCurrent = options.current !== undefined;
  const settings = { ...settingsFrom(options), coerce, refusesDamagedText, hasCurrent };
  if (settings.merge && source !== 'body') {
    throw new DefinitionError(
      `${where}: "merge" and "shownBy" are for a body, not for the ${source}.`,
    );
  }
  return { source, root, settings, groups: typeof groups === 'function' ? undefined : groups };
}
