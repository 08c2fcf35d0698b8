import type { Codec } from '../../model/types/define-type.js';
import { Refusal } from '../../model/types/reading.js';
import { isThenable } from '../../support/objects.js';
import { isRecursive } from '../output-plan.js';
import type { ObjectOutput, OutputPlan } from '../output-plan.js';
import { mismatch, Mismatch } from '../projection-error.js';
import { copyJson, copyList, copyMap } from './containers.js';
import type { Elements } from './containers.js';
import { fieldCopier, interpretObject } from './fields.js';
import type { FieldCopier } from './fields.js';
import { chosenCopier, unionCopier, withLimits } from './records.js';
import { refusingNull, scalarCopier } from './scalars.js';
import { guardCycles } from './state.js';
import type { Copier } from './state.js';

/** Generates the copier of one object. It gives `undefined` where generating code is forbidden. */
export type ObjectCompiler = (
  fields: readonly FieldCopier[],
  plan: ObjectOutput,
) => Copier | undefined;

/** What `write` gives goes to the same copier as a record's own value, so no view is skipped. */
function writing({ name, write }: Codec, copy: Copier): Copier {
  return (value, state) => {
    if (isThenable(value)) throw mismatch(`a value for ${name}`, value);
    const written = write?.(value);
    if (written === null || written === undefined) return written;
    if (!(written instanceof Refusal)) return copy(written, state);
    throw new Mismatch(`expected what ${name} can read, got malformed text. Fix the data.`);
  };
}

/** Turns plans into functions that copy. */
export class CopierBuilder {
  private readonly objects = new WeakMap<ObjectOutput, Copier>();

  constructor(private readonly compile?: ObjectCompiler) {}

  build(plan: OutputPlan): Copier {
    return plan.codecs.reduceRight((copy, codec) => writing(codec, copy), this.shape(plan));
  }

  private shape(plan: OutputPlan): Copier {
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

  elements(plan: OutputPlan): Elements {
    return { plan, copy: this.build(plan) };
  }

  /** Builds an object's copier once, with the checks for limits and cycles that it needs. */
  private object(plan: ObjectOutput): Copier {
    const known = this.objects.get(plan);
    if (known) return known;
    // A field that leads back to this object needs its copier before that is finished.
    this.objects.set(plan, (value, state) => copy(value, state));
    const fields = plan.fields.map((field) => {
      const { value } = field;
      const elements = value.kind === 'list' ? this.elements(value.element) : undefined;
      return fieldCopier(field, this.build(value), elements);
    });
    const plain = this.compile?.(fields, plan) ?? interpretObject(fields);
    const limited = plan.ownLimits.length > 0 ? withLimits(plan, plain) : plain;
    const copy = isRecursive(plan) ? guardCycles(plan, limited) : limited;
    this.objects.set(plan, copy);
    return copy;
  }
}
