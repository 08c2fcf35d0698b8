// Turns plans into functions that write JSON with no copy between. Where that would gain nothing,
// it writes a copy with JSON.stringify, so the text is the same either way.
import { asList, gapElement } from '../interpret/containers.js';
import type { Elements } from '../interpret/containers.js';
import { interpretObject } from '../interpret/fields.js';
import type { Step } from '../interpret/journey.js';
import type { Linker } from '../interpret/linker.js';
import { linkChosen, linkObject, linkUnion } from '../interpret/records.js';
import type { ObjectOutput, OutputPlan } from '../plan.js';
import { below } from '../projection-error.js';
import { AND_COMMA, LIST_START, pay, writingCopy } from './owed-text.js';
import { isNested } from './read-fields.js';
import { compileObjectWriter } from './write-object.js';

/** An object puts whole-number keys first, so its text is not in the order of its reads. */
function keepsOrder({ fields }: ObjectOutput): boolean {
  return !fields.some(({ wireName }) => /^\d+$/.test(wireName));
}

export class Writer {
  private readonly objects = new WeakMap<ObjectOutput, Step>();

  constructor(private readonly copier: Linker) {}

  link(plan: OutputPlan): Step {
    if (plan.kind === 'object') return this.object(plan.object);
    if (plan.kind === 'union') return linkUnion(plan, (variant) => this.object(variant));
    if (plan.kind === 'chosen') return linkChosen(plan, (chosen) => this.link(chosen));
    if (plan.kind !== 'list' || !isNested(plan.element)) return writingCopy(this.copier.link(plan));
    return this.list({ plan: plan.element, step: this.link(plan.element) });
  }

  list({ plan, step }: Elements): Step {
    return (value, journey, before = '') => {
      const items = asList(value);
      const { length } = items;
      let text = pay(before, journey);
      let index = 0;
      try {
        for (; index < length; index++) {
          const item = items[index];
          journey.owed = index === 0 ? LIST_START : journey.owed + AND_COMMA;
          if (item === null || item === undefined)
            text = pay(text, journey, String(gapElement(plan, item)));
          else text = step(item, journey, text) as string;
        }
      } catch (error) {
        throw below(index, error);
      }
      return pay(text, journey, length === 0 ? '[]' : ']');
    };
  }

  private object(plan: ObjectOutput): Step {
    return linkObject(this.objects, plan, () => {
      const fields = this.copier.fields(plan);
      const link = (nested: OutputPlan): Step => this.link(nested);
      const compiled = keepsOrder(plan) && compileObjectWriter(fields, this.copier.omitNull, link);
      return compiled || writingCopy(interpretObject(fields));
    });
  }
}
