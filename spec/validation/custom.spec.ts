import { expect } from 'chai';
import { boolean, number, string } from 'yup';
import {
  AssertTrue,
  compose,
  defineConstraint,
  dto,
  Field,
  From,
  group,
  JsonName,
  Max,
  NotBlank,
  NotNull,
  Pattern,
  ReadOnly,
  Rule,
  Size,
  union,
  validator,
} from '../../lib/index.js';
import {
  expectDefinitionError,
  faults,
  faultsOf,
  holding,
  valueOf,
  INTERPRETED,
} from '../support/check.js';

const rule = (validate, more = {}) => defineConstraint({ name: 'Custom', validate, ...more })();

describe('a custom constraint', () => {
  it('sees its path, and the converted parent and root', () => {
    const seen = [];
    const spy = rule((value, { path, parent, root, context, current, signal }) =>
      seen.push({ value, path, parent, root, context, current, aborted: signal.aborted }),
    );
    const model = dto('Outer', {
      inner: dto('Inner', { tags: [Field(string(), spy)], later: number() }),
    });
    validator(model, { coerce: true }).check(
      { inner: { tags: 'a', later: '2' } },
      { context: 'c', current: 'r' },
    );
    const parent = { tags: ['a'], later: 2 };
    expect(seen).to.eql([
      {
        value: 'a',
        path: 'inner.tags[0]',
        parent,
        root: { inner: parent },
        context: 'c',
        current: 'r',
        aborted: false,
      },
    ]);
  });

  it('reports under wire names, with its own messages and parameters', () => {
    const twice = rule((_, { report }) => {
      report({ path: 'lines[0].unitPrice', message: 'above {limit}', params: { limit: 5 } });
      report();
      return true;
    });
    const Line = dto('Line', { unitPrice: Field(number(), JsonName('unit_price')) });
    const { violations } = validator(
      dto('Bill', { lines: [Line] }, { annotations: [twice] }),
    ).check({ lines: [] });
    expect(violations).to.eql([
      {
        path: 'lines[0].unit_price',
        pointer: '/lines/0/unit_price',
        code: 'Custom',
        message: 'above 5',
        params: { limit: 5 },
      },
      { path: '', pointer: '', code: 'Custom', message: 'is not valid', params: {} },
    ]);
  });

  it('fails when it returns nothing, and is an error when it returns an undeclared promise', () => {
    expect(
      faultsOf(
        holding(
          string(),
          rule(() => {}),
        ),
        { v: '' },
      ),
    ).to.eql(['v Custom']);
    expectDefinitionError(
      () =>
        faultsOf(
          holding(
            string(),
            rule(() => Promise.reject(new Error())),
          ),
          { v: '' },
        ),
      'async: true',
    );
  });

  it('is an error when it returns a message, which would count as a pass', () => {
    const model = holding(
      string(),
      rule((text) => text === 'ok' || 'must be ok'),
    );
    expectDefinitionError(() => faultsOf(model, { v: 'no' }), 'ctx.report');
  });

  it('never sees a value with a mistyped part', () => {
    const model = holding(
      [number()],
      rule(() => expect.fail('was called')),
    );
    expect(faultsOf(model, { v: [1, 'x'] })).to.eql(['v[1] Type']);
  });

  it('may trip over input that is refused anyway, but not otherwise', () => {
    const annotations = [rule(({ items }) => items.length > 0)];
    expect(faultsOf(dto('A', { items: Field([number()], NotNull()) }, { annotations }), {})).to.eql(
      ['items NotNull'],
    );
    expect(() => faultsOf(dto('B', { items: Field([number()]) }, { annotations }), {})).to.throw(
      TypeError,
    );
  });

  it('runs once per value, as transforms, defaults and getters do', () => {
    let calls;
    const counted = (name, result) => (value) => (calls.push(name), result(value));
    class Model {
      @Field(string().transform(counted('transform', (v) => v)))
      @rule(counted('rule', () => true))
      a;
      @Field(number().default(counted('default', () => 1))) b;
      @Field(number()) @Max(1) c;
      @AssertTrue() @NotNull() get d() {
        return calls.push('getter') > 0;
      }
    }
    for (const extra of [{}, { c: 2 }, { stray: 1 }, INTERPRETED]) {
      calls = [];
      validator(Model).check({ a: 'a', ...extra });
      expect(calls).to.eql(['transform', 'default', 'rule', 'getter']);
    }
  });
});

