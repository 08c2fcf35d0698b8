import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import { jsonView, streamView } from '../../lib/index.js';
import { loopback } from '../express/wire.js';
import { WITH_TYPESCRIPT } from '../support/node.js';
import { projectionCase } from './data.js';
import { buildModel, RUNS, views } from './models.js';

// Node's own flag would stop Express 4 from loading. The refusal is for good, so it needs a process.
const { FORBID_CODE } = process.env;
let refusals = 0;
if (FORBID_CODE) {
  globalThis.Function = new Proxy(Function, {
    construct() {
      refusals++;
      throw new EvalError('Code generation is forbidden.');
    },
  });
}

/** The text of a stream, as the text of one list. */
const AS_LIST = {
  json: (text) => text,
  ndjson: (text) => `[${text.split('\n').slice(0, -1)}]`,
  sse: (text) =>
    `[${text
      .split('\n\n')
      .slice(0, -1)
      .map((event) => event.replace(/^data: /, ''))}]`,
};

describe('a stream', function () {
  this.timeout(60_000 + RUNS.numRuns * 200);
  const { ask } = loopback();

  it('has the records that res.json sends for the same list, or fails with the same error', async () => {
    let whole = 0;
    const choices = fc.record({
      express: fc.constantFrom(express4, express5),
      as: fc.constantFrom(...Object.keys(AS_LIST)),
      isChosen: fc.boolean(),
    });
    const property = fc.asyncProperty(
      projectionCase,
      choices,
      async (given, { express, as, isChosen }) => {
        const { description, view, omitNull, records } = given;
        const audience = isChosen
          ? (req, record) => (record === records[1] ? views.W : views[view])
          : views[view];
        const shown = jsonView([buildModel(description)], audience, {
          omitNull,
          context: () => ({}),
        });
        const outcomeOf = async (send, read) => {
          let report;
          const reported = new Promise((resolve) => (report = resolve));
          const app = express()
            .get('/', shown, (req, res) => send(res))
            .use((error, req, res, next) => {
              report(error.message);
              return res.headersSent ? next() : res.status(500).end();
            });
          const answer = await ask(app).catch(() => undefined);
          return answer?.status === '200 OK'
            ? { text: read(answer.body) }
            : { error: await reported };
        };
        const expected = await outcomeOf((res) => res.json(records), String);
        expect(await outcomeOf((res) => streamView(res, records, { as }), AS_LIST[as])).to.eql(
          expected,
        );
        if (expected.text?.includes('":')) whole++;
      },
    );
    await fc.assert(property, { ...RUNS, includeErrorInReport: true });
    expect(whole).to.be.above(RUNS.numRuns / 10);
    expect(refusals > 0).to.equal(Boolean(FORBID_CODE));
  });

  if (!FORBID_CODE) {
    it('has them with code generation forbidden too', async () => {
      const mocha = [
        'node_modules/mocha/bin/mocha.js',
        '--no-config',
        fileURLToPath(import.meta.url),
      ];
      const env = { ...process.env, FORBID_CODE: 'yes' };
      const run = promisify(execFile)(process.execPath, [WITH_TYPESCRIPT, ...mocha], { env });
      expect((await run.catch((failed) => failed)).stdout).to.include('1 passing');
    });
  }
});
