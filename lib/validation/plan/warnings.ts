// Warns of a declaration or an option that a check cannot honour.
import { modelsOf } from '../../model/resolve/resolved.js';
import { warn } from '../../support/warnings.js';
import type { Settings } from '../settings.js';
import { namedGroups } from './selection.js';
import type { ValuePlan } from './value-plan.js';
import { containersBelow, objectsBelow, objectsOf } from './walks.js';

function warnOfTag({ shape, type }: ValuePlan): void {
  if (shape.kind !== 'union' || !shape.ignoresWriters) return;
  const [variant] = shape.variants.values();
  if (!variant) return;
  const places = new Set(modelsOf(type).map(({ name }) => `${name}.${shape.tag}`));
  const groups = namedGroups(variant.groups).map(({ name }) => name);
  warn(
    type.shape,
    'UnwritableTag',
    `${[...places].join(', ')}: no variant's tag may be written in ${groups.join(', ')}, but a union ` +
      'needs its tag, so a client can pick any variant. Validate against the one variant that ' +
      'clients may send, or add Writable() to the tag of each that they may pick.',
  );
}

function warnOfPartial(root: ValuePlan): void {
  const [inner] = objectsOf(root).length > 0 || root.type.keyedBy ? [] : objectsBelow(root);
  if (!inner) return;
  const { kind } = root.shape;
  warn(
    root.type,
    'PartialIgnored',
    `${inner.model.name}: "partial" does nothing for a ${kind}, whose elements are checked whole ` +
      "and get their defaults. To patch the elements of a list, give it KeyedBy('id'). If whole " +
      'elements are meant, remove "partial".',
  );
}

/** Plans are cached, so this runs for each use of a plan, and not when the plan is made. */
export function warnOfPlan(root: ValuePlan, { partial, merge }: Settings): void {
  containersBelow(root).forEach(warnOfTag);
  if (partial && !(merge && root.shape.kind === 'map')) warnOfPartial(root);
}
