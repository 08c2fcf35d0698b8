// A handler that sends `{ user }` in place of `user` is told so, and not that a field is missing.
import { modelsOf } from '../model/resolve/resolved.js';
import { isList, isObject, isPlainObject } from '../support/objects.js';
import type { OutputPlan } from './plan.js';
import type { Misfit } from './projection-error.js';

/** Whether the body is one key that the model lacks, around what the plan looked for in the body itself. */
export function isStrayWrapper(
  data: unknown,
  plan: OutputPlan,
  { segments, isAbsence }: Misfit,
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
