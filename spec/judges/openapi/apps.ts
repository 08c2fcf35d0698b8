// Generated applications. A description is plain data, so a child process can build the same one.
import cookieParser from 'cookie-parser';
import fc from 'fast-check';
import multer from 'multer';
import { boolean, date, number, string, tuple } from 'yup';
import * as lib from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';

const { Delimited, dto, Field, JsonView, jsonView, NotNull, validate, view } = lib;

const Point = () => dto('Point', { x: Field(number(), NotNull()), label: string() });
const LEAVES = {
  text: () => [string()],
  sized: () => [string(), lib.Size({ min: 2, max: 4 })],
  choice: () => [string(), lib.OneOf(['abc', 'Zed'])],
  count: () => [number().integer(), lib.Min(1)],
  flag: () => [boolean()],
  instant: () => [date()],
  money: () => [lib.decimal(), lib.Positive()],
  big: () => [lib.bigInt()],
  day: () => [lib.localDate()],
  time: () => [lib.localTime()],
  meeting: () => [lib.localDateTime()],
};
const TYPES = {
  ...LEAVES,
  numbers: () => [[number()]],
  texts: () => [[string()]],
  commas: () => [[number()], Delimited()],
  pipes: () => [[string()], Delimited('|')],
  spaces: () => [[string()], Delimited(' ')],
  pair: () => [tuple([number(), string()])],
  pairs: () => [[tuple([number(), number()])]],
  point: () => [Point()],
  points: () => [[Point()]],
  nested: () => [dto('Line', { from: Field(Point(), NotNull()), marks: [number()] })],
  map: () => [lib.mapOf(number())],
  either: () => [lib.union('kind', { a: Point(), b: dto('Other', { on: boolean() }) })],
};
const FILES = {
  file: () => [lib.file({ types: ['image/*', 'text/plain'] })],
  files: () => [[lib.file()]],
  album: () => [dto('Album', { cover: Field(lib.file(), NotNull()), title: string() })],
};

/** For each Express, a path after the route's own first segment, and a request for each form of it. */
const SHAPES = {
  plain: { 4: '', 5: '', urls: [''] },
  slash: { 4: '/', 5: '/', urls: ['/'] },
  one: { 4: '/:NAME', 5: '/:NAME', urls: ['/7'] },
  two: { 4: '/:NAME/of/:other', 5: '/:NAME/of/:other', urls: ['/7/of/8'] },
  optional: { 4: '/:NAME?', 5: '{/:NAME}', urls: ['', '/7'] },
  digits: { 4: '/:code(\\d{1,3})', 5: '/:"the code"', urls: ['/7'] },
  ending: { 4: '/report.:ending?', 5: '/report{.:ending}', urls: ['/report', '/report.csv'] },
  wildcard: { 4: '/*', 5: '/*rest', urls: ['/7'] },
};
const METHODS = ['get', 'put', 'post', 'delete', 'patch'];

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const sometimes = (arbitrary) =>
  fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const fields = (table) =>
  fc.array(fc.record({ type: keyOf(table), isRequired: fc.boolean() }), {
    minLength: 1,
    maxLength: 3,
  });
const operationId = sometimes(fc.constantFrom('show', 'show2', 'showPut'));
const route = fc.record({
  kind: fc.constant('route'),
  shape: keyOf(SHAPES),
  method: fc.constantFrom(...METHODS, 'all'),
  operationId,
  hasAlias: sometimes(fc.constant(true)),
  /** Another method on the same path, with another name for the parameter. */
  hasTwin: sometimes(fc.constant(true)),
  /** The query of an `all()` before it. */
  guard: sometimes(fields(TYPES)),
  params: sometimes(keyOf(TYPES)),
  query: sometimes(fields(TYPES)),
  headers: sometimes(fields(TYPES)),
  cookies: sometimes(fields(TYPES)),
  body: fc.option(
    fc.record({
      fields: fields({ ...TYPES, ...FILES }),
      root: sometimes(fc.constant('item')),
      partial: fc.boolean(),
      emptyAsNull: fc.boolean(),
      unknown: fc.constantFrom('strip', 'reject'),
    }),
    { freq: 2 },
  ),
  view: fc.constantFrom('none', 'plain', 'ensured', 'rooted'),
});
const use = fc.record({ kind: fc.constant('use'), headers: fields(LEAVES), operationId });
const items = (depth) =>
  fc.array(fc.oneof(route, route, use, ...(depth > 0 ? [mount(depth - 1)] : [])), {
    minLength: 1,
    maxLength: 3,
  });
