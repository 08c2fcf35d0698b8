// Lays out routers, sub-apps and middleware in any order, and compares the audit with real requests.
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import { string } from 'yup';
import {
  dto,
  Field,
  JsonView,
  jsonView,
  requireView,
  unfiltered,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { accessReport, auditRoutes } from '../../lib/openapi/index.js';
import { jsonLoopback } from '../support/json-loopback.js';
import { warningsDuring } from '../support/warnings.js';
import { RUNS } from './models.js';

const SECRET = 'MARKED';
const Public = view('Public');
const User = dto('User', { name: Field(string(), Writable(), JsonView(Public)) });
// Another model, in which the same key is no secret.
const Commit = dto('Commit', { hash: Field(string(), JsonView(Public)) });

const MIDDLEWARE = {
  view: jsonView(User, Public),
  wrongView: jsonView(Commit, Public),
  unfiltered: unfiltered(),
  requireView: requireView(),
  validate: validate(User),
  other: (req, res, next) => next(),
};

const HANDLERS = {
  plain: (answer) => (req, res) => answer(req, res),
  wrapped:
    (answer) =>
    (...args) =>
      answer(...args),
  maybe: (answer) => (req, res, next) => (req.get('x-pass') ? next() : answer(req, res)),
};

const kind = fc.constantFrom(...Object.keys(MIDDLEWARE), 'view', 'validate');
const kinds = (minLength) => fc.array(kind, { minLength, maxLength: 2 });
const prefix = fc.constantFrom('', '', '', '/a', '/b', '/:p');
const path = fc.constantFrom('/', '/a', '/a', '/b', '/a/b', '/:x');
const method = fc.constantFrom('get', 'post', 'post', 'all');
const handler = fc.constantFrom(...Object.keys(HANDLERS));

const { router: layout } = fc.letrec((tie) => ({
  router: fc.record({
    isApp: fc.boolean(),
    isExact: fc.constantFrom(false, false, false, true),
    items: fc.array(tie('item'), { minLength: 2, maxLength: 5, size: 'max' }),
  }),
  item: fc.oneof(
    { maxDepth: 2, depthSize: 'max' },
    fc.oneof(
      { weight: 3, arbitrary: fc.record({ use: kinds(1), at: prefix }) },
      { weight: 1, arbitrary: fc.record({ method, at: path, before: kinds(1) }) },
      {
        weight: 3,
        arbitrary: fc.record({
          method: fc.constantFrom('get', 'post'),
          at: path,
          before: kinds(0),
          handler,
        }),
      },
      // Nothing can tell a handler before our middleware from one that passes requests on, if a later
      // route has the same path. So this route gets a path of its own.
      { weight: 1, arbitrary: fc.record({ method, before: kinds(0), handler, after: kinds(1) }) },
    ),
    fc.record({ mount: tie('router'), at: prefix }),
  ),
}));

/** Builds the app. Each request leaves in `trace` the last filter that it passed, and its route. */
function build(express, top, trace) {
  const routers = {};
  const routes = [];

  function make({ isApp, isExact, items }, whole, outer) {
    const router =
      isApp || outer.length === 0
        ? express().set('strict routing', isExact).set('case sensitive routing', isExact)
        : express.Router({ strict: isExact, caseSensitive: isExact });
    const within = [...outer, router];
    (routers[whole || '/'] ??= []).push(router);
    if (outer.length === 0) router.use(express.json());

    for (const item of items) {
      const at = item.at ?? `/late${routes.length}`;
      const route = {
        within,
        method: item.method,
        handler: item.handler,
        path: whole + (at === '/' ? '' : at) || '/',
      };
      // The wrapper copies the middleware's properties, as instrumentation does.
      const traced = (name) =>
        Object.assign((req, res, next) => {
          if (/view|wrongView|unfiltered/.test(name)) trace.filter = { name, ...route, route };
          MIDDLEWARE[name](req, res, next);
        }, MIDDLEWARE[name]);
      const answer = (req, res) => {
        Object.assign(trace, { route, isUnchecked: req.body?.role !== undefined });
        res.json({ name: 'Ann', hash: SECRET });
      };
      if (item.mount) router.use(at || '/', make(item.mount, whole + at, within));
      else if (item.use) router.use(at || '/', item.use.map(traced));
      else {
        const own = item.handler ? [HANDLERS[item.handler](answer)] : [];
        // A handler that is followed by more of the application's own is middleware.
        const after = (item.after ?? []).filter((name) => name !== 'other');
        router[item.method](at, item.before.map(traced), own, after.map(traced));
        if (item.handler) routes.push(route);
      }
    }
    return router;
  }

  const app = make(top, '', []);
  app.use((req, res) => res.status(404).end());
  app.use((error, req, res, next) => (res.headersSent ? next(error) : res.status(500).end()));
  return { app, routers, routes };
}

/** Whether the filter that let a secret out was written for this route or its path. */
function isMeant(filter, route) {
  if (!filter) return false;
  const namesAPath = /\/\w/.test(filter.path);
  const isInItsRouter = !filter.handler && route.within.includes(filter.within.at(-1));
  const opensWholeApp = filter.name === 'unfiltered' && filter.within.length === 1;
  return filter.route === route || namesAPath || (isInItsRouter && !opensWholeApp);
}

/** Each layout is tried with plain requests, and with requests that differ in one of these ways. */
const VARIATIONS = {
  'a handler calls next()': (url) => `${url} x-pass`,
  capitals: (url) => url.toUpperCase(),
  'a slash at the end': (url) => url.replace(/\/?$/, '/'),
};

function requestsFor({ method, path }, variation) {
  const url = path.replaceAll(':p', 'z').replace(':x', 'a');
  const verb = method === 'get' ? 'GET' : 'POST';
  return [`${verb} ${url}`, `${verb} ${VARIATIONS[variation](url)}`];
}

describe('any layout of routers and middleware', function () {
  this.timeout(60_000 + RUNS.numRuns * 200);
  const send = jsonLoopback();

  it('sends no secret and takes no unchecked body, unless that is meant or the audit says so', async () => {
    const seen = new Set();
    const versions = fc.constantFrom(4, 5);
    const variations = fc.constantFrom(...Object.keys(VARIATIONS));
    const property = fc.asyncProperty(
      versions,
      layout,
      variations,
      async (version, top, variation) => {
        const trace = {};
        const { app, routers, routes } = build(version === 4 ? express4 : express5, top, trace);
        const findings = auditRoutes({ routers, warnings: true });
        const report = accessReport({ routers }).split('\n');

        for (const request of new Set(routes.flatMap((route) => requestsFor(route, variation)))) {
          const [verb, url, header] = request.split(' ');
          Object.assign(trace, { filter: undefined, route: undefined });
          const headers = header ? { [header]: 'yes' } : {};
          const { text } = await send(app, verb, url, { name: 'Ann', role: 'admin' }, headers);
          const { filter, route, isUnchecked } = trace;
          if (!route) continue;
          const expectNamed = (...codes) => {
            const named = findings.find(
              (it) => it.method === verb && it.path === route.path && codes.includes(it.code),
            );
            expect(named, `${request}: ${verb} ${route.path} is not named`).to.be.an('object');
            seen.add(named.code);
          };
          if (!text.includes(SECRET)) seen.add('safe');
          else if (isMeant(filter, route)) seen.add('meant');
          else expectNamed('NoView', 'StrayUnfiltered', 'StrayView', 'SkippableMiddleware');
          // The report has a line for the route's path as a whole, in its usual spelling.
          if (text.includes(SECRET) && url === route.path) {
            const sent = ['anything', 'hash in Public'].map((it) => `${verb} ${url} sends ${it}`);
            expect(report, request).to.include.oneOf(sent);
          }
          if (isUnchecked && verb === 'POST') expectNamed('NoValidation', 'SkippableMiddleware');
        }
      },
    );
    await warningsDuring(() =>
      fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 6) }),
    );
    expect([...seen]).to.include.members([
      'safe',
      'meant',
      'NoView',
      'NoValidation',
      'StrayUnfiltered',
    ]);
  });
});
