import type { NextFunction, Request, Response } from 'express';
import { assertMessages } from '../../messages/bundles.js';
import type { Messages } from '../../messages/bundles.js';
import { assertGroupsOrSequences } from '../../model/declare/groups.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import { assertFunctions, assertOptions, DefinitionError } from '../../support/definition-error.js';
import { INPUT_OPTIONS, readSettings } from '../../validation/settings.js';
import type { InputOptions } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';
import type { ValidationFailure } from '../errors/failure.js';
import type { InputFacts } from '../routes/route-facts.js';

/** The options of `validate()`. */
export interface ValidateOptions<
  Groups extends readonly GroupOrSequence[] = readonly GroupOrSequence[],
  From extends Source = Source,
  IsPartial extends boolean = boolean,
> extends InputOptions<IsPartial> {
  /** Default: `[Default]`. A function chooses them for each request. */
  groups?: Groups | ((req: Request) => Groups | PromiseLike<Groups>);
  /** Default: `'body'`. */
  from?: From;
  /** The key that wraps the body, as `user` does in `{ "user": … }`. The handler gets what is inside. */
  root?: string;
  /** Gives `ctx.context`. It may be async. */
  context?: (req: Request) => unknown;
  /** Loads the stored record for `ctx.current` and for cross-field rules under `partial`. */
  current?: (req: Request) => unknown;
  /** Answers a refused request, in place of `next(failure)`. */
  onInvalid?: (
    failure: ValidationFailure,
    req: Request,
    res: Response,
    next: NextFunction,
  ) => unknown;
  /** Bundles for this route, over those of `problemDetails()`. */
  messages?: Messages;
  /** Parsers put U+FFFD for bytes that are not UTF-8, so by default text that holds it is refused. */
  damagedText?: 'reject' | 'accept';
}

const OWN_OPTIONS = ['from', 'root', 'context', 'current', 'onInvalid', 'messages', 'damagedText'];
const SOURCES = ['body', 'query', 'params', 'headers', 'cookies', 'signedCookies'];

export function readOptions(
  where: string,
  options: ValidateOptions,
): Omit<InputFacts, 'kind' | 'type'> {
  assertOptions(where, options, [...INPUT_OPTIONS, ...OWN_OPTIONS]);
  const { from: source = 'body', groups = [], damagedText = 'reject', root } = options;
  const { context, current, onInvalid, messages, coerce = source !== 'body' } = options;
  const expect = (holds: boolean, problem: string): void => {
    if (!holds) throw new DefinitionError(`${where}: ${problem}.`);
  };
  assertFunctions(where, { context, current, onInvalid });
  assertMessages(where, messages);
  expect(SOURCES.includes(source), `"from" must be one of ${SOURCES.join(', ')}`);
  expect(['reject', 'accept'].includes(damagedText), `"damagedText" must be 'reject' or 'accept'`);
  if (root !== undefined) {
    const isKey = typeof root === 'string' && root !== '' && root !== '__proto__';
    expect(isKey, `"root" must be the key of the wrapper, such as 'user'`);
    expect(
      source === 'body',
      `"root" wraps a body. For the ${source}, declare a field that holds the model`,
    );
  }
  if (typeof groups !== 'function') assertGroupsOrSequences(`${where}, "groups"`, groups);
  const shared = readSettings(where, { ...options, coerce });
  const settings = { ...shared, refusesDamagedText: damagedText === 'reject' };
  return { source, root, settings, groups: typeof groups === 'function' ? undefined : groups };
}
