import { expect } from 'chai';
import { array, mixed, number, object, ref, string } from 'yup';
import {
  DefinitionError,
  defineConstraint,
  dto,
  Field,
  JsonName,
  jsonSchema,
  JsonView,
  pick,
  projector,
  ReadOnly,
  Rule,
  toYup,
  union,
  validate,
  validator,
  view,
} from '../../lib/index.js';
import {
  expectDefinitionError,
  faultsOf,
  holding,
  INTERPRETED,
  tick,
  valueOf,
} from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const rejecting = () => Promise.reject(new Error('nobody awaits this'));
const custom = (more) => defineConstraint({ name: 'Odd', validate: () => false, ...more })();

/** Each place for a function, with a value at which the function is called. */
const PLACES = {
  'a transform': [(f) => holding(string().transform(f)), 'a'],
  'a transform that reads text': [
    (f) => holding(number().transform(Object.defineProperty(f, 'length', { value: 2 }))),
    'a',
  ],
  'the transform of a list': [(f) => holding(array(string()).transform(f)), ['a']],
  'the transform of an element': [(f) => holding([string().transform(f)]), ['a']],
  'the transform of a member': [(f) => holding(object({ a: string().transform(f) })), { a: 'a' }],
  'a default': [(f) => holding(string().default(f)), undefined],
  'a condition': [(f) => holding(string().when('$on', f)), 'a'],
  'a condition in a Rule': [(f) => holding(string(), Rule(string().when('$on', f))), 'a'],
  'the check of mixed()': [(f) => holding(mixed(f)), 'a'],
  'the message of a test': [(f) => holding(string().min(2, f)), 'a'],
  'the message of required()': [(f) => holding(string().defined(f)), undefined],
  'the message of typeError()': [(f) => holding(number().typeError(f)), 'a'],
  'a message in a Rule': [(f) => holding(string(), Rule(string().min(2, f))), 'a'],
  'the map of a ref()': [(f) => holding(number().min(ref('$least', { map: f }))), 1],
  "a constraint's message": [(f) => holding(string(), custom({ message: f })), 'a'],
};

describe('a function that must be synchronous', () => {
  let unhandled;
  const record = (error) => unhandled.push(error);
  beforeEach(() => {
    unhandled = [];
    process.on('unhandledRejection', record);
  });
  afterEach(async () => {
    await tick();
    process.off('unhandledRejection', record);
    expect(unhandled).to.eql([]);
  });

  for (const [place, [modelWith, v]] of Object.entries(PLACES)) {
    it(`is refused at start-up if it is async: ${place}`, () => {
      expectDefinitionError(() => validator(modelWith(async () => 1)), 'cannot be async');
      expectDefinitionError(() => validate(modelWith(async () => 1)), 'cannot be async');
    });

    it(`is refused when it returns a promise: ${place}`, () => {
      const { check } = validator(modelWith(() => rejecting()));
      expectDefinitionError(() => check({ v }), 'cannot be async');
      expectDefinitionError(() => check({ v, ...INTERPRETED }), 'cannot be async');
    });
  }

  it('is refused in the branches of a condition', () => {
    for (const then of [
      rejecting,
      (it) => it.when('$on', rejecting),
      (it) => it.transform(rejecting),
    ]) {
      const { check } = validator(holding(string().when('$on', { is: undefined, then })));
      expectDefinitionError(() => check({ v: 'a' }), 'cannot be async');
    }
  });

  it("is refused as a constraint's jsonSchema", () => {
    expectDefinitionError(() => custom({ jsonSchema: async () => ({}) }), 'Odd', 'cannot be async');
    const model = holding(string(), custom({ jsonSchema: rejecting }));
    expectDefinitionError(() => jsonSchema(model), 'Odd', 'cannot be async');
  });

  it('is refused when it is chained onto toYup()', () => {
    const schema = toYup(holding(string()));
    expectDefinitionError(() => schema.transform(async (it) => it), 'cannot be async');
    expectDefinitionError(() => schema.transform(rejecting).validateSync({}), 'cannot be async');
  });

  it('does not stop a model that is only sent', () => {
    const Public = view('Public');
    const model = holding(
      string().transform(async (it) => it),
      JsonView(Public),
    );
    expect(projector(model, Public)({ v: 'a' })).to.eql({ v: 'a' });
  });
});

const blaming = (path) =>
  string().test('same', (_, it) =>
    it.createError({ path: path(it.path), message: '${value} differs' }),
  );
const passwords = (path) =>
  dto('Passwords', { confirm: Field(string(), JsonName('again')), password: blaming(path) });

