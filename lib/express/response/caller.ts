// The callbacks of `jsonView` that depend on who is asking.
import type { Request } from 'express';
import type { View } from '../../model/declare/views.js';
import { modelsOf } from '../../model/resolve/resolved.js';
import type { ResolvedModel } from '../../model/resolve/resolved.js';
import { describeGiven, isView } from '../../projection/given-view.js';
import { outputsBelow } from '../../projection/output-plan.js';
import type { OutputPlan } from '../../projection/output-plan.js';
import { DefinitionError } from '../../support/definition-error.js';
import { synchronous } from '../../support/synchronous.js';
import { warn } from '../../support/warnings.js';
import type { JsonViewOptions } from './json-view-options.js';

export type RouteChooser = (req: Request, record: unknown, model: unknown) => View;

export interface Caller {
  readonly chooser: RouteChooser | undefined;
  readonly context: ((req: Request) => unknown) | undefined;
}

const WHERE = 'jsonView()';

// `res.json` has to send at once, so neither callback can be async.
const LOAD_EARLIER = 'Load what it needs in an earlier middleware.';

function checkedChooser(chooser: RouteChooser, allowed: readonly View[] | undefined): RouteChooser {
  const choose = synchronous(`${WHERE}: a chooser`, chooser, LOAD_EARLIER);
  return (req, record, model) => {
    const view = choose(req, record, model);
    if (!isView(view)) {
      throw new DefinitionError(
        `The chooser of ${WHERE}: expected a view, got ${describeGiven(view)}. Give one in every branch.`,
      );
    }
    if (!allowed || allowed.includes(view)) return view;
    throw new DefinitionError(`${WHERE}: the chooser gave ${view.name}. Add it to "views".`);
  };
}

export function callerOf(given: View | RouteChooser, { views, context }: JsonViewOptions): Caller {
  return {
    chooser: typeof given === 'function' ? checkedChooser(given, views) : undefined,
    context: context && synchronous(`${WHERE}: "context"`, context, LOAD_EARLIER),
  };
}

/** A chooser that is written for users would judge a post by its `id` too. */
export function warnOfBlindChooser(chooser: RouteChooser, plan: OutputPlan): void {
  if (chooser.length >= 3) return;
  const chosen = outputsBelow(plan).filter(({ kind }) => kind === 'chosen');
  const kinds = chosen.map(({ type }) => modelsOf(type));
  const [first = []] = kinds;
  const isLikeFirst = (models: ResolvedModel[]): boolean =>
    models.every(({ declared }) => first.some((model) => model.declared === declared));
  if (kinds.every(isLikeFirst)) return;
  const names = [...new Set(kinds.flat().map(({ name }) => name))].join(' and ');
  warn(
    chooser,
    'ChooserMeetsSeveralModels',
    `${WHERE}: the chooser is asked about ${names}, and cannot tell them apart, so a rule for one ` +
      'may open the other. Give a field its own view with NestedView(), or write the chooser as ' +
      '(req, record, model) => view, which also says that this is meant.',
  );
}
