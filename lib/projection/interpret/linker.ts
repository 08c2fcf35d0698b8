// Turns plans into functions.
import { readProperty } from '../../model/resolve/record-access.js';
import { assertView } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { cached } from '../../support/cache.js';
import type { Dictionary } from '../../support/objects.js';
import { isRecursive, planChosen } from '../plan.js';
import type { FieldOutput, ObjectOutput, OutputPlan } from '../plan.js';
import { below, Misfit } from '../projection-error.js';
import {
  asRecord,
  guardCycles,
  projectJson,
  projectList,
  projectMap,
  projectScalar,
} from './values.js';
import type { Step } from './values.js';

export interface LinkedField extends FieldOutput {
  readonly step: Step;
}

/** Makes the step that copies an object's fields, or declines. */
export type ObjectCompiler = (
  fields: readonly LinkedField[],
  omitNull: boolean,
) => Step | undefined;

function interpretObject(fields: readonly LinkedField[], omitNull: boolean): Step {
  return (source, journey) => {
    const record = asRecord(source);
    const result: Dictionary = {};
    for (const { key, wireName, compute, step } of fields) {
      try {
        const raw = compute ? compute(record) : readProperty(record, key);
        const value = raw === null || raw === undefined ? raw : step(raw, journey);
        if (value !== undefined && (value !== null || !omitNull)) result[wireName] = value;
      } catch (error) {
        throw below(wireName, error);
      }
    }
    return result;
  };
}

export class Linker {
  private readonly objects = new WeakMap<ObjectOutput, Step>();

  constructor(
    private readonly omitNull: boolean,
    private readonly compile?: ObjectCompiler,
  ) {}

  link(plan: OutputPlan): Step {
    switch (plan.kind) {
      case 'list': {
        const element = this.link(plan.element);
        return (value, journey) => projectList(value, element, journey);
      }
      case 'map': {
        const element = this.link(plan.element);
        return (value, journey) => projectMap(value, element, journey, this.omitNull);
      }
      case 'object':
        return this.linkObject(plan.object);
      case 'union':
        return this.linkUnion(plan.tag, plan.variants);
      case 'chosen':
        return this.linkChosen(plan);
      case 'json':
        return projectJson;
      default:
        return projectScalar;
    }
  }

  private linkObject(plan: ObjectOutput): Step {
    const known = this.objects.get(plan);
    if (known) return known;
    // Fields that lead back here are linked to this stand-in.
    this.objects.set(plan, (value, journey) => step(value, journey));
    const fields = plan.fields.map((field) => ({ ...field, step: this.link(field.value) }));
    const copy = this.compile?.(fields, this.omitNull) ?? interpretObject(fields, this.omitNull);
    const step = isRecursive(plan) ? guardCycles(copy) : copy;
    this.objects.set(plan, step);
    return step;
  }

  private linkUnion(tag: string, variants: ReadonlyMap<string, ObjectOutput>): Step {
    const steps = new Map<unknown, Step>();
    for (const [name, variant] of variants) steps.set(name, this.linkObject(variant));
    return (value, journey) => {
      const step = steps.get(readProperty(asRecord(value), tag));
      if (step) return step(value, journey);
      throw below(tag, new Misfit(`the tag must be one of ${[...variants.keys()].join(', ')}.`));
    };
  }

  private linkChosen({ type }: OutputPlan): Step {
    const steps = new WeakMap<View, Step>();
    return (value, journey) => {
      // A misfit is reported as one, before the chooser can trip over it.
      asRecord(value);
      const view = journey.choose?.(value);
      assertView('The chooser of jsonView()', view);
      return cached(steps, view, () => this.link(planChosen(type, view)))(value, journey);
    };
  }
}
