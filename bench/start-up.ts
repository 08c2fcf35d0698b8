import { ok } from 'node:assert';
import { Ajv } from 'ajv';
import { projector, validator } from 'express-dto-views';
import { cpuTime, median, rotated } from './measure.js';
import { AJV_OPTIONS } from './models/contestants.js';
import { inputFor, jsonModel, ourModel } from './models/generated.js';
import { Public } from './models/ours.js';
import { printTimes, US } from './report.js';

const MODELS = 200;
const ROUNDS = 7;

/** Each declares its models, prepares them and checks one input, which makes V8 compile the code. */
const contestants: Record<string, (ids: number[]) => boolean> = {
  [US]: (ids) =>
    ids.every((id) => {
      const model = ourModel(id);
      projector(model, Public);
      return validator(model).check(inputFor(id)).ok;
    }),
  Ajv: (ids) => {
    const ajv = new Ajv(AJV_OPTIONS);
    return ids.every((id) => ajv.compile(jsonModel(id))(inputFor(id)));
  },
};

export function startUp(): void {
  const entries = Object.entries(contestants).map(([name, prepare]) => ({
    name,
    prepare,
    samples: [] as number[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    // New field names in each round, so that no compiled source is met again.
    const ids = Array.from({ length: MODELS }, (_, at) => (round + 1) * 1000 + at);
    for (const { prepare, samples } of rotated(entries, round)) {
      const start = cpuTime();
      ok(prepare(ids));
      samples.push((cpuTime() - start) * 1e6);
    }
  }
  const times = Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]));
  printTimes(`Prepare ${MODELS} models of 20 fields`, times, ['Ajv']);
}
