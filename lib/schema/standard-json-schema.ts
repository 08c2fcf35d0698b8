// The `jsonSchema` of a validator's `~standard`, as Standard JSON Schema defines it.
import { traitsOf } from '../constraints/built-in.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { DefinitionError } from '../support/definition-error.js';
import type { ObjectPlan, ShapePlan, ValuePlan } from '../validation/plan/value-plan.js';
import type { Settings } from '../validation/settings.js';
import { draft07, draft2020 } from './document.js';
import { InputSchemas } from './input-schema.js';

type Convert = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

export interface StandardJsonSchema {
  /** What the validator accepts. */
  readonly input: Convert;
  /** The clean value, as JSON holds it. */
  readonly output: Convert;
}

type Copies = Map<ObjectPlan, ObjectPlan>;

/** The plan that a clean value meets: it has property names, and defaults and transforms are done. */
function cleanValue(plan: ValuePlan, copies: Copies): ValuePlan {
  const done = { ...plan, fallback: undefined, transformation: undefined };
  const { decoding, leaf } = plan;
  // The wire's schema does not describe what such a type gives to the handler.
  if (decoding?.codec.read || leaf?.kind === 'custom') {
    return {
      ...done,
      shape: { kind: 'json' },
      decoding: undefined,
      rules: plan.rules.filter((rule) => traitsOf(rule).presence === 'given'),
    };
  }
  if (decoding)
    return { ...done, decoding: { ...decoding, wire: cleanValue(decoding.wire, copies) } };
  return { ...done, shape: cleanShape(plan.shape, copies) };
}

function cleanShape(shape: ShapePlan, copies: Copies): ShapePlan {
  if ('element' in shape) return { ...shape, element: cleanValue(shape.element, copies) };
  if ('object' in shape) return { ...shape, object: cleanObject(shape.object, copies) };
  if ('elements' in shape) {
    return { ...shape, elements: shape.elements.map((each) => cleanValue(each, copies)) };
  }
  if (!('variants' in shape)) return shape;
  const variants = [...shape.variants].map(([tag, it]) => [tag, cleanObject(it, copies)] as const);
  return { ...shape, variants: new Map(variants) };
}

function cleanObject(plan: ObjectPlan, copies: Copies): ObjectPlan {
  const known = copies.get(plan);
  if (known) return known;
  // The copy is stored before its fields are made, because a model may hold itself.
  const copy = { ...plan };
  copies.set(plan, copy);
  copy.fields = plan.fields.map((field) => ({
    ...field,
    wireName: field.key,
    aliases: undefined,
    value: cleanValue(field.value, copies),
  }));
  return copy;
}

function convert(plan: ValuePlan, settings: Settings, target: unknown): JsonSchema {
  if (target !== 'draft-2020-12' && target !== 'draft-07') {
    throw new DefinitionError(
      `validator(): the JSON Schema target must be 'draft-2020-12' or 'draft-07', got ${JSON.stringify(target)}.`,
    );
  }
  const draft = target === 'draft-07' ? draft07 : draft2020;
  return draft((definitions) => new InputSchemas(definitions, settings).value(plan, false));
}

export function standardJsonSchema(plan: ValuePlan, settings: Settings): StandardJsonSchema {
  return {
    input: (options) => convert(plan, settings, options?.target),
    output: (options) =>
      convert(cleanValue(plan, new Map()), { ...settings, emptyAsNull: false }, options?.target),
  };
}
