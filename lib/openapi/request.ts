// The parameters and the body of one endpoint.
import type { JsonViewInfo, ValidateInfo } from '../express/middleware-info.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { mentionedGroups } from '../model/resolve/mentions.js';
import type { Definitions } from '../schema/definitions.js';
import { needsFile, takesFiles } from '../schema/files.js';
import { InputSchemas } from '../schema/input-schema.js';
import { allOf, anyOf, rooted } from '../schema/keywords.js';
import type { Dictionary } from '../support/objects.js';
import { objectsOf, planInput } from '../validation/plan/plan.js';
import { flatten, select } from '../validation/plan/selection.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import type { ListedEndpoint } from './listing.js';
import { describeParameters } from './parameters.js';
import type { PlannedValidate } from './parameters.js';

function plansOf(
  info: ValidateInfo,
  possibleGroups: readonly GroupOrSequence[] | undefined,
): ValuePlan[] {
  const { type, groups, settings } = info;
  const choices = groups
    ? [groups]
    : (possibleGroups ?? mentionedGroups(type)).map((group) => [group]);
  return choices.map((chosen) => planInput(type, flatten(select(chosen)), settings.partial));
}

/**
 * The multipart encoding of a field with files. An object that holds files needs bracket names,
 * because JSON text cannot contain a file.
 */
function encodingOf({ shape }: ValuePlan): Dictionary {
  if (shape.kind === 'list' && shape.element.shape.kind === 'file')
    return encodingOf(shape.element);
  if (shape.kind !== 'file') return { style: 'deepObject', explode: true };
  return { contentType: shape.types?.join(', ') ?? '*/*' };
}

function partsWithFiles({
  info: { root },
  plans,
}: PlannedValidate): (readonly [string, ValuePlan])[] {
  const parts =
    root === undefined
      ? plans.flatMap(objectsOf).flatMap(({ fields }) => fields)
      : plans.map((value) => ({ wireName: root, value }));
  return parts.filter(({ value }) => takesFiles(value)).map((part) => [part.wireName, part.value]);
}

function bodySchema(checks: readonly PlannedValidate[]): JsonSchema {
  return allOf(
    checks.map(({ info: { root, settings }, plans, schemas }) => {
      const bare = anyOf(plans.map((plan) => schemas.value(plan, false)));
      return rooted(root, bare, settings.unknown === 'reject');
    }),
  );
}

function describeBody(checks: readonly PlannedValidate[]): Dictionary {
  const content: Dictionary = {};
  if (checks.some(({ plans }) => plans.some(takesFiles))) {
    const parts = checks.flatMap(partsWithFiles);
    const encoding = Object.fromEntries(parts.map(([name, plan]) => [name, encodingOf(plan)]));
    content['multipart/form-data'] = { schema: bodySchema(checks), encoding };
  }
  const inJson = checks.map(({ info, plans, schemas }) => ({
    info,
    plans: plans.filter((plan) => !needsFile(plan)),
    schemas: schemas.withoutFiles(),
  }));
  if (inJson.every(({ plans }, at) => plans.length > 0 || checks[at]?.plans.length === 0)) {
    content['application/json'] = { schema: bodySchema(inJson) };
  }
  return { required: true, content };
}

export function describeRequest(
  endpoint: ListedEndpoint,
  output: JsonViewInfo | undefined,
  definitions: Definitions,
): Dictionary {
  const checks = endpoint.middleware
    .filter((info) => info.kind === 'validate')
    .map((info) => ({
      info,
      plans: plansOf(info, endpoint.operation.groups),
      schemas: new InputSchemas(definitions, info.settings),
    }));
  const parameters = describeParameters(checks, endpoint.parameters, output);
  const bodies = checks.filter(({ info }) => info.source === 'body');
  return {
    ...(parameters.length > 0 && { parameters }),
    ...(bodies.length > 0 && { requestBody: describeBody(bodies) }),
  };
}
