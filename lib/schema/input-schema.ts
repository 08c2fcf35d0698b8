// JSON Schema for what a plan accepts.
import { builtInId, refuses } from '../constraints/built-in.js';
import type { Constraint, JsonSchema, ValueKind } from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import { kindOf } from '../model/resolve/resolved.js';
import { isRequired } from '../validation/plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../validation/plan/plan.js';
import type { Definitions } from './definitions.js';
import { addKeywords, ANY_SCALAR, asJson, documented, objectSchema, orNull } from './keywords.js';

const METHOD_WORDS = { trim: 'trimmed', toLowerCase: 'lower-cased', toUpperCase: 'upper-cased' };
// The transform of the same name sees to these before they run.
const MET_BY_TRANSFORM = /^yup\.string\.(?:trim|lowercase|uppercase)$/;

/** Adds the keywords of the rules, and returns the names of those that have none. */
function addRules(schema: JsonSchema, rules: readonly Constraint[], kind: ValueKind): string[] {
  return rules.flatMap(({ definition: { jsonSchema }, params, code }) => {
    const keywords = typeof jsonSchema === 'function' ? jsonSchema(params, kind) : jsonSchema;
    if (keywords) addKeywords(schema, asJson(keywords) as JsonSchema);
    return keywords ? [] : [code];
  });
}

function alsoChecked(names: readonly string[]): string[] {
  return names.length > 0 ? [`Also checked: ${[...new Set(names)].join(', ')}.`] : [];
}

function transformRemark({ transformation }: ValuePlan): string[] {
  if (!transformation) return [];
  const words = transformation.methods?.map((name) => METHOD_WORDS[name]) ?? ['transformed'];
  return [`It is ${words.join(' and ')} before it is checked.`];
}

/** The groups that no other active group extends, which is what the route named. */
function groupLabel({ groups }: ObjectPlan): string {
  const all = [...groups];
  const named = all.filter(
    (group) => !all.some((it) => it !== group && it.lineage.includes(group)),
  );
  const labels = named
    .filter((group) => named.length > 1 || group !== Default)
    .map(({ name }) => name);
  return labels.sort().join('');
}

export class InputSchemas {
  constructor(
    private readonly definitions: Definitions,
    private readonly rejectsUnknown: boolean,
  ) {}

  /** `allowsNull` is what the place allows: a field does, a parameter or the root does not. */
  value(plan: ValuePlan, allowsNull: boolean): JsonSchema {
    const { type, shape, fallback, transformation } = plan;
    const takesNull = allowsNull && !refuses(plan.rules, null);
    if (plan.dropsNull) {
      return documented(takesNull ? { type: 'null' } : { not: {} }, type.documentation, [
        'Leave it out.',
      ]);
    }
    const rules = plan.rules.filter(
      (rule) => !(transformation && MET_BY_TRANSFORM.test(builtInId(rule) ?? '')),
    );
    let schema = this.shape(plan);
    const unexpressed = addRules(schema, rules, kindOf(shape));
    if (plan.typeCheck) unexpressed.push('its type');
    if (takesNull) schema = orNull(schema);
    else if (shape.kind === 'json') addKeywords(schema, { not: { type: 'null' } });
    if (fallback?.fixed) schema.default = asJson(fallback.fixed.value);
    return documented(schema, type.documentation, [
      ...transformRemark(plan),
      ...alsoChecked(unexpressed),
    ]);
  }

  private shape({ shape, type, isInteger, isClosed }: ValuePlan): JsonSchema {
    switch (shape.kind) {
      case 'list':
        return { type: 'array', items: this.value(shape.element, shape.element.isNullable) };
      case 'map':
        return {
          type: 'object',
          additionalProperties: this.value(shape.element, shape.element.isNullable),
        };
      case 'object':
        return this.object(shape.object, isClosed);
      case 'union':
        return {
          oneOf: [...shape.variants.values()].map((variant) => this.object(variant, false)),
        };
      case 'json':
        return {};
      case 'mixed':
        return { anyOf: [...ANY_SCALAR] };
      case 'date':
        return {
          type: 'string',
          anyOf: [
            { type: 'string', format: 'date-time' },
            { type: 'string', format: 'date' },
          ],
        };
      default:
        if (type.constant !== undefined) return { type: 'string', const: type.constant };
        return { type: isInteger ? 'integer' : shape.kind };
    }
  }

  private object(plan: ObjectPlan, isClosed: boolean): JsonSchema {
    const { model, fields, computed, isPartial } = plan;
    const build = (): JsonSchema => {
      const schema = objectSchema(
        fields.map(({ wireName, value }) => [
          wireName,
          this.value(value, value.type.constant === undefined),
        ]),
        fields.filter((field) => isRequired(plan, field)).map((field) => field.wireName),
        isClosed || this.rejectsUnknown,
      );
      const names = [
        ...computed.map((getter) => getter.wireName),
        ...addRules(schema, plan.rules, 'object'),
      ];
      return documented(schema, model.documentation, alsoChecked(names));
    };
    if (model.isWrapper) return build();
    const suffix = (isPartial ? 'Patch' : '') + (this.rejectsUnknown ? 'Strict' : '');
    const name = model.name + groupLabel(plan) + suffix;
    return this.definitions.refer(plan, [name, `${name}Input`], build);
  }
}
