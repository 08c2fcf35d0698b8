// Warnings that concern one direction, and so wait until a model is used for input or for output.
import { warn } from '../../support/warnings.js';
import { modelsOf, typesBelow } from './resolved.js';
import type { ResolvedModel, ResolvedType } from './resolved.js';

function modelsBelow(type: ResolvedType): Set<ResolvedModel> {
  return new Set([...typesBelow(type)].flatMap(modelsOf));
}

export function warnOfInputUse(type: ResolvedType): void {
  for (const model of modelsBelow(type)) {
    for (const field of model.fields) {
      if (typeof field.from !== 'string' || field.access.writers) continue;
      if (field.type.constraints.length === 0) continue;
      warn(
        field,
        'FromOnInput',
        `${model.name}.${field.key}: From makes the field read-only, so what a client sends for it ` +
          'is dropped unchecked. To accept it, add Writable(), or use JsonName for another name on ' +
          'the wire. If this is meant, add ReadOnly().',
      );
    }
  }
}

export function warnOfOutputUse(type: ResolvedType): void {
  for (const model of modelsBelow(type)) {
    for (const limit of model.limits) {
      if (limit.reads) continue;
      warn(
        limit,
        'NoReads',
        `${model.name}: its LimitView does not say what it reads, so a record that was loaded ` +
          "without such a property can be taken for the caller's own. List them, as in " +
          "reads: ['id']. If it needs nothing of the record, write reads: [].",
      );
    }
  }
}