describe('rules on computed fields', () => {
  it('run on a getter unless it is ReadOnly, and on From only as assertions', () => {
    class Sum {
      @Field(number()) a;
      @Field(number()) @Max(1) get double() {
        return this.a * 2;
      }
      @Field(number()) @Max(1) @ReadOnly() get triple() {
        return this.a * 3;
      }
      @Field(number()) @From('stored.id') @NotNull() id;
      @Field(boolean()) @From(({ a }) => a > 5) @AssertTrue() large;
    }
    expect(faultsOf(Sum, { a: 1, double: 0 })).to.eql(['large AssertTrue', 'double Max']);
  });
});

describe('compose', () => {
  const Strict = group('Strict');
  const Login = compose(
    'Login',
    NotBlank(),
    Size({ min: 3 }),
    Pattern(/^\w+$/),
    Rule(string().max(5)),
  );
  const messagesOf = (model, v, groups = []) =>
    validator(model, { groups })
      .check({ v })
      .violations?.map(({ code, message }) => `${code}: ${message}`);

  it('reports once, under its name, with the message of the first part that fails', () => {
    const model = holding(string(), Login());
    expect(messagesOf(model, undefined)).to.eql(['Login: must not be blank']);
    expect(messagesOf(model, '!')).to.eql(['Login: length must be at least 3']);
    expect(messagesOf(model, 'abcdef')).to.eql(['Login: length must be at most 5']);
    expect(messagesOf(model, 'abc')).to.equal(undefined);
  });

  it('takes groups and a message', () => {
    const model = holding(string(), Login({ groups: [Strict], message: 'no login' }));
    expect(messagesOf(model, '!')).to.equal(undefined);
    expect(messagesOf(model, '!', [Strict])).to.eql(['Login: no login']);
  });
});

describe('partial', () => {
  const Point = dto('Point', { x: Field(number(), NotNull()), y: Field(number().default(0)) });

  it('reaches nested objects, and leaves list elements whole', () => {
    const model = dto('Model', { at: Point, path: [Point] });
    expect(valueOf(model, { at: {}, path: [{ x: 1 }] }, { partial: true })).to.eql({
      at: {},
      path: [{ x: 1, y: 0 }],
    });
    expect(faultsOf(model, { at: { x: null }, path: [{}] }, { partial: true })).to.eql([
      'at.x NotNull',
      'path[0].x NotNull',
    ]);
  });

  it('shows cross-field rules the stored record with the patch applied', () => {
    const seen = [];
    const spy = rule((value) => seen.push(value));
    class Stored {
      get id() {
        return 7;
      }
      at = { x: 1, y: 2 };
      name = 'old';
    }
    const model = dto(
      'Model',
      { id: Field(number(), ReadOnly()), name: string(), at: Point },
      { annotations: [spy] },
    );
    const current = new Stored();
    const result = validator(model, { partial: true }).check(
      { name: null, at: { x: 5 } },
      { current },
    );
    expect(seen).to.eql([{ id: 7, name: null, at: { x: 5, y: 2 } }]);
    expect(result.value).to.eql({ name: null, at: { x: 5 } });
    expect(current).to.eql(new Stored());
  });

  it('does not mix the fields of two variants of a union', () => {
    const OnlyOwn = rule((value) => !('x' in value));
    const model = holding(
      union('kind', { point: Point, none: dto('None', {}, { annotations: [OnlyOwn] }) }),
    );
    const current = { v: { kind: 'point', x: 1 } };
    expect(
      faults(validator(model, { partial: true }).check({ v: { kind: 'none' } }, { current })),
    ).to.eql([]);
  });
});
