import { ok } from 'node:assert';
import { Ajv } from 'ajv';
import { projector, validator } from 'express-dto-views';
import { cpuTime, medianTimes } from '../measure.js';
import { AJV_OPTIONS } from '../models/contestants.js';
import { FIELDS, inputFor, MODELS } from '../models/fields.js';
import { ourModel } from '../models/generated.js';
import { Public } from '../models/ours.js';
import { jsonModel } from '../models/schema-peers.js';
import { printTimes, US } from '../report.js';

const ROUNDS = 5;

/** `prepare` declares the models and checks one input of each, which makes V8 compile the code. */
function timer(prepare: (ids: number[]) => boolean): (round: number) => number {
  return (round) => {
    // New field names in each round, so that no compiled source is met again.
    const ids = Array.from({ length: MODELS }, (_, at) => (round + 1) * 1000 + at);
    const start = cpuTime();
    ok(prepare(ids));
    return (cpuTime() - start) * 1e6;
  };
}

export function prepareModels(): void {
  const timers = {
    [US]: timer((ids) =>
      ids.every((id) => {
        const model = ourModel(id);
        projector(model, Public);
        return validator(model).check(inputFor(id)).ok;
      }),
    ),
    Ajv: timer((ids) => {
      const ajv = new Ajv(AJV_OPTIONS);
      return ids.every((id) => ajv.compile(jsonModel(id))(inputFor(id)));
    }),
  };
  printTimes(`Prepare ${MODELS} models of ${FIELDS} fields`, medianTimes(timers, ROUNDS), ['Ajv']);
}
