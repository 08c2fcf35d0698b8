// Mistakes in yup schemas that matter only for input, so a model that is only sent may have them.
import { elementTypesOf, modelsBelow } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import { isLeaf } from '../../model/types/leaf.js';
import { DefinitionError } from '../../support/definition-error.js';
import { warn } from '../../support/warnings.js';
import { assertNoAsyncFunctions, siblingsNamedBy } from '../../yup/functions.js';
import type { YupSchema } from '../../yup/schema.js';

/** The schemas of a value, of its `Rule()`s and of its elements, which all have the same siblings. */
function schemasOf(type: ResolvedType): readonly YupSchema[] {
  const hasRule = type.constraints.some(({ definition }) => definition.yupSchema);
  if (!hasRule && isLeaf(type.shape)) return type.schemas;
  const ofRules = type.constraints.flatMap(({ definition }) => definition.yupSchema ?? []);
  return [...type.schemas, ...ofRules, ...elementTypesOf(type).flatMap(schemasOf)];
}

/** A codec's `wire` is checked by itself, before the object around it is complete. */
function checkWires(where: string, type: ResolvedType): void {
  const { shape } = type;
  if (isLeaf(shape)) return;
  if (shape.kind !== 'codec')
    return elementTypesOf(type).forEach((each) => checkWires(where, each));
  for (const schema of schemasOf(shape.wire)) {
    assertNoAsyncFunctions(where, schema);
    const [name] = siblingsNamedBy(schema);
    if (name === undefined) continue;
    throw new DefinitionError(
      `${where}: a rule inside ${shape.codec.name} names the field "${name}", which a type cannot ` +
        'see. Put the rule on the field or on the model.',
    );
  }
  checkWires(where, shape.wire);
}

function checkField(model: ResolvedModel, field: ResolvedField): void {
  const where = `${model.name}.${field.key}`;
  checkWires(where, field.type);
  schemasOf(field.type).forEach((schema) => {
    assertNoAsyncFunctions(where, schema);
    siblingsNamedBy(schema).forEach((name) => {
      if (model.fields.some(({ key }) => key === name)) return;
      warn(
        field,
        'UnknownSibling',
        `${where}: a ref() or a when() names "${name}", which is no field of ${model.name}, so no ` +
          'input gives it a value and the rule may never apply. Name the property of a field, or ' +
          `write "$${name}" for the context. If it is meant to be stored only, declare it ReadOnly().`,
      );
    });
  });
}

/** Refuses an `async` function that nothing would await, and warns of a sibling that does not exist. */
export function checkYupSchemas(root: ResolvedType): void {
  for (const schema of schemasOf(root)) assertNoAsyncFunctions('The whole input', schema);
  for (const model of modelsBelow(root)) model.fields.forEach((field) => checkField(model, field));
}
