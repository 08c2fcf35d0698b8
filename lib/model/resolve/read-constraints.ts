// The constraints among some annotations, each checked against the type that it is put on.
import { DefinitionError } from '../../support/definition-error.js';
import type { AnnotationData } from '../declare/annotation-data.js';
import type { Constraint } from '../declare/constraint.js';
import type { Codec } from '../types/define-type.js';
import { leafOf } from '../types/leaf.js';
import { kindOf, typeName } from './resolved.js';
import type { Shape } from './resolved.js';

/** A codec may give any value, so only presence rules and the user's own can check what it gave. */
function assertFitsCodec(where: string, { name, isJsonText }: Codec, rule: Constraint): void {
  const { traits } = rule.definition;
  if (!traits || traits.presence) return;
  throw new DefinitionError(
    `${where}: ${rule.definition.name} cannot check what ${name} gives. Put it on the ` +
      (isJsonText ? 'type inside jsonText(), ' : 'type\'s "wire", ') +
      'as in Field(type, rule).',
  );
}

function assertFits(where: string, shape: Shape, rule: Constraint): void {
  if (shape.kind === 'codec') return assertFitsCodec(where, shape.codec, rule);
  const { name, types, traits } = rule.definition;
  const kind = kindOf(shape);
  if (!types || types.includes(kind) || (traits?.countsBytes && leafOf(shape)?.byteLength)) return;
  throw new DefinitionError(
    `${where}: ${name} cannot check this type (${typeName(shape)}); it checks ${types.join(', ')}. ` +
      (kind === 'list'
        ? `To check the elements, write [Field(type, ${name}())].`
        : 'Remove it or change the type.'),
  );
}

export function readConstraints(
  where: string,
  shape: Shape,
  annotations: readonly AnnotationData[],
): Constraint[] {
  const rules: Constraint[] = [];
  annotations.forEach((annotation) => {
    if (annotation.kind === 'Rule') rules.push(...annotation.constraintsFor(where, kindOf(shape)));
    else if (annotation.kind === 'constraint') rules.push(annotation.constraint);
  });
  rules.forEach((rule) => assertFits(where, shape, rule));
  return rules;
}
