// JSON Schema for what a plan sends. It states required fields, `null` and choices only if the view
// ensures them, and states no other rules.
import type { JsonSchema } from '../model/declare/constraint.js';
import type { View } from '../model/declare/views.js';
import { isAlwaysSent } from '../projection/output-plan.js';
import type { ObjectOutput, OutputPlan } from '../projection/output-plan.js';
import { planChosen } from '../projection/plan.js';
import type { Definitions } from './definitions.js';
import { anyOf, asJson, documented, objectSchema, orNull, tupleSchema } from './keywords.js';

export class OutputSchemas {
  constructor(
    private readonly definitions: Definitions,
    /** The views that the route's chooser may give. */
    private readonly views: readonly View[] = [],
  ) {}

  value(plan: OutputPlan, allowsNull = plan.isNullable): JsonSchema {
    const { constant, documentation } = plan.type;
    let schema = constant === undefined ? this.shape(plan) : { type: 'string', const: constant };
    const members = 'choices' in plan ? plan.choices?.members : undefined;
    if (members) schema = members.length > 0 ? { ...schema, enum: [...members] } : { not: {} };
    if (allowsNull) schema = orNull(schema);
    else if (plan.kind === 'json' && plan.isEnsured) schema = { not: { type: 'null' } };
    return documented(schema, documentation);
  }

  private shape(plan: OutputPlan): JsonSchema {
    switch (plan.kind) {
      case 'list':
        return { type: 'array', items: this.value(plan.element) };
      case 'map':
        return { type: 'object', additionalProperties: this.value(plan.element) };
      case 'tuple':
        return tupleSchema(plan.elements.map((element) => this.value(element)));
      case 'object':
        return this.object(plan.object);
      case 'union':
        return { oneOf: [...plan.variants.values()].map((variant) => this.object(variant)) };
      case 'chosen':
        return anyOf(this.views.map((view) => this.shape(planChosen(plan, view))));
      case 'json':
        return {};
      case 'leaf':
        return asJson(plan.send.schema) as JsonSchema;
    }
  }

  private object(plan: ObjectOutput): JsonSchema {
    const { model, view, fields, limits, ownLimits, settings } = plan;
    const build = (): JsonSchema => {
      const schema = objectSchema(
        fields.map(({ wireName, value, omitsNull }) => [
          wireName,
          this.value(value, value.isNullable && !omitsNull),
        ]),
        fields.filter(isAlwaysSent).map(({ wireName }) => wireName),
        true,
      );
      return documented(schema, model.documentation);
    };
    if (model.isWrapper || !view) return build();
    const ownViews = ownLimits.flatMap((limit) => limit.views);
    const isLimitedFromAbove = limits.some((limit) => !ownViews.includes(limit));
    const isOwnRecord = ownLimits.length < model.limits.length;
    const limitation = isLimitedFromAbove ? 'Limited' : isOwnRecord ? 'Own' : '';
    const name = model.name + view.name + limitation + (settings.fields ? 'Sparse' : '');
    const fallback = name + (plan.asked ? 'Chosen' : '') + (settings.omitNull ? 'NonNull' : '');
    // The choosers of two routes may give different views, so each list of views gets a schema.
    const variant = plan.asked ? this.views.map((each) => each.name).join() : '';
    return this.definitions.refer(plan, [name, fallback], build, variant);
  }
}