describe('an error that a yup test puts on another field', () => {
  const sent = { password: 'a', again: 'b' };
  const bare = passwords(() => 'confirm');
  const whole = passwords((path) => path.replace('password', 'confirm'));

  for (const [how, more] of [
    ['generated code', {}],
    ['the interpreter', INTERPRETED],
  ]) {
    it(`is on that field, under its wire name, in ${how}`, () => {
      for (const model of [bare, whole]) {
        const value = { ...sent, ...more };
        const Outer = dto('Outer', { inner: Field([model], JsonName('list')) });
        expect(faultsOf(model, value)).to.eql(['again same']);
        expect(faultsOf([model], [{}, value])).to.eql(['[1].again same']);
        expect(faultsOf(Outer, { list: [{}, value], ...more })).to.eql(['list[1].again same']);
        expect(faultsOf(union('kind', { a: model }), { kind: 'a', ...value })).to.eql([
          'again same',
        ]);
      }
    });
  }

  it('starts at the root, as in yup', () => {
    const fields = {
      confirm: string(),
      inner: object({ confirm: string(), password: blaming(() => 'confirm') }),
    };
    const input = { inner: { password: 'a' } };
    expect(() => object(fields).validateSync(input))
      .to.throw()
      .with.property('path', 'confirm');
    expect(faultsOf(dto('Nested', fields), input)).to.eql(['confirm same']);
  });

  it('shows the value that was tested', () => {
    expect(validator(bare).check(sent).violations[0].message).to.equal('a differs');
  });

  it('stays on the value if the path names no field', () => {
    expect(
      faultsOf(
        passwords(() => 'nothing'),
        sent,
      ),
    ).to.eql(['password same']);
  });

  it('stays inside an object that has such a member', () => {
    const inner = object({ a: string() }).test('t', (_, it) => it.createError({ path: 'a' }));
    expect(faultsOf(dto('Outer', { a: string(), inner }), { inner: {} })).to.eql(['inner.a t']);
  });
});

describe('a transform that is given twice', () => {
  const double = (value) => value * 2;
  const twice = number().transform(double).transform(double);

  it('runs twice, as in yup', () => {
    expect(valueOf(holding(twice), { v: 1 })).to.eql({ v: twice.cast(1) });
  });

  it('runs no more often where a child model extends the schema', () => {
    const Parent = dto('Parent', { v: twice });
    const child = (v) => dto('Child', { v }, { extends: Parent });
    expect(valueOf(child(twice.min(0)), { v: 1 })).to.eql({ v: 4 });
    expect(valueOf(child(twice.transform(double)), { v: 1 })).to.eql({ v: 8 });
  });
});

describe('a sibling that does not exist', () => {
  const namers = (name) => [
    string().when(name, { is: 'a', then: (it) => it.required() }),
    string().oneOf([ref(name)]),
    string().notOneOf([ref(name)]),
    number().min(ref(name)),
    [number().max(ref(name))],
    Field(string(), Rule(string().oneOf([ref(name)]))),
    Field(string(), Rule(string().when(name, (_, it) => it))),
  ];

  it('is warned of, once', () => {
    for (const v of namers('othr')) {
      const model = dto('Pair', { v, other: string() });
      const warnings = warningsDuring(() => [validator(model), validate(model)]);
      expect(warnings.map(({ code }) => code)).to.eql(['UnknownSibling']);
      expect(warnings[0].message).to.include('Pair.v').and.include('"othr"');
    }
  });

  it('is warned of where pick() has dropped it', () => {
    const Pair = dto('Pair', { v: string().oneOf([ref('other')]), other: string() });
    expect(warningCodes(() => validator(pick(Pair, ['v'])))).to.eql(['UnknownSibling']);
  });

  it('is not a field, a path into one, the context, the value or a tag', () => {
    for (const v of ['other', 'other.length', '$other', '.', 'kind'].flatMap(namers)) {
      const model = union('kind', { a: dto('Pair', { v, other: Field(string(), ReadOnly()) }) });
      expect(warningCodes(() => validator(model))).to.eql([]);
    }
  });
});

describeOnExpress("yup's functions on a route", ({ serve }) => {
  const post = (model) => serve((app) => app.post('/', validate(model), echo));

  it('answer 500, and not 400, for a transform that returns a promise', async () => {
    const client = post(holding(string().transform(rejecting)));
    await client.post('/').send({ v: 'a' }).expect(500);
    expect(client.errors[0]).to.be.instanceOf(DefinitionError);
  });

  it('blame the field that a test names', async () => {
    const response = await post(passwords(() => 'confirm'))
      .post('/')
      .send({ password: 'a' })
      .expect(400);
    expect(errorsOf(response)).to.eql(['again same']);
    expect(response.body.errors[0].pointer).to.match(/\/again$/);
  });

  it('run a repeated transform twice', async () => {
    const add = (value) => value + 1;
    await post(holding(number().transform(add).transform(add)))
      .post('/')
      .send({ v: 1 })
      .expect(200, { v: 3 });
  });
});
