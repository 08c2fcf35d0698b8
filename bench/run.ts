// `npm run bench` runs every part; `npm run bench -- valid views` runs those named.
import { availableParallelism, cpus } from 'node:os';
import { chosenFields } from './http/fields.js';
import { http } from './http/routes.js';
import { streaming } from './http/streaming.js';
import { loading } from './loading.js';
import { ownTypes } from './own-types.js';
import { scaling } from './scaling.js';
import { firstAnswer } from './start-up/app.js';
import { prepareModels } from './start-up/models.js';
import {
  amongOtherModels,
  everydayValues,
  invalidInput,
  ordinaryModels,
  queryString,
  unknownKeys,
  validInput,
} from './validation.js';
import { types } from './types.js';
import { updates } from './updates.js';
import { views } from './views.js';

const parts: Record<string, () => unknown> = {
  valid: validInput,
  unknown: unknownKeys,
  ordinary: ordinaryModels,
  invalid: invalidInput,
  values: everydayValues,
  'own-types': ownTypes,
  query: queryString,
  updates,
  views,
  fields: chosenFields,
  warm: amongOtherModels,
  'start-up': () => {
    firstAnswer();
    prepareModels();
  },
  loading,
  types,
  scaling,
  http,
  streaming,
};

const named = process.argv.slice(2);
const stranger = named.find((name) => !Object.hasOwn(parts, name));
if (stranger !== undefined) {
  console.error(`There is no part "${stranger}". The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(1);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const [name, run] of Object.entries(parts)) {
  if (named.length === 0 || named.includes(name)) await run();
}
