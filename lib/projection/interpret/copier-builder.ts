import type { ObjectOutput, OutputPlan } from '../output-plan.js';
import { copyJson, copyList, copyMap } from './containers.js';
import type { Elements } from './containers.js';
import { fieldCopier, interpretObject } from './fields.js';
import type { FieldCopier } from './fields.js';
import { chosenCopier, objectCopier, unionCopier } from './records.js';
import { refusingNull, scalarCopier } from './scalars.js';
import type { Copier } from './state.js';

/** Generates the copier of one object. It gives `undefined` where generating code is forbidden. */
export type ObjectCompiler = (
  fields: readonly FieldCopier[],
  plan: ObjectOutput,
) => Copier | undefined;

/** Turns plans into functions that copy. */
export class CopierBuilder {
  private readonly objects = new WeakMap<ObjectOutput, Copier>();

  constructor(private readonly compile?: ObjectCompiler) {}

  build(plan: OutputPlan): Copier {
    switch (plan.kind) {
      case 'list': {
        const elements = this.elements(plan.element);
        return (value, state) => copyList(value, elements, state);
      }
      case 'tuple': {
        const places = plan.elements.map((element) => this.elements(element));
        return (value, state) => copyList(value, places, state);
      }
      case 'map': {
        const elements = this.elements(plan.element);
        return (value, state) => copyMap(value, elements, state, plan.omitsNull);
      }
      case 'object':
        return this.object(plan.object);
      case 'union':
        return unionCopier(plan, (variant) => this.object(variant));
      case 'chosen':
        return chosenCopier(plan, (chosen) => this.build(chosen));
      case 'json':
        return plan.isEnsured ? refusingNull(copyJson) : copyJson;
      case 'leaf':
        return scalarCopier(plan);
    }
  }

  private elements(plan: OutputPlan): Elements {
    return { plan, copy: this.build(plan) };
  }

  private object(plan: ObjectOutput): Copier {
    return objectCopier(this.objects, plan, () => {
      const fields = plan.fields.map((field) => fieldCopier(field, this.build(field.value)));
      return this.compile?.(fields, plan) ?? interpretObject(fields);
    });
  }
}
