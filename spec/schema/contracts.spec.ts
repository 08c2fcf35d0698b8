import { expect } from 'chai';
import { number, string } from 'yup';
import {
  accessTable,
  anyJson,
  Default,
  dto,
  envelope,
  Field,
  group,
  jsonSchema,
  JsonView,
  jsonView,
  LimitView,
  NestedView,
  NeverNull,
  NotNull,
  OneOf,
  problemDetails,
  ReadOnly,
  Size,
  streamView,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { openapi, operation } from '../../lib/openapi/index.js';
import { compile } from '../support/ajv.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { expectValidDocument } from './support/valid-document.js';

const Saved = group('Saved', { extends: [] });
const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public], ensures: [Saved] });
const Address = dto('Address', {
  city: Field(string(), NotNull(), Writable(), JsonView(Public)),
  street: Field(string(), NotNull(), Writable(), JsonView(Owner)),
});
const User = dto(
  'User',
  {
    name: Field(string(), NotNull(), JsonView(Public)),
    email: Field(string(), NotNull(), JsonView(Owner)),
    home: Field(Address, NotNull(), JsonView(Public), NestedView(Owner)),
  },
  { annotations: [LimitView(() => Public, { views: [Public, Owner] })] },
);

describe('the schema of a view that ensures', () => {
  const Thing = dto(
    'Thing',
    {
      id: Field(number().integer(), NotNull({ groups: [Saved] })),
      name: Field(string(), NotNull(), Size({ min: 3 })),
      note: string(),
      nick: Field(string(), NeverNull()),
      known: string().nullable().defined(),
      role: Field(string(), OneOf(['a', 'b'])),
      data: Field(anyJson(), NotNull()),
    },
    { annotations: [JsonView(Public)] },
  );

  it('has required fields, null only where it can occur, choices and no other rule', () => {
    const schema = jsonSchema(Thing, { view: Public });
    expect(schema.required).to.eql(['name', 'known', 'data']);
    expect(schema.properties).to.eql({
      id: { type: ['integer', 'null'] },
      name: { type: 'string' },
      note: { type: ['string', 'null'] },
      nick: { type: 'string' },
      known: { type: ['string', 'null'] },
      role: { type: ['string', 'null'], enum: ['a', 'b', null] },
      data: { not: { type: 'null' } },
    });
    expect(compile(schema)({ name: 'a', known: null, data: 0 })).to.equal(true);
  });

  it('follows the groups of the view, and omitNull', () => {
    const { required } = jsonSchema(Thing, { view: Owner, omitNull: true });
    expect(required).to.eql(['id', 'name', 'data']);
  });

  it('leaves optional what a limit may hide, below the record too', () => {
    const { required, properties, $defs } = jsonSchema(User, { view: Owner });
    expect([required, properties.email]).to.eql([['name', 'home'], { type: 'string' }]);
    expect($defs.AddressOwnerLimited.required).to.eql(['city']);
    expect(jsonSchema(Address, { view: Owner }).required).to.eql(['city', 'street']);
  });

  it('has the access table mark those fields', () => {
    const table = accessTable(User, { groups: [], views: [Public, Owner] });
    expect(table.toMarkdown().split('\n').slice(2, -1)).to.eql([
      '| name | shown | shown |',
      '| email | hidden | limited |',
      '| home | shown | shown |',
      '| home.city | shown | shown |',
      '| home.street | limited | limited |',
    ]);
    expect(table.fields[1]).to.deep.include({ shownIn: ['Owner'], limitedIn: ['Owner'] });
  });
});

