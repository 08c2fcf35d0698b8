// The compiler judges what the library really returns and sends, for random models, in one run.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import * as api from '../../lib/index.js';
import { complaintsOf, programOf } from '../support/compiler.js';
import { WITH_TYPESCRIPT } from '../support/node.js';
import { checkout, node, Project, removeProjects } from '../types/project.js';
import { decorate, Ensured } from './classes.js';
import { objectFor } from './data.js';
import { groups, modelDescription, RUNS } from './models.js';

// Fewer models would have too few required keys.
const MODELS = Math.max(Math.ceil(RUNS.numRuns / 5), 20);

const AUDIENCES = `import { Default, group, sequence, view } from 'express-dto-views';
import type { Input, Output } from 'express-dto-views';
import type * as models from './models.js';
import type * as client from './client.js';
const A = group('A'), B = group('B', { extends: [] }), C = group('C', { extends: [A, B] });
const Steps = sequence('Steps', [B, A]);
const V = view('V'), W = view('W', { extends: [V] });
const Ensured = view('Ensured', { extends: [W], ensures: [A] });
declare const upload: import('express-dto-views').UploadedFile;`;

function literal(value) {
  if (value instanceof Date) return 'new Date()';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (value instanceof Uint8Array) return 'new Uint8Array()';
  if (value.buffer instanceof Uint8Array) return 'upload';
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${literal(item)}`)}}`;
}

// To TypeScript every object has these keys, so it refuses a literal that lacks an optional one.
const hasUniversalKey = (description) =>
  /"key":"(?:constructor|toString|hasOwnProperty)"/.test(JSON.stringify(description));
// A view that only filters promises nothing about a stored value.
const withoutNestedViews = (description) =>
  JSON.parse(JSON.stringify(description, (key, value) => (key === 'view' ? undefined : value)));

const classNamed = (name) => ({ [name]: class {} })[name];

function attempt(act) {
  try {
    return act();
  } catch (error) {
    if (error instanceof api.ProjectionError) return undefined;
    throw error;
  }
}

const without = (value, key) =>
  Object.fromEntries(Object.entries(value).filter(([each]) => each !== key));

describe('generated types', () => {
  after(removeProjects);

  it('take what validator returns and projector sends, but not without a required key', async () => {
    const descriptions = fc
      .sample(modelDescription, { seed: RUNS.seed, numRuns: MODELS * 3 })
      .filter((description) => !hasUniversalKey(description))
      .slice(0, MODELS)
      .map((description) => withoutNestedViews({ ...description, width: 0 }));
    const classes = descriptions.map((each, at) => decorate(classNamed(`Model${at}`), each));
    const lines = [];
    const counts = { taken: 0, refused: 0 };
    const claim = (types, value, isNeeded) => {
      for (const type of types) {
        lines.push(`{ const value: ${type} = ${literal(value)}; }`);
        counts.taken++;
        for (const key of Object.keys(value).filter(isNeeded)) {
          lines.push(
            '// @ts-expect-error',
            `{ const value: ${type} = ${literal(without(value, key))}; }`,
          );
          counts.refused++;
        }
      }
    };

    for (const [at, model] of classes.entries()) {
      const source = `typeof models.Model${at}`;
      const samples = (options) =>
        fc.sample(objectFor(descriptions[at], options), { seed: RUNS.seed + at, numRuns: 8 });
      const wireName = (key) =>
        descriptions[at].fields.some((field) => field.key === key && field.isRenamed)
          ? `${key}_`
          : key;
      for (const [name, group] of Object.entries(groups)) {
        for (const partial of [false, true]) {
          const { check } = api.validator(model, { groups: [group], partial });
          const input = samples({}).find((each) => check(each).ok);
          if (!input) continue;
          const isNeeded = (key) =>
            check(without(input, wireName(key))).violations?.some(
              ({ code, path }) => path !== '' && /^Not(?:Null|Blank|Empty)$/.test(code),
            );
          claim([`Input<${source}, typeof ${name}, ${partial}>`], check(input).value, isNeeded);
        }
      }
      const project = api.projector(model, Ensured);
      for (const record of samples({ stored: true })) {
        const sent = attempt(() => project(record));
        if (!sent || Object.keys(sent).length === 0) continue;
        const keyOf = (name) => Object.keys(record).find((key) => wireName(key) === name);
        const isNeeded = (name) => !attempt(() => project(without(record, keyOf(name))));
        claim([`Output<${source}, typeof Ensured>`, `client.Model${at}Ensured`], sent, isNeeded);
      }
    }

    const declared = classes.map(({ name }) => `export class ${name} {}`).join('\n');
    const helpers = JSON.stringify(new URL('classes.ts', import.meta.url));
    const project = new Project({
      'models.ts': `import { decorate } from ${helpers};
        export { Ensured, V, W, X } from ${helpers};
        ${declared}
        ${descriptions.map((each, at) => `decorate(Model${at}, ${JSON.stringify(each)});`).join('')}`,
      'claims.ts': `${AUDIENCES}\n${lines.join('\n')}`,
    });
    // The models are made with lib/, so the command must run from there too.
    const command = [WITH_TYPESCRIPT, join(checkout, 'lib/cli/main.ts'), 'types', 'models.ts'];
    const outputs = ['--out', 'dto-types.d.ts', '--client', 'client.ts'];
    const written = await node(project.folder, ...command, ...outputs);
    expect(written.code, written.output).to.equal(0);
    // As .ts, so that the compiler checks the generated declarations too.
    const declarations = join(project.folder, 'dto-types.d.ts');
    renameSync(declarations, declarations.replace(/\.d\.ts$/, '.ts'));
    project.write({ 'models.ts': declared });
    const files = ['claims.ts', 'dto-types.ts'].map((file) => join(project.folder, file));
    const output = complaintsOf(programOf(files), project.folder);
    const claims = project.read('claims.ts').split('\n');
    expect(
      output.replace(/^claims\.ts\((\d+)/gm, (at, line) => `${claims[line - 1]}\n${at}`),
    ).to.equal('');
    expect(counts.taken).to.be.above(MODELS * 3);
    expect(counts.refused).to.be.above(MODELS / 8);
  }).timeout(120_000);
});
