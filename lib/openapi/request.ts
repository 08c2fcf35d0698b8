// The parameters and the body of one endpoint.
import type { InputFacts } from '../express/routes/route-facts.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { mentionedGroups } from '../model/resolve/mentions.js';
import type { Definitions } from '../schema/definitions.js';
import { InputSchemas } from '../schema/input-schema.js';
import { anyOf } from '../schema/keywords.js';
import type { Dictionary } from '../support/objects.js';
import { isRequired, objectsOf, planInput } from '../validation/plan/plan.js';
import type { ValuePlan } from '../validation/plan/plan.js';
import { flatten, select } from '../validation/plan/selection.js';

const LOCATIONS = {
  params: 'path',
  query: 'query',
  headers: 'header',
  cookies: 'cookie',
  signedCookies: 'cookie',
};

/** One plan, or one for each group that may be chosen. */
function plansOf(facts: InputFacts, possible: readonly GroupOrSequence[] | undefined): ValuePlan[] {
  const { type, groups, settings } = facts;
  const choices = groups ? [groups] : (possible ?? mentionedGroups(type)).map((group) => [group]);
  return choices.map((chosen) => planInput(type, flatten(select(chosen)), settings.partial));
}

function parametersOf(location: string, plans: ValuePlan[], schemas: InputSchemas): Dictionary[] {
  const objects = plans.flatMap(objectsOf);
  const fields = objects.flatMap((object) =>
    object.fields.filter(({ value }) => !value.dropsNull).map((field) => ({ object, field })),
  );
  return [...new Set(fields.map(({ field }) => field.wireName))].map((name) => {
    const uses = fields.filter(({ field }) => field.wireName === name);
    const requiring = uses.filter(({ object, field }) => isRequired(object, field));
    const { description, deprecated, ...schema } = anyOf(
      uses.map(({ field }) => schemas.value(field.value, false)),
    );
    const isObject = uses.some(({ field }) => /object|map|union/.test(field.value.shape.kind));
    return {
      name,
      in: location,
      required: location === 'path' || requiring.length === objects.length,
      ...(description !== undefined && { description }),
      ...(deprecated !== undefined && { deprecated }),
      ...(isObject && location === 'query' && { style: 'deepObject', explode: true }),
      schema,
    };
  });
}

export function describeRequest(
  inputs: readonly InputFacts[],
  pathNames: readonly string[],
  possible: readonly GroupOrSequence[] | undefined,
  definitions: Definitions,
): Dictionary {
  const parameters = new Map<string, Dictionary>();
  for (const name of pathNames) {
    parameters.set(`path ${name}`, {
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    });
  }
  const bodies: JsonSchema[] = [];
  for (const facts of inputs) {
    const plans = plansOf(facts, possible);
    const schemas = new InputSchemas(definitions, facts.settings);
    if (facts.source === 'body') {
      bodies.push(anyOf(plans.map((plan) => schemas.value(plan, false))));
      continue;
    }
    for (const parameter of parametersOf(LOCATIONS[facts.source], plans, schemas)) {
      const key = `${LOCATIONS[facts.source]} ${parameter.name as string}`;
      // A model may declare path parameters that only some of its routes have.
      if (facts.source !== 'params' || parameters.has(key)) parameters.set(key, parameter);
    }
  }
  const schema = bodies.length > 1 ? { allOf: bodies } : bodies[0];
  return {
    ...(parameters.size > 0 && { parameters: [...parameters.values()] }),
    ...(schema && { requestBody: { required: true, content: { 'application/json': { schema } } } }),
  };
}
