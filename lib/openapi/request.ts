// The parameters and the body of one endpoint.
import type { OperationOptions, ValidateInfo } from '../express/middleware-info.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { mentionedGroups } from '../model/resolve/mentions.js';
import type { Definitions } from '../schema/definitions.js';
import { needsFile, takesFiles } from '../schema/files.js';
import { InputSchemas } from '../schema/input-schema.js';
import { allOf, anyOf, rooted } from '../schema/keywords.js';
import type { Dictionary } from '../support/objects.js';
import { planInput } from '../validation/plan/plan.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import { objectsOf } from '../validation/plan/walks.js';
import type { ListedEndpoint } from './listing.js';
import { describeParameters } from './parameters.js';
import type { PlannedValidate } from './parameters.js';
import { linksOf } from './routes/chains.js';

/** Each list of groups that a `validate` may use: its own, or one for each group that may be chosen. */
export function groupChoices(
  { type, groups }: ValidateInfo,
  operation: OperationOptions,
): (readonly GroupOrSequence[])[] {
  return groups ? [groups] : (operation.groups ?? mentionedGroups(type)).map((group) => [group]);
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

/** The name and the encoding of each part that holds files. */
function encodingsOf({ info: { root }, plans }: PlannedValidate): [string, Dictionary][] {
  const parts =
    root === undefined
      ? plans.flatMap(objectsOf).flatMap(({ fields }) => fields)
      : plans.map((value) => ({ wireName: root, value }));
  const withFiles = parts.filter(({ value }) => takesFiles(value));
  return withFiles.map(({ wireName, value }) => [wireName, encodingOf(value)]);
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
    const encoding = Object.fromEntries(checks.flatMap(encodingsOf));
    content['multipart/form-data'] = { schema: bodySchema(checks), encoding };
  }
  const inJson = checks.map((check) => ({
    ...check,
    plans: check.plans.filter((plan) => !needsFile(plan)),
    schemas: check.schemas.withoutFiles(),
  }));
  if (inJson.every(({ plans }, at) => plans.length > 0 || checks[at]?.plans.length === 0)) {
    content['application/json'] = { schema: bodySchema(inJson) };
  }
  return { required: true, content };
}

export function describeRequest(endpoint: ListedEndpoint, definitions: Definitions): Dictionary {
  const checks = linksOf(endpoint.middleware, 'validate').map(({ info, positions }) => ({
    info,
    positions,
    plans: groupChoices(info, endpoint.operation).map((chosen) =>
      planInput(info.type, chosen, info.settings.partial),
    ),
    schemas: new InputSchemas(definitions, info.settings),
  }));
  const parameters = describeParameters(checks, endpoint);
  const bodies = checks.filter(({ info }) => info.source === 'body');
  return {
    ...(parameters.length > 0 && { parameters }),
    ...(bodies.length > 0 && { requestBody: describeBody(bodies) }),
  };
}
