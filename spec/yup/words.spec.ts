import { expect } from 'chai';
import { array, number, object, string } from 'yup';
import { dto, jsonSchema, Rule, validate, validator } from '../../lib/index.js';
import { expectDefinitionError, faults, faultsOf, holding } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

const said = (schema, v, options?) =>
  validator(holding(schema))
    .check({ v }, options)
    .violations.map(({ message }) => message)
    .join();

describe('a message given to yup', () => {
  const cases = [
    [string().required('Required'), undefined, 'Required'],
    [string().email('Email'), 'a', 'Email'],
    [string().test('t', 'Invalid', () => false), 'a', 'Invalid'],
    [string().test('t', (_, it) => it.createError({ message: 'Size' })), 'a', 'Size'],
    [string().when((_, it) => it.required('Required')), null, 'Required'],
    [string().label('Name').required('${path} is missing'), null, 'Name is missing'],
    [string().required(({ path }) => `no ${path}`), undefined, 'no v'],
    [string().oneOf(['a', 'b'], ({ values }) => values), 'c', 'a, b'],
    [string().min(2, { key: 'short' }), 'a', '{"key":"short"}'],
    [string().min(2, () => null.x), 'a', 'length must be at least 2'],
    [number().typeError('${value} is no ${type}'), 'a', 'a is no number'],
    [number().typeError('${value}'), [[1]], '[…]'],
    [number().typeError(({ path }) => `${path}?`), 'a', 'v?'],
    [object({ a: string() }).noUnknown('drop ${unknown}'), { b: 1 }, 'drop b'],
    [object({ a: string() }).exact(), { b: 1 }, 'is not a known field'],
    [array(string().required('Fill it in')), [null], 'Fill it in'],
    [array(string()), 'SECRET', 'must be a list'],
  ];
  for (const [index, [schema, v, expected]] of cases.entries()) {
    it(`says "${expected}" (${index})`, () => expect(said(schema, v)).to.equal(expected));
  }

  it('may be a key of the application’s bundle', () => {
    const messages = { en: { Missed: 'by key' } };
    expect(said(string().required('Missed'), null, { messages })).to.equal('by key');
  });

  it('gives way to the message of a Rule', () => {
    const model = holding(string(), Rule(string().min(2, 'Short'), { message: 'ours' }));
    expect(validator(model).check({ v: 'a' }).violations[0].message).to.equal('ours');
  });

  it('leaves the rule in the JSON Schema when it is a function', () => {
    const { required, properties } = jsonSchema(
      holding(
        string()
          .required(() => '')
          .max(2, () => ''),
      ),
    );
    expect([required, properties.v.maxLength]).to.eql([['v'], 2]);
  });
});

describe('a yup test', () => {
  it('finds the objects around it in `from`', () => {
    const below = number().test('below', (n, { from }) => n < from[1].value.most);
    const model = dto('Model', { most: number(), items: array(object({ n: below })) });
    expect(faultsOf(model, { most: 2, items: [{ n: 1 }, { n: 2 }] })).to.eql(['items[1].n below']);
  });
});

describeOnExpress('a yup test that returns a promise without being async', ({ serve }) => {
  const model = holding(string().test('free', (name) => Promise.resolve(name !== 'ann')));

  it('is awaited by validate and checkAsync, and refused by check', async () => {
    const client = serve((app) => app.post('/', validate(model), echo));
    expect(errorsOf(await client.post('/').send({ v: 'ann' }))).to.eql(['v free']);
    expect((await client.post('/').send({ v: 'bo' })).body).to.eql({ v: 'bo' });
    expect(faults(await validator(model).checkAsync({ v: 'ann' }))).to.eql(['v free']);
    expectDefinitionError(() => validator(model).check({ v: 'bo' }), 'checkAsync');
  });
});