const mount = (depth) =>
  fc.record({
    kind: fc.constant('mount'),
    as: fc.constantFrom('router', 'merging', 'strict', 'pathless', 'listed app', 'unlisted app'),
    parameter: fc.constantFrom(undefined, ':id', '{id}'),
    hasCatchAll: sometimes(fc.constant(true)),
    items: items(depth),
  });

export const descriptions = fc.record({ version: fc.constantFrom(4, 5), items: items(2) });

const Plain = view('Plain');
const Ensured = view('Ensured', { ensures: [lib.Default] });
const Answer = dto('Answer', { id: Field(number(), NotNull(), JsonView(Plain, Ensured)) });
const VIEWS = {
  none: () => [],
  plain: () => jsonView(Answer, Plain),
  ensured: () => jsonView(Answer, Ensured),
  rooted: () => jsonView(Answer, Ensured, { root: 'answer' }),
};

/**
 * Gives the application, the `routers` to document, and a request that each route must be listed
 * for. A handler reports the request that reached it to `onRequest`.
 */
export function buildApp(express, { version, items: top }, onRequest = () => {}) {
  const app = express().use(express.json(), cookieParser(), multer().any());
  const routers = { '/': app };
  const expected = [];
  let count = 0;

  const answer = (req, res) => {
    onRequest(req);
    res.json({ id: 1, secret: 'hidden' });
  };
  const fieldOf = ({ type, isRequired }) =>
    Field(...{ ...TYPES, ...FILES }[type](), ...(isRequired ? [NotNull()] : []));
  const check = (from, list, options = {}) => {
    if (!list) return [];
    const entries = list.map((field) => [`f${count++}`, fieldOf(field)]);
    if (from === 'headers') entries.push(['Authorization', string()]);
    return validate(dto('Sent', Object.fromEntries(entries)), { from, ...options });
  };
  const describe = (id) => operation(id ? { operationId: id } : {});

  function addRoute(router, url, said, isStrict) {
    const shape = SHAPES[said.shape];
    const bases = [`/r${count++}`, ...(said.hasAlias ? [`/r${count++}`] : [])];
    const add = (method, name) => {
      const paths = bases.map((base) => base + shape[version].replace('NAME', name));
      const { fields: bodyFields, ...options } = said.body ?? {};
      const Params = said.params && dto('Params', { [name]: fieldOf({ type: said.params }) });
      if (said.guard && name === 'id') router.all(paths, check('query', said.guard));
      router[method](
        paths.length > 1 ? paths : paths[0],
        describe(said.operationId),
        Params ? validate(Params, { from: 'params' }) : [],
        ...['query', 'headers', 'cookies'].map((from) => check(from, said[from])),
        check('body', bodyFields, JSON.parse(JSON.stringify(options))),
        VIEWS[said.view](),
        answer,
      );
      for (const each of method === 'all' ? METHODS : [method]) {
        for (const rest of shape.urls) {
          const end = isStrict ? rest : rest.replace(/\/$/, '');
          expected.push(...bases.map((base) => ({ method: each, url: url + base + end })));
        }
      }
    };
    add(said.method, 'id');
    if (said.hasTwin && said.method !== 'all') add(said.method === 'get' ? 'put' : 'get', 'userId');
  }

  function addMount(router, url, prefix, { as, parameter, hasCatchAll, items: inside }) {
    const inner = as.endsWith('app')
      ? express()
      : express.Router({ strict: as === 'strict', mergeParams: as === 'merging' });
    if (as === 'pathless') return router.use(fill(inner, url, prefix, inside));
    const base = `/m${count++}`;
    const listedAs = prefix + base + (parameter ? `/${parameter}` : '');
    const innerUrl = url + base + (parameter ? '/7' : '');
    fill(inner, innerUrl, listedAs, inside, as === 'strict');
    if (hasCatchAll) {
      inner.options(version === 4 ? '*' : '*rest', describe(), answer);
      expected.push({ method: 'options', url: `${innerUrl}/anything` });
    }
    router.use(base + (parameter ? '/:id' : ''), inner);
    // Only an application knows where another one is mounted in it.
    if (as !== 'unlisted app' || !router.set) routers[listedAs] = inner;
  }

  function fill(router, url, prefix, list, isStrict = false) {
    for (const item of list) {
      if (item.kind === 'route') addRoute(router, url, item, isStrict);
      else if (item.kind === 'mount') addMount(router, url, prefix, item);
      else router.use(describe(item.operationId), check('headers', item.headers));
    }
    return router;
  }

  fill(app, '', '', top).use(lib.problemDetails());
  return { app, routers, expected };
}
