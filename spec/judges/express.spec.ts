// Plain Express is the judge: the same app answers the same requests with and without our middleware.
import { expect } from 'chai';
import fc from 'fast-check';
import memoize from 'lodash/memoize.js';
import { date, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { loopback } from '../express/wire.js';
import { RUNS } from '../properties/models.js';
import { appOf, caseOf, UNTYPED } from './express-cases.js';

const { anyJson, dto, JsonView, jsonView, view } = api;
const All = view('All');
const Row = dto(
  'Row',
  { id: number(), name: string(), at: date(), tags: [string()], extra: anyJson() },
  { annotations: [JsonView(All)] },
);

/** The one exception, which docs/responses.md lists: JSON text with no type is labelled as JSON. */
const labelled = ({ way, status }) =>
  way in UNTYPED && status < 400 ? (res) => res.type('json') : undefined;

describe('plain Express as the judge', function () {
  this.timeout(60_000 + RUNS.numRuns * 200);
  const { ask } = loopback();
  // Express 4 prints its warning about `res.json(status, body)` unless something listens for it.
  const ignore = () => {};
  before(() => void process.on('deprecation', ignore));
  after(() => void process.off('deprecation', ignore));

  async function answersTo(given, mounted) {
    let log;
    const app = appOf(given, { ...mounted, log: (line) => log(line) });
    const exchange = async (condition) => {
      const line = new Promise((resolve) => (log = resolve));
      const headers = {
        Accept: given.accept,
        'Accept-Encoding': given.encoding,
        Origin: 'x',
        ...condition,
      };
      const answer = await ask(app, { method: given.method, path: given.path, headers });
      return { ...answer, logged: given.neighbours.includes('morgan') && (await line) };
    };
    const first = await exchange();
    if (!given.isConditional) return [first];
    return [first, await exchange({ 'If-None-Match': first.headers.etag ?? '*' })];
  }

  /** Both ways to mount our middleware meet the same cases, so plain Express answers each once. */
  function judgeOf(cases, plain = () => ({})) {
    const expectedFor = memoize((given) => answersTo(given, plain(given)), fc.stringify);
    return (mounted) => {
      const property = fc.asyncProperty(cases, async (given) => {
        const expected = await expectedFor(given);
        expect(await answersTo(given, mounted)).to.eql(expected);
      });
      return fc.assert(property, { ...RUNS, includeErrorInReport: true });
    };
  }

  const judgeViewed = judgeOf(caseOf({ withJsonStreams: false }), (given) => ({
    prepare: labelled(given),
  }));
  const judgeUnfiltered = judgeOf(caseOf({ withJsonStreams: true }));

  it('agrees with a view that shows every field', () =>
    judgeViewed({ middleware: [jsonView(Row, All)] }));

  it('agrees with that view behind requireView()', () =>
    judgeViewed({ first: [api.requireView()], middleware: [jsonView(Row, All)] }));

  it('agrees with unfiltered(), with no exception', () =>
    judgeUnfiltered({
      first: [api.requireView(), jsonView(Row, view('Nothing'))],
      middleware: [api.unfiltered()],
    }));

  it('agrees with a requireView() that only reports, with no exception', () =>
    judgeUnfiltered({
      middleware: [api.requireView({ onMissing: () => {} })],
    }));
});
