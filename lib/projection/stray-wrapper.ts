// A handler that sends `{ user }` in place of `user` gets an error that names this mistake.
import { modelsOf } from '../model/resolve/resolved.js';
import { isList, isObject, isPlainObject } from '../support/objects.js';
import type { OutputPlan } from './output-plan.js';
import type { Mismatch } from './projection-error.js';

/** Whether the body has just one key, which is no field of the model and holds a record or a list. */
export function isStrayWrapper(
  data: unknown,
  plan: OutputPlan,
  { segments, isAbsence }: Mismatch,
): boolean {
  const [first, ...others] = isPlainObject(data) ? Object.entries(data) : [];
  if (!first || others.length > 0) return false;
  const [key, inner] = first;
  if (plan.kind === 'list') return isList(inner);
  const isField = modelsOf(plan.type).some(({ fields }) => fields.some((it) => it.key === key));
  return isAbsence && segments.length === 1 && isObject(inner) && !isField;
}

export function wrapperFix(root: string | undefined): string {
  const advice =
    root === undefined
      ? 'and give jsonView() the option root if the client should get the wrapper'
      : `since root adds "${root}" itself`;
  return `The data is wrapped in one key: send what is inside it, ${advice}.`;
}
