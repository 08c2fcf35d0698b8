import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import { createRequest, createResponse } from 'node-mocks-http';
import { DefinitionError, jsonView, projector, selection } from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import { compile } from '../support/ajv.js';
import { RUNS } from './models.js';
import { attempt, buildModel, viewCase, views } from './view-models.js';

const isRecord = (value) => /^(?:Object|Row)$/.test(value?.constructor?.name);

/** What a query would give for a tree of properties. */
function cutDown(value, tree) {
  if (tree === true || value === null || value === undefined) return value;
  if (Array.isArray(value)) return value.map((element) => cutDown(element, tree));
  return Object.fromEntries(
    Object.entries(tree).map(([key, inner]) => [key, cutDown(value[key], inner)]),
  );
}

/** The paths that a client might name: through every key of the body, and some that are not there. */
function namesIn(value, prefix = '') {
  if (Array.isArray(value)) return value.flatMap((element) => namesIn(element, prefix));
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    /^(?:k|data)$/.test(key)
      ? namesIn(member, prefix)
      : [prefix + key, ...namesIn(member, `${prefix}${key}.`)],
  );
}

function expectKeysRemoved(part, whole) {
  if (typeof part !== 'object' || part === null) return expect(part).to.equal(whole);
  if (Array.isArray(part)) expect(part).to.have.length(whole.length);
  for (const key of Object.keys(part)) expectKeysRemoved(part[key], whole[key]);
}

/** The violations, or the body and the selection of a route that is asked for `names`. */
function ask(middleware, names, load) {
  const req = createRequest({ query: { fields: names.join() }, acceptsLanguages: () => 'en' });
  const res = Object.assign(createResponse({ req }), { req, vary() {} });
  let failure;
  middleware(req, res, (error) => (failure = error));
  if (failure) return { violations: failure.violations };
  res.json(load(res));
  if (failure) throw failure;
  return { body: res._getJSONData() };
}

/** `undefined` for a model that contains itself. */
function treeOf(select) {
  try {
    return select().tree;
  } catch (error) {
    if (error instanceof DefinitionError && error.message.includes('contains itself'))
      return undefined;
    throw error;
  }
}

describe('over random models', function () {
  this.timeout(0);
  const FEWER = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) };

  it('a record that is cut down to the selection is sent as the whole record is', () => {
    let compared = 0;
    const property = fc.property(viewCase(false), ({ description, view, omitNull, records }) => {
      const model = buildModel(description, ['rank']);
      const tree = treeOf(() => selection(model, views[view]));
      for (const context of tree ? [0, 1, 2] : []) {
        const { stringify } = projector(model, views[view], { omitNull, context });
        for (const record of records) {
          const whole = attempt(stringify, record);
          expect(attempt(stringify, cutDown(record, tree))).to.equal(whole);
          if (whole) compared++;
        }
      }
    });
    fc.assert(property, RUNS);
    expect(compared).to.be.above(RUNS.numRuns);
  });

  it("fields only remove keys, pass the route's schema, and need no more than their selection", () => {
    let narrowed = 0;
    const property = fc.property(
      viewCase(false),
      fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      (given, picks) => {
        const {
          description,
          view,
          omitNull,
          context,
          records: [record],
        } = given;
        const model = buildModel(description, ['rank']);
        const text = attempt(
          projector(model, views[view], { omitNull, context }).stringify,
          record,
        );
        const possible = namesIn(JSON.parse(text ?? '{}'));
        if (possible.length === 0) return;
        const shown = jsonView(model, views[view], {
          omitNull,
          context: () => context,
          fields: 'fields',
        });
        const names = picks.map((pick) => possible[pick % possible.length]);
        const { body } = ask(shown, names, () => record);
        // A name may lead into free-form JSON, which has no fields to choose.
        if (!body) return;
        expectKeysRemoved(body, JSON.parse(text));
        expect(namesIn(body)).to.include.members(names);
        const isAskedFor = (path) =>
          names.some((name) => `${name}.`.startsWith(`${path}.`) || path.startsWith(`${name}.`));
        expect(
          namesIn(body).filter((path) => !isAskedFor(path) && !/(?:^|\.)kind$/.test(path)),
        ).to.eql([]);
        if (JSON.stringify(body) !== text) narrowed++;

        const load = (res) => cutDown(record, treeOf(() => selection(res)) ?? true);
        expect(ask(shown, names, load).body).to.eql(body);

        const routers = { '/': express.Router().get('/', shown, () => undefined) };
        const { paths, components } = openapi({ info: { title: 't', version: '1' }, routers });
        const { schema } = paths['/'].get.responses[200].content['application/json'];
        const isValid = compile(
          JSON.parse(
            JSON.stringify({ ...schema, $defs: components.schemas }).replaceAll(
              'components/schemas',
              '$defs',
            ),
          ),
        );
        expect(isValid(body), JSON.stringify(isValid.errors)).to.equal(true);
      },
    );
    fc.assert(property, FEWER);
    expect(narrowed).to.be.above(FEWER.numRuns / 10);
  });

  it('a hidden field gets the same answer as an unknown one', () => {
    let hidden = 0;
    const property = fc.property(viewCase(false), ({ description, view }) => {
      const shown = jsonView(buildModel(description), views[view], {
        context: () => 0,
        fields: 'fields',
      });
      const lineage = views[view].lineage.map(({ name }) => name);
      for (const field of description.fields) {
        if (field.views.some((name) => lineage.includes(name))) continue;
        hidden++;
        for (const rest of ['', '.a']) {
          const { violations } = ask(shown, [field.key + rest]);
          expect(violations).to.have.length(1);
          expect(violations).to.eql(ask(shown, [`unknown${rest}`]).violations);
        }
      }
    });
    fc.assert(property, FEWER);
    expect(hidden).to.be.above(FEWER.numRuns / 4);
  });
});
