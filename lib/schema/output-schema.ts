// JSON Schema for what a plan sends. Output is filtered, not validated, so it promises the keys
// and their types, and neither presence nor limits.
import { isIntegerRule, yupTypeRules } from '../constraints/yup/rules.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { View } from '../model/declare/views.js';
import { planChosen } from '../projection/plan.js';
import type { ObjectOutput, OutputPlan } from '../projection/plan.js';
import type { Definitions } from './definitions.js';
import { ANY_SCALAR, anyOf, documented, objectSchema, orNull } from './keywords.js';

export class OutputSchemas {
  constructor(
    private readonly definitions: Definitions,
    private readonly omitNull: boolean,
    /** What a chooser may give. */
    private readonly views: readonly View[] = [],
  ) {}

  value(plan: OutputPlan, allowsNull = false): JsonSchema {
    const { constant, documentation } = plan.type;
    const schema = constant === undefined ? this.shape(plan) : { type: 'string', const: constant };
    return documented(
      allowsNull && constant === undefined ? orNull(schema) : schema,
      documentation,
    );
  }

  private element(plan: OutputPlan): JsonSchema {
    return this.value(plan, plan.type.schemas.at(-1)?.spec.nullable);
  }

  private shape(plan: OutputPlan): JsonSchema {
    switch (plan.kind) {
      case 'list':
        return { type: 'array', items: this.element(plan.element) };
      case 'map':
        return { type: 'object', additionalProperties: this.element(plan.element) };
      case 'object':
        return this.object(plan.object);
      case 'union':
        return { oneOf: [...plan.variants.values()].map((variant) => this.object(variant)) };
      case 'chosen':
        return anyOf(this.views.map((view) => this.shape(planChosen(plan.type, view))));
      case 'json':
        return {};
      case 'mixed':
        return { anyOf: [...ANY_SCALAR] };
      case 'date':
        return { type: 'string', format: 'date-time' };
      default:
        return {
          type: yupTypeRules(plan.type.schemas).some(isIntegerRule) ? 'integer' : plan.kind,
        };
    }
  }

  private object(plan: ObjectOutput): JsonSchema {
    const { model, view, fields } = plan;
    const build = (): JsonSchema => {
      const schema = objectSchema(
        fields.map(({ wireName, value }) => [wireName, this.value(value, !this.omitNull)]),
        fields.flatMap(({ wireName, value }) =>
          value.type.constant === undefined ? [] : [wireName],
        ),
        true,
      );
      return documented(schema, model.documentation);
    };
    if (model.isWrapper || !view) return build();
    const name = model.name + view.name;
    const fallback = name + (plan.asksAgain ? 'Chosen' : '') + (this.omitNull ? 'NonNull' : '');
    // What a chooser may give differs from route to route, and is part of the schema.
    const variant = plan.asksAgain ? this.views.map((each) => each.name).join() : '';
    return this.definitions.refer(plan, [name, fallback], build, variant);
  }
}
