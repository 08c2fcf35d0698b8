// Turns plans into functions that copy.
import type { ObjectOutput, OutputPlan } from '../plan.js';
import { copyJson, copyList, copyMap, copyTuple } from './containers.js';
import type { Elements } from './containers.js';
import { interpretObject, linkField } from './fields.js';
import type { LinkedField } from './fields.js';
import type { Step } from './journey.js';
import { linkChosen, linkObject, linkUnion } from './records.js';
import { scalarStep, staysAValue } from './scalars.js';

/** Makes the step that copies an object's fields, or declines. */
export type ObjectCompiler = (
  fields: readonly LinkedField[],
  omitNull: boolean,
) => Step | undefined;

export class Linker {
  private readonly objects = new WeakMap<ObjectOutput, Step>();

  constructor(
    readonly omitNull: boolean,
    private readonly compile?: ObjectCompiler,
  ) {}

  link(plan: OutputPlan): Step {
    switch (plan.kind) {
      case 'list':
        return this.list(this.elements(plan.element));
      case 'tuple': {
        const places = plan.elements.map((element) => this.elements(element));
        return (value, journey) => copyTuple(value, places, journey);
      }
      case 'map': {
        const elements = this.elements(plan.element);
        return (value, journey) => copyMap(value, elements, journey, this.omitNull);
      }
      case 'object':
        return this.object(plan.object);
      case 'union':
        return linkUnion(plan, (variant) => this.object(variant));
      case 'chosen':
        return linkChosen(plan, (chosen) => this.link(chosen));
      case 'json':
        return plan.isEnsured ? staysAValue(copyJson) : copyJson;
      default:
        return scalarStep(plan.kind, plan);
    }
  }

  list(elements: Elements): Step {
    return (value, journey) => copyList(value, elements, journey);
  }

  fields({ fields }: ObjectOutput): LinkedField[] {
    return fields.map((field) => linkField(field, this.link(field.value), this.omitNull));
  }

  private elements(plan: OutputPlan): Elements {
    return { plan, step: this.link(plan) };
  }

  private object(plan: ObjectOutput): Step {
    return linkObject(this.objects, plan, () => {
      const fields = this.fields(plan);
      return this.compile?.(fields, this.omitNull) ?? interpretObject(fields);
    });
  }
}
