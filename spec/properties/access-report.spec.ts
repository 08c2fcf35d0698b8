// Compares the access report of generated apps with what real requests take and send.
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import { envelope, jsonView, validate, validator } from '../../lib/index.js';
import { accessReport } from '../../lib/openapi/index.js';
import { jsonLoopback } from '../support/json-loopback.js';
import { warningsDuring } from '../support/warnings.js';
import { validationCase } from './data.js';
import * as inputs from './models.js';
import * as outputs from './view-models.js';

const FIFTH = Math.ceil(inputs.RUNS.numRuns / 5);
const version = fc.constantFrom(4, 5);
const root = fc.constantFrom(undefined, 'data');
const appOf = (major) => (major === 4 ? express4 : express5)().use(express5.json());

/** The paths of the lines that `pattern` matches, each with the remarks that follow. */
function factsIn(report, pattern) {
  const found = report.split('\n').flatMap((line) => pattern.exec(line)?.groups ?? []);
  return found.map(({ path, remarks }) => ({ path, remarks }));
}

/** The path of each key in a value. One that no fact accounts for ends in `?`. */
function keysIn(value, facts, paths, spellingsOf = (key) => [key]) {
  const here = facts.filter(({ path }) => paths.includes(path));
  if (here.some(({ remarks }) => /any JSON|shaped by when/.test(remarks))) return [];
  const twins = here.flatMap(
    ({ remarks }) => /same as (.*?)(?:, computed)?$/s.exec(remarks)?.[1] ?? [],
  );
  const bases = [...new Set([...paths, ...twins])];
  const below = (member, next) => keysIn(member, facts, next, spellingsOf);
  if (Array.isArray(value)) {
    return value.flatMap((item, at) =>
      below(
        item,
        bases.flatMap((base) => [`${base}[]`, `${base}[${at}]`]),
      ),
    );
  }
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const steps = spellingsOf(key).flatMap((name) => [`.${name}`, `[${JSON.stringify(name)}]`]);
    const variants = ['', `(${value.kind})`, `(${JSON.stringify(value.kind)})`];
    const next = bases
      .flatMap((base) =>
        variants.flatMap((variant) => [...steps, '.*'].map((step) => base + variant + step)),
      )
      .map((path) => path.replace(/^\./, ''))
      .filter((path) => facts.some((fact) => fact.path === path));
    return next.length > 0 ? [next[0], ...below(member, next)] : [`${bases[0]}.${key}?`];
  });
}

describe('the access report of a generated app', function () {
  this.timeout(60_000 + inputs.RUNS.numRuns * 200);
  const send = jsonLoopback();

  /** Runs a property whose check returns keys, and expects that each had its line. */
  async function assertLines(given, numRuns, keysOf) {
    let nested = 0;
    const property = fc.asyncProperty(given, async (each) => {
      const keys = await keysOf(each);
      expect(keys.filter((key) => key.endsWith('?'))).to.eql([]);
      nested += keys.filter((key) => key.split('.').length > 2).length;
    });
    await warningsDuring(() => fc.assert(property, { ...inputs.RUNS, numRuns }));
    expect(nested).to.be.above(numRuns / 4);
  }

  it('has a line for every key that a response holds', () => {
    const route = fc.record({
      version,
      root,
      isChosen: fc.boolean(),
      status: fc.constantFrom(200, 200, 202, 409),
    });
    return assertLines(fc.tuple(outputs.viewCase(false), route), FIFTH, async ([given, route]) => {
      const { description, view, context, records } = given;
      const { root, isChosen, status } = route;
      const model = [outputs.buildModel(description)];
      const audience = outputs.views[view];
      const shown = jsonView(
        status === 200 ? model : envelope({}),
        isChosen ? () => audience : audience,
        {
          ...(root && { root }),
          ...(isChosen && { views: Object.values(outputs.views), reads: [] }),
          ...(status !== 200 && { statuses: { [status]: model } }),
          context: () => context,
        },
      );
      const app = appOf(route.version)
        .get('/:at', shown, (req, res) => res.status(status).json([records[req.params.at]]))
        .use((error, req, res, next) => (res.headersSent ? next(error) : res.status(500).end()));
      const remark = status === 200 ? '' : `, status ${status}`;
      const facts = factsIn(
        accessReport({ routers: { '/': app } }),
        new RegExp(`^GET /:at sends (?<path>.+) in ${view}${remark}(?<remarks>,.*|)$`, 's'),
      );
      const keys = [];
      for (const at of records.keys()) {
        const answer = await send(app, 'GET', `/${at}`);
        if (answer.status === status) keys.push(...keysIn(JSON.parse(answer.text), facts, ['']));
      }
      return keys;
    });
  });

  it('has a line for every key that a handler receives', () => {
    const route = fc.record({ version, root, isChosen: fc.boolean() });
    return assertLines(fc.tuple(validationCase, route), 3 * FIFTH, async ([given, route]) => {
      const { root, isChosen } = route;
      const groups = [inputs.groups[given.options.group]];
      const model = inputs.buildModel(given.description);
      const checked = validate(model, {
        groups: isChosen ? () => groups : groups,
        partial: true,
        ...(root && { root }),
      });
      // Most random inputs are refused, so each field is sent alone, and only if it would pass.
      const { check } = validator(model, { groups, partial: true });
      const patches = given.inputs
        .flatMap((input) => Object.entries(input ?? {}))
        .filter(([, value]) => typeof value === 'object' && value !== null)
        .map((entry) => Object.fromEntries([entry]));
      const bodies = [given.inputs[0], ...patches].filter((body) => check(body).ok);
      const received = [];
      const app = appOf(route.version)
        .post('/', checked, (req, res) => res.end(void received.push(req.body)))
        .use((error, req, res, next) => (res.headersSent ? next(error) : res.status(400).end()));
      const facts = factsIn(
        accessReport({ routers: { '/': app } }),
        /^POST \/ takes (?<path>.+?) in \w+(?<remarks>,.*|)$/s,
      );
      for (const input of bodies) await send(app, 'POST', '/', root ? { [root]: input } : input);
      // The report has wire names, and the generated models rename a key by adding an underscore.
      const spellingsOf = (key) => [key, `${key}_`];
      return received.flatMap((body) =>
        keysIn(body, facts, [root ? `body.${root}` : 'body'], spellingsOf),
      );
    });
  });
});
