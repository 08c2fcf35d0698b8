// Random models as classes, for a spec and for the command that the spec runs.
import { view } from '../../lib/index.js';
import { buildModel, groups, views } from './models.js';

export const { V, W, X } = views;
export const Ensured = view('Ensured', { extends: [W], ensures: [groups.A] });

/** Gives the class the described fields, as the compiler's legacy output would. */
export function decorate(made, description) {
  const model = buildModel(description);
  for (const [key, field] of Object.entries(model.fields)) field(made.prototype, key, undefined);
  for (const annotation of model.annotations) annotation(made);
  return made;
}
