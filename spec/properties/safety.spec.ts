import { inspect } from 'node:util';
import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import memoize from 'lodash/memoize.js';
import { jsonView, problemDetails, validate, validator } from '../../lib/index.js';
import { jsonLoopback } from '../support/json-loopback.js';
import { MARKER, projectionCase, validationCase } from './data.js';
import { ACTIVE, buildModel, groups, RUNS, SHOWN, TAGS, views } from './models.js';

const isObject = (value) => typeof value === 'object' && value !== null;
const mapValues = (source, change) =>
  Object.fromEntries(Object.entries(source).map(([key, value]) => [key, change(value, key)]));

/** Calls `onObject` for each model instance in a value; the result takes the instance's place. */
function walk(type, owner, value, onObject, state) {
  if (!isObject(value)) return value;
  const inner = (member) => walk(type.element, owner, member, onObject, state);
  if (type.kind === 'list') return Array.isArray(value) ? value.map(inner) : value;
  if (Array.isArray(value)) return value;
  if (type.kind === 'map') return mapValues(value, inner);
  const model = type.kind === 'self' ? owner : type.model;
  return model ? onObject(model, value, type, state) : value;
}

const SECRET = 'HIDDEN';

function plant(model, record, type, outerView) {
  const view = type.view ?? outerView;
  const planted = mapValues({ ...record, undeclared: 0 }, (value, key) =>
    key === 'kind' && type.kind === 'union' ? value : SECRET,
  );
  for (const field of model.fields) {
    const isShown = (field.views ?? model.views ?? []).some((name) => SHOWN[view].includes(name));
    if (!isShown) planted[field.key] = SECRET;
    else if (Object.hasOwn(record, field.key))
      planted[field.key] = walk(field.type, model, record[field.key], plant, view);
  }
  return planted;
}

const mayWrite = (writers, group) =>
  writers !== 'none' && (!writers?.length || writers.some((name) => ACTIVE[group].includes(name)));

function expectAllowedTag({ tags }, sent, group) {
  const tag = tags[TAGS.indexOf(sent)];
  // Where no variant's tag may be written, a warning takes the place of the refusal.
  if (tags.some((each) => mayWrite(each?.writers, group))) {
    expect(mayWrite(tag?.writers, group), `${group} picked ${sent}`).to.equal(true);
  }
  const barredIn = tag?.isBarredIn?.length === 0 ? ['Default'] : (tag?.isBarredIn ?? []);
  expect(barredIn.filter((name) => ACTIVE[group].includes(name))).to.eql([]);
}

function textsIn(value) {
  if (!isObject(value)) return typeof value === 'string' ? [value] : [];
  return Object.entries(value).flatMap(([key, member]) => [key, ...textsIn(member)]);
}

function expectWritable(model, value, type, outerGroup) {
  const group = type.to ?? outerGroup;
  if (type.kind === 'union') expectAllowedTag(type, value.kind, group);
  for (const [key, member] of Object.entries(value)) {
    if ((key === 'kind' && type.kind === 'union') || key.startsWith('wide')) continue;
    const field = model.fields.find((each) => each.key === key);
    expect(mayWrite(field ? field.writers : 'none', group), `${group} wrote ${key}`).to.equal(true);
    walk(field.type, model, member, expectWritable, group);
  }
}

const optionsOf = ({ group, ...options }) => ({ ...options, groups: [groups[group]] });

// Planning a model costs far more than checking an input, so the properties share their models.
const modelOf = memoize(buildModel, JSON.stringify);
const checkOf = memoize(
  (description, options) => validator(modelOf(description), optionsOf(options)).check,
  (...given) => JSON.stringify(given),
);

/** Runs `holds` for each input, and makes sure that enough of them meant something. */
function forEachInput(holds, fixedOptions = {}) {
  let telling = 0;
  const property = fc.property(validationCase, ({ description, options, inputs }) => {
    const check = checkOf(description, { ...options, ...fixedOptions });
    for (const input of inputs) if (holds({ description, options, input, check })) telling++;
  });
  fc.assert(property, RUNS);
  expect(telling).to.be.above(RUNS.numRuns);
}

describe('for random models and arbitrary JSON', () => {
  after(() => [modelOf, checkOf].forEach(({ cache }) => cache.clear()));

  it('an accepted value has no key that its group may not write', () =>
    forEachInput(({ description, options, input, check }) => {
      const result = check(input);
      if (result.ok) expectWritable(description, result.value, {}, options.group);
      return result.ok;
    }));

  it('under storableText, an accepted value holds only text that survives UTF-8, and no NUL', () =>
    forEachInput(
      ({ input, check }) => {
        const result = check(input);
        for (const text of textsIn(result.value)) {
          expect(Buffer.from(text).toString()).to.equal(text).and.not.include('\0');
        }
        return result.ok;
      },
      { storableText: true },
    ));

  it('check never throws and never changes its input', () =>
    forEachInput(({ input, check }) => {
      const before = inspect(input, { depth: null });
      check(input);
      return expect(inspect(input, { depth: null })).to.equal(before);
    }));

  it('no violation holds a submitted value', () =>
    forEachInput(({ input, check }) => {
      const result = check(input);
      if (!result.ok)
        expect(inspect(result, { depth: null, showHidden: true })).not.to.include(MARKER);
      return !result.ok;
    }));

  describe('over HTTP', () => {
    let route;
    const send = jsonLoopback();
    const app = express()
      .use(express.json(), (req, res, next) => route(req, res, next), problemDetails())
      .use((error, req, res, next) =>
        res.headersSent ? next(error) : res.status(500).json([error.name, error.message]),
      );

    it('a marker in a hidden or undeclared place never appears in a response', async () => {
      let sent = 0;
      const property = fc.asyncProperty(
        projectionCase,
        async ({ description, view, omitNull, records }) => {
          const filter = jsonView(modelOf(description), views[view], { omitNull });
          for (const [index, record] of records.slice(0, 2).entries()) {
            const planted = plant(description, record, {}, view);
            route = express
              .Router()
              .use(filter, (req, res) =>
                index === 0 ? res.json(planted) : res.end(JSON.stringify([planted])),
              );
            const { status, text } = await send(app, 'GET', '/');
            expect(text).not.to.include(SECRET);
            if (status === 200) sent++;
          }
        },
      );
      await fc.assert(property, RUNS);
      expect(sent).to.be.above(RUNS.numRuns);
    });

    it('no body gives a 500', () =>
      fc.assert(
        fc.asyncProperty(validationCase, async ({ description, options, inputs }) => {
          route = express
            .Router()
            .use(validate(modelOf(description), optionsOf(options)), (req, res) => res.end());
          const { status } = await send(app, 'POST', '/', inputs[0]);
          expect(status).to.be.oneOf([200, 400]);
        }),
        RUNS,
      ));
  });
});
