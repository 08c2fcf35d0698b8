import { expect } from 'chai';
import request from 'supertest';
import { boolean, date, number, string } from 'yup';
import { dto, Field, JsonName, mapOf, NotNull, problemDetails, validate } from '../../lib/index.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

const validated = (req, res) => res.json(req.validated);

describeOnExpress('request sources', ({ express, serve }) => {
  const Query = dto('Query', {
    q: string(),
    since: date(),
    ids: [number()],
    range: dto('Range', { min: number() }),
    lines: [dto('Line', { n: number() })],
    by: mapOf(number()),
  });

  for (const parser of ['simple', 'extended']) {
    describe(`the query under the ${parser} parser`, () => {
      const get = (text) => {
        const app = express().set('query parser', parser);
        app.get('/', validate(Query, { from: 'query', unknown: 'reject' }), (req, res) =>
          res.json(req.query),
        );
        return request(app.use(problemDetails())).get(`/?${text}`);
      };
      const many = Array.from({ length: 30 }, (_, at) => at);
      const readings = {
        'ids=1': { ids: [1] },
        'ids=1&ids=2': { ids: [1, 2] },
        'ids[]=1': { ids: [1] },
        'ids[]=1&ids[]=2': { ids: [1, 2] },
        'ids=1&ids[]=2': { ids: [1, 2] },
        'ids[1]=2&ids[0]=1': { ids: [1, 2] },
        'ids[999999]=1': { ids: [1] },
        [many.map((n) => `ids=${n}`).join('&')]: { ids: many },
        [many.map((n) => `ids[${n}]=${n}`).join('&')]: { ids: many },
        'range[min]=1&lines[0][n]=2&by[a]=3': {
          range: { min: 1 },
          lines: [{ n: 2 }],
          by: { a: 3 },
        },
        'since=2024-03-10T09:30:00+01:00': { since: '2024-03-10T08:30:00.000Z' },
        'q=Jos%C3%A9+100%25': { q: 'José 100%' },
      };
      for (const [text, expected] of Object.entries(readings))
        it(`reads ${text.slice(0, 40)}`, () => get(text).expect(200, expected));

      const refusals = {
        'q=a&q=b': 'q Type',
        'q[]=a': 'q Type',
        'q[x]=a': 'q Type',
        'ids[x]=1': 'ids Type',
        'ids=1,2': 'ids[0] Type',
        'range=1': 'range Type',
        'range[max]=1': 'range.max Unknown',
        'constructor=1': 'constructor Unknown',
        'q=Jos%E9': 'Encoding',
        [`${'ids=1&'.repeat(1000)}q=lost`]: 'TooManyParameters',
      };
      for (const [text, expected] of Object.entries(refusals)) {
        it(`refuses ${text.slice(0, 40)}`, async () =>
          expect(errorsOf(await get(text).expect(400))).to.eql([expected]));
      }
    });
  }

  it('reads a form as text and JSON as it is, unless coerce says otherwise', async () => {
    const Form = dto('Form', { n: number(), agreed: boolean(), tags: [string()] });
    const client = serve((app) =>
      app
        .use(express.urlencoded({ extended: false }))
        .post('/', validate(Form), echo)
        .post('/loose', validate(Form, { coerce: true }), echo),
    );
    await client
      .post('/')
      .type('form')
      .send('n=2&agreed=on&tags[]=a')
      .expect(200, { n: 2, agreed: true, tags: ['a'] });
    expect(errorsOf(await client.post('/').send({ n: '2' }))).to.eql(['n Type']);
    await client.post('/loose').send({ n: '2' }).expect(200, { n: 2 });
  });

  it('reads declared headers in any case, and leaves req.headers alone', async () => {
    const Headers = dto('Headers', {
      version: Field(number(), NotNull(), JsonName('X-Version')),
      'x-tags': [string()],
      'x-name': string(),
    });
    const client = serve((app) =>
      app.get('/', validate(Headers, { from: 'headers', unknown: 'reject' }), (req, res) =>
        res.json([req.validated, req.headers['x-version']]),
      ),
    );
    await client
      .get('/')
      .set({ 'x-VERSION': '2', 'X-Tags': 'a, b' })
      .expect(200, [{ headers: { version: 2, 'x-tags': ['a', 'b'] }, ignored: [] }, '2']);
    const response = await client.get('/').set('x-name', ['a', 'b']);
    expect(errorsOf(response)).to.eql(['X-Version NotNull', 'x-name Type']);
    expect(response.body.errors[0].in).to.equal('headers');
  });

  const [A, B] = [dto('A', { a: number() }), dto('B', { b: number() })];

  it('starts a second validate from what the client sent', () =>
    serve((app) => app.post('/', validate(A), validate(B), validated))
      .post('/')
      .send({ a: 1, b: 2 })
      .expect(200, { body: { b: 2 }, ignored: ['a'] }));

  it('merges the results for query and headers', async () => {
    const both = (from, options) => [validate(A, { from }), validate(B, { from, ...options })];
    const client = serve((app) =>
      app
        .get('/', both('query'), both('headers'), validated)
        .get('/strict', both('query', { unknown: 'reject' }), validated),
    );
    await client
      .get('/?a=1&b=2&c=3')
      .set({ a: '4', b: '5' })
      .expect(200, { query: { a: 1, b: 2 }, headers: { a: 4, b: 5 }, ignored: ['c'] });
    expect(errorsOf(await client.get('/strict?a=1&b=2&c=3'))).to.eql(['c Unknown']);
  });

  it('reads the params of each route, not those of an earlier one', () =>
    serve((app) =>
      app
        .get('/:a/:x', validate(A, { from: 'params' }))
        .get('/:y/:b', validate(B, { from: 'params' }), (req, res) => res.json(req.params)),
    )
      .get('/1/2')
      .expect(200, { y: '1', b: 2 }));
});
