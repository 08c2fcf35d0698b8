// A yup test may blame another field, as `createError({ path: 'confirm' })` does.
import { parsePath } from '../../support/path.js';
import { elementsOf, objectsOf } from '../plan/walks.js';
import { pathEntriesOf, ValueNode } from './value-node.js';

/** A member's node, with a path but no value. `key` may also be a wire name, as in `ctx.path`. */
function memberOf(node: ValueNode, key: string): ValueNode | undefined {
  const { plan } = node;
  const fields = objectsOf(plan).flatMap((object) => object.fields);
  const field = fields.find((it) => it.key === key) ?? fields.find((it) => it.wireName === key);
  if (field) return new ValueNode(field.value, node, field.wireName, field.order);
  const isMap = plan.shape.kind === 'map';
  const element = elementsOf(plan)[plan.shape.kind === 'tuple' ? Number(key) : 0];
  if (!element || !(isMap || /^\d+$/.test(key))) return undefined;
  return new ValueNode(element, node, isMap ? key : Number(key), isMap ? 0 : Number(key));
}

function follow(start: ValueNode | undefined, keys: readonly string[]): ValueNode | undefined {
  return keys.reduce((node, key) => node && memberOf(node, key), start);
}

/**
 * The place of the field that `path` names: from the root as in yup, or else from the object around
 * `node`, since a model does not know where it is nested. `undefined` if the path names a member of
 * the value, or no field.
 */
export function otherField(root: ValueNode, node: ValueNode, path: string): ValueNode | undefined {
  const keys = parsePath(path);
  if (objectsOf(node.plan).length > 0 && follow(node, keys.slice(0, 1))) return undefined;
  let around: ValueNode | undefined;
  let at: ValueNode | undefined = root;
  for (const { segment } of pathEntriesOf(node)) {
    if (at && objectsOf(at.plan).length > 0) around = at;
    at = follow(at, [String(segment)]);
  }
  // In a map at the root, any single key would name an entry.
  const isMap = root.plan.shape.kind === 'map' && keys.length === 1;
  const other = (isMap ? undefined : follow(root, keys)) ?? follow(around, keys);
  if (other) other.value = node.sent ?? node.value;
  return other;
}