describeOnExpress('the answers in a document', ({ express, serve }) => {
  const info = { title: 'Spec', version: '1' };
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const jsonOf = (message) => message.content['application/json'].schema;
  const Fault = dto('Fault', { reason: Field(string(), NotNull(), JsonView(Public)) });

  async function postOf(router, more = {}) {
    const document = openapi({ info, routers: { '/': router }, ...more });
    await expectValidDocument(document);
    return { ...document.paths['/'].post, components: document.components };
  }

  it('have the wrapper of root, under partial too, and not around errors', async () => {
    const { requestBody, responses } = await postOf(
      express
        .Router()
        .post(
          '/',
          validate(Address, { root: 'address', partial: true }),
          jsonView(Address, Public, { root: 'address', statuses: { 202: Fault, 409: Fault } }),
        ),
    );
    const around = (name) => ({
      type: 'object',
      properties: { address: ref(name) },
      required: ['address'],
    });
    expect(jsonOf(requestBody)).to.eql(around('AddressPatch'));
    expect([200, 202, 409].map((status) => jsonOf(responses[status]))).to.eql([
      { ...around('AddressPublic'), additionalProperties: false },
      { ...around('FaultPublic'), additionalProperties: false },
      ref('FaultPublic'),
    ]);
  });

  for (const [stream, mediaType, frame] of [
    ['ndjson', 'application/x-ndjson', /^(.+)\n/gm],
    ['sse', 'text/event-stream', /^data: (.+)\n\n/gm],
  ]) {
    it(`have the media type of ${stream}, and the schema of one record`, async () => {
      const rows = [{ city: 'Oslo', street: 'SECRET' }, { city: 'Bergen' }];
      for (const [model, root] of [[[Address]], [Address], [[Address], 'address']]) {
        const client = serve((app) =>
          app.post(
            '/',
            operation({ stream }),
            jsonView(model, Public, { root, statuses: { 409: [Fault] } }),
            (req, res) => streamView(res, rows, { as: stream }),
          ),
        );
        const { responses, components } = await postOf(client.app);
        expect(responses[200].content).to.have.keys(mediaType);
        expect(jsonOf(responses[409])).to.eql({ type: 'array', items: ref('FaultPublic') });

        const { text, type } = await client.post('/').buffer();
        const { schema } = responses[200].content[type];
        const accepts = compile({
          $defs: components.schemas,
          ...JSON.parse(JSON.stringify(schema).replaceAll('components/schemas', '$defs')),
        });
        const records = [...text.matchAll(frame)].map(([, json]) => JSON.parse(json));
        expect([...records, records, {}].map((each) => accepts(each))).to.eql([
          true,
          true,
          false,
          false,
        ]);
      }
    });
  }

  it('have only the media type of a stream with no view, and refuse one that cannot be sent', async () => {
    const events = operation({ stream: 'sse' });
    const { responses } = await postOf(express.Router().post('/', events));
    expect(responses[200].content).to.eql({ 'text/event-stream': { schema: {} } });
    const paged = express
      .Router()
      .post('/', events, jsonView(envelope({ all: [Address] }), Public));
    expectDefinitionError(() => openapi({ info, routers: { '/': paged } }), 'jsonView([Model]');
    expectDefinitionError(() => operation({ stream: 'json' }), "'ndjson' or 'sse'");
  });

  it('keep their names for a model that holds itself, under a view that only filters', async () => {
    const Plain = view('Plain');
    const annotations = [JsonView(Plain)];
    const Node = dto('Node', { parent: () => Node }, { annotations });
    const Tree = dto('Tree', { top: Node }, { annotations });
    const { components } = await postOf(
      express.Router().post('/', jsonView(Tree, Plain)).get('/top', jsonView(Node, Plain)),
    );
    expect(components.schemas).to.have.keys('TreePlain', 'NodePlain', 'NodePlainChosen');
  });

  it('have classes of statuses, which also hold for the statuses that are named', async () => {
    const statuses = { '4xx': Fault, '5xx': envelope({ id: string() }), 409: Address };
    const { responses } = await postOf(
      express
        .Router()
        .post(
          '/',
          operation({ responses: { 404: 'None' } }),
          validate(Address),
          jsonView(Address, Public, { statuses }),
        ),
    );
    expect(responses).to.have.keys('200', '400', '404', '409', '4XX', '5XX');
    expect(['400', '404', '409', '4XX'].map((status) => jsonOf(responses[status]))).to.eql(
      ['FaultPublic', 'FaultPublic', 'AddressPublic', 'FaultPublic'].map(ref),
    );
    expect(responses[400].content).to.have.keys('application/problem+json', 'application/json');
  });

  it('have the body of a custom format, with every field of invalidModel', async () => {
    const Line = dto('Line', { field: Field(string(), NotNull(), ReadOnly()), hint: string() });
    const invalidModel = dto('ApiError', { errors: Field([Line], NotNull()) });
    const format = ({ errors }) => ({ errors: errors.map(({ path }) => ({ field: path })) });
    const client = serve((app) =>
      app.post('/', validate(Address)).use(problemDetails({ status: 422, format })),
    );
    const { responses, components } = await postOf(client.app, {
      invalidModel,
      invalidStatus: 422,
    });
    expect(responses[422].content).to.eql({ 'application/json': { schema: ref('ApiError') } });
    expect(components.schemas).to.have.keys('ApiError', 'Line', 'Address');
    expect(components.schemas.Line.required).to.eql(['field']);

    const { body } = await client.post('/').send({ city: 'Oslo' }).expect(422);
    const { ApiError, Line: items } = components.schemas;
    const accepts = compile({ ...ApiError, properties: { errors: { type: 'array', items } } });
    expect([accepts(body), accepts({ errors: [{}] })]).to.eql([true, false]);
    expectDefinitionError(
      () => openapi({ info, routers: {}, invalidModel: 'ApiError' }),
      'invalidModel',
    );
  });
});
