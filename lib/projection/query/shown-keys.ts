// An order or a filter gives a value away as surely as a body does. So a key must name a value that
// the view shows to every caller, and that a query can reach.
import { assertView } from '../../model/declare/views.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedField } from '../../model/resolve/resolved.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList } from '../../support/objects.js';
import { parsePath } from '../../support/path.js';
import { elementsOf, objectsIn } from '../output-plan.js';
import type { ObjectOutput, OutputPlan } from '../output-plan.js';
import { planOutput } from '../plan.js';

interface ShownKey {
  /** The path that a client writes. */
  readonly wirePath: string;
  /** The path in the stored record. It differs from the key where `From` gives a path. */
  readonly recordPath: string;
  readonly field: ResolvedField;
  readonly plan: OutputPlan;
}

type Refuse = (problem: string) => never;

function inObject(object: ObjectOutput, [key, ...rest]: string[], refuse: Refuse): ShownKey {
  const { model, view } = object;
  const field = model.fields.find((each) => each.key === key);
  if (!field) refuse(`${model.name} has no field "${key}". Write property names, not wire names.`);
  const name = `${model.name}.${key}`;
  const sent = object.fields.find((each) => each.key === key);
  if (!sent) refuse(`the view ${view?.name} hides ${name}, and a query by it would give it away.`);
  if (sent.hiddenBy.length > 0) {
    refuse(`a LimitView can hide ${name}, and a query by it would give it away.`);
  }
  if (field.isGetter || typeof field.from === 'function') {
    refuse(`a function computes ${name}, so the record has no path for it. Give From a path.`);
  }
  const mask = sent.value.codecs.find(({ read }) => !read);
  if (mask) {
    refuse(
      `the type ${mask.name} changes what ${name} sends, and a query would give the stored value ` +
        'away. If it only converts the value, give the type a "read".',
    );
  }
  const stored = field.from === undefined ? [field.key] : parsePath(field.from);
  if (stored.some((each) => /^\d+$/.test(each))) refuse(`the path of ${name} leads into a list.`);
  const here = { wirePath: field.wireName, recordPath: stored.join('.'), field, plan: sent.value };
  if (rest.length === 0) return here;
  const inner = inValue(sent.value, rest, refuse);
  return {
    ...inner,
    wirePath: `${here.wirePath}.${inner.wirePath}`,
    recordPath: `${here.recordPath}.${inner.recordPath}`,
  };
}

function inValue(plan: OutputPlan, keys: string[], refuse: Refuse): ShownKey {
  if (elementsOf(plan).length > 0)
    refuse('it lies in a list or a map, so a record has no one value for it.');
  const objects = plan.codecs.length === 0 ? objectsIn(plan) : [];
  const [first, ...others] = objects.map((object) => inObject(object, keys, refuse));
  if (!first) refuse('it leads into a value that is stored whole.');
  if (others.some((it) => it.wirePath !== first.wirePath || it.recordPath !== first.recordPath)) {
    refuse('the variants of its union name it differently.');
  }
  return first;
}

/** `problemOf` says why a key that the view shows will still not do. */
export function shownKeys(
  where: string,
  [model, view, keys, ...extra]: readonly unknown[],
  problemOf: (shown: ShownKey, key: string) => string | false,
): ShownKey[] {
  const type = resolveTarget(where, model);
  assertView(where, view);
  const isText = (key: unknown): key is string => typeof key === 'string';
  if (!isList(keys) || keys.length === 0 || !keys.every(isText) || extra.length > 0) {
    throw new DefinitionError(
      `${where}: pass a model, a view and an array of keys, such as ['title'].`,
    );
  }
  const plan = planOutput(type, view);
  return [...new Set(keys)].map((key) => {
    const refuse: Refuse = (problem) => {
      throw new DefinitionError(`${where}: "${key}" cannot be a key: ${problem}`);
    };
    const shown = inValue(plan, key.split('.'), refuse);
    const problem = problemOf(shown, key);
    return problem ? refuse(problem) : shown;
  });
}
