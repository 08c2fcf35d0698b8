import { expect } from 'chai';
import fc from 'fast-check';
import { jsonSchema } from '../../lib/index.js';
import { compile } from '../support/ajv.js';
import { RUNS } from './models.js';
import {
  attempt,
  buildModel,
  calls,
  limitFor,
  pathsOf,
  SHOWN,
  viewCase,
  views,
} from './view-models.js';

// Compiling a schema for each model is the slow part.
const FEWER = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) };

function pathsIn(value, path = '') {
  if (typeof value !== 'object' || value === null) return [`${path}=${value}`];
  return [
    path,
    ...Object.entries(value).flatMap(([key, member]) => pathsIn(member, `${path}/${key}`)),
  ];
}

/** Every copy of a value that lacks one property of one record, at any depth. */
function withOnePropertyLess(value) {
  if (Array.isArray(value)) {
    return value.flatMap((item, at) =>
      withOnePropertyLess(item).map((less) => value.with(at, less)),
    );
  }
  if (!/^(?:Object|Row)$/.test(value?.constructor?.name)) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    [undefined, ...withOnePropertyLess(member)].map((less) => ({ ...value, [key]: less })),
  );
}

/** The record with a secret in each text that some limit, its own or one above, does not show. */
function withSecrets(model, record, context, outer = [], isSecret = false) {
  const limits = [
    ...outer,
    ...(model.limits ?? []).map((names) => limitFor(names, record, context)),
  ];
  const mark = (type, value, hides) => {
    if (value === undefined || value === null) return value;
    const inner = (member) => mark(type.element, member, hides);
    if (type.kind === 'list') return value.map(inner);
    if (type.kind === 'map') return { k: inner(value.k) };
    if (type.kind === 'tuple') return [value[0], inner(value[1])];
    if (type.kind === 'envelope') return { data: inner(value.data) };
    if (type.model || type.kind === 'self')
      return withSecrets(type.model ?? model, value, context, limits, hides);
    return hides && /^(string|required|defined|mixed|json)$/.test(type.kind) ? 'SECRET' : value;
  };
  const members = model.fields.map(({ key, type, views: names }) => {
    const hides =
      isSecret || limits.some((limit) => !names.some((name) => SHOWN[limit].includes(name)));
    return [key, mark(type, record[key], hides)];
  });
  return { ...record, ...Object.fromEntries(members) };
}

describe('over random models, a view', function () {
  this.timeout(0);

  it('that ensures sends what passes its own JSON Schema, or nothing', () => {
    const counts = { sent: 0, refused: 0 };
    const property = fc.property(
      viewCase(true),
      ({ description, view, omitNull, context, records }) => {
        const model = buildModel(description);
        const isValid = compile(jsonSchema(model, { view: views[view], omitNull }));
        for (const send of pathsOf(model, views[view], { omitNull, context })) {
          for (const data of [...records, records, null]) {
            const text = attempt(send, data);
            if (records.includes(data)) counts[text ? 'sent' : 'refused']++;
            if (text)
              expect(
                isValid(JSON.parse(text)),
                `${text} ${JSON.stringify(isValid.errors)}`,
              ).to.equal(true);
          }
        }
      },
    );
    fc.assert(property, FEWER);
    expect(counts.sent).to.be.above(counts.refused);
    expect(counts.refused).to.be.above(FEWER.numRuns);
  });

  it('with limits sends a part of what it sends with none, and no secret', () => {
    let secretsKept = 0;
    const property = fc.property(viewCase(false), fc.boolean(), (given, isChosen) => {
      const { description, view, omitNull, context, records } = given;
      const audience = isChosen ? Object.values(views) : views[view];
      const call = { omitNull, context, choose: () => views[view] };
      const [unlimited] = pathsOf(buildModel(description, false), audience, call);
      const paths = pathsOf(buildModel(description), audience, call);
      for (const record of records.map((each) => withSecrets(description, each, context))) {
        const whole = attempt(unlimited, record);
        if (whole?.includes('SECRET')) secretsKept++;
        for (const send of paths) {
          const text = whole ? send(record) : attempt(send, record);
          expect(text ?? '').not.to.include('SECRET');
          if (whole)
            expect(pathsIn(JSON.parse(whole))).to.include.members(pathsIn(JSON.parse(text)));
        }
      }
    });
    fc.assert(property, RUNS);
    expect(secretsKept).to.be.above(RUNS.numRuns / 10);
  });

  it('with limits that say what they read sends no more keys when a property is missing', () => {
    const keysIn = (text) => pathsIn(JSON.parse(text)).map((path) => path.replace(/=.*/s, ''));
    const grown = { rank: 0, 'rank?': 0 };
    const property = fc.property(viewCase(false), ({ description, view, context, records }) => {
      for (const path of Object.keys(grown)) {
        for (const send of pathsOf(buildModel(description, [path]), views[view], { context })) {
          const whole = attempt(send, records[0]);
          if (!whole) continue;
          const known = new Set(keysIn(whole));
          for (const record of withOnePropertyLess(records[0])) {
            const keys = keysIn(attempt(send, record) ?? '{}');
            if (keys.some((key) => !known.has(key))) grown[path]++;
          }
        }
      }
      expect(grown.rank).to.equal(0);
    });
    // Few models have a limit that a missing property widens, so a quick run would meet none.
    fc.assert(property, { ...RUNS, numRuns: Math.max(FEWER.numRuns, 200) });
    expect(grown['rank?'], 'a limit that may do without its property').to.be.above(0);
  });

  it('gives the same text, errors and calls to user code on every path', () => {
    const outcomeOf = (send, data) => {
      calls.length = 0;
      try {
        return [send(data), ...calls];
      } catch (error) {
        return [error.message, ...calls];
      }
    };
    const property = fc.property(viewCase(true), fc.boolean(), (given, isChosen) => {
      const { description, view, omitNull, context, records } = given;
      const all = Object.values(views);
      const call = { omitNull, context, choose: ({ rank = 0 }) => all[rank % all.length] };
      const [first, ...others] = pathsOf(
        [buildModel(description)],
        isChosen ? all : views[view],
        call,
      );
      for (const data of [records, ...records.map((record) => [record])])
        for (const send of others) expect(outcomeOf(send, data)).to.eql(outcomeOf(first, data));
    });
    fc.assert(property, RUNS);
  });
});
