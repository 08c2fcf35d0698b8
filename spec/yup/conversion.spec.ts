import { expect } from 'chai';
import { array, boolean, date, mixed, number, object, ref, string, tuple } from 'yup';
import {
  anyJson,
  dto,
  Field,
  group,
  NeverNull,
  NotNull,
  Rule,
  Size,
  validator,
} from '../../lib/index.js';
import { expectDefinitionError, faults, faultsOf, holding, valueOf } from '../support/check.js';

const TEXT = { coerce: true };
const outcome = (model, input, options?, environment?) => {
  const result = validator(model, options).check(input, environment);
  return result.ok ? result.value : faults(result);
};
const read = (schema, v, options?) => {
  const result = outcome(holding(schema), { v }, options);
  return Array.isArray(result) ? `${result}` : result.v;
};
const fail = () => {
  throw new RangeError('own');
};

describe('yup’s when()', () => {
  const onK = (schema, then, others = {}) =>
    dto('Model', { v: schema.when('k', { is: true, then }), k: boolean(), ...others });

  it('takes a fresh schema as its branch', () => {
    const model = onK(string().trim().min(3), () => string().required());
    expect(outcome(model, { k: true, v: ' a' })).to.eql({ v: ' a', k: true });
    expect(outcome(model, { k: true })).to.eql(['v required']);
    expect(outcome(model, { v: ' a' })).to.eql(['v min']);
  });

  it('converts by the converted sibling, in any group, and keeps the order of the keys', () => {
    const model = onK(string(), (it) => it.uppercase());
    for (const groups of [[], [group('Bare', { extends: [] })]]) {
      const value = valueOf(model, { k: 'on', v: 'a' }, { coerce: true, groups });
      expect(Object.entries(value)).to.eql([
        ['v', 'A'],
        ['k', true],
      ]);
    }
  });

  it('reads a chain of conditions in their order, and two that name each other', () => {
    const after = (key) => number().when(key, ([n], it) => it.default(n + 1));
    const chain = dto('Chain', { c: after('b'), b: after('a'), a: number().default(1) });
    expect(valueOf(chain, {})).to.eql({ c: 3, b: 2, a: 1 });
    const unless = (key) => string().when(key, { is: undefined, then: (it) => it.required() });
    const either = dto('Either', { a: unless('b'), b: unless('a') });
    expect([{}, { a: 'a' }, { b: 'b' }].map((it) => faultsOf(either, it))).to.eql([
      ['a required', 'b required'],
      [],
      [],
    ]);
  });

  it('chooses by the stored sibling in a patch', () => {
    const model = onK(array(string()), (it) => it.of(string().trim().required()));
    const patch = (v, k) => outcome(model, { v }, { partial: true }, { current: { k } });
    expect([patch([' a'], true), patch([' '], true), patch([' '], false)]).to.eql([
      { v: ['a'] },
      ['v[0] required'],
      { v: [' '] },
    ]);
  });

  it('changes the type, or strips the field', () => {
    expect(
      outcome(
        onK(mixed(), () => number().min(2)),
        { k: '1', v: '3' },
        TEXT,
      ).v,
    ).to.equal(3);
    expect(
      outcome(
        onK(mixed(), () => object()),
        { k: true, v: { a: [1] } },
      ).v,
    ).to.eql({ a: [1] });
    expect(
      outcome(
        onK(string(), (it) => it.strip()),
        { k: true, v: 1 },
      ),
    ).to.eql({ k: true });
  });

  it('keeps the declared type where the branch names none', () => {
    const list = onK(array(number()), () => array().min(1));
    expect(outcome(list, { k: true, v: ['a'] })).to.eql(['v[0] Type']);
    expect(outcome(list, { k: true, v: [] })).to.eql(['v min']);
    expect(
      outcome(
        onK(string(), () => mixed()),
        { k: true, v: 1 },
      ),
    ).to.eql(['v Type']);
  });

  it('runs the async tests of a branch and of its members', async () => {
    const taken = string().test('free', async () => false);
    for (const [model, v, expected] of [
      [onK(string(), () => taken), 'a', 'v free'],
      [onK(array(string()), () => array(taken)), ['a'], 'v[0] free'],
    ]) {
      const { check, checkAsync } = validator(model);
      expect(faults(await checkAsync({ k: true, v }))).to.eql([expected]);
      expectDefinitionError(() => check({ k: true, v }), 'checkAsync');
    }
  });

  it('works in a Rule, as long as the branch holds only rules', () => {
    const ruled = (then) => holding(string(), Rule(string().when('$on', { is: undefined, then })));
    expect(
      faultsOf(
        ruled(() => string().trim()),
        { v: ' a' },
      ),
    ).to.eql(['v trim']);
    expectDefinitionError(
      () =>
        faultsOf(
          ruled((it) => it.default('a')),
          {},
        ),
      'in when()',
    );
  });

  it('names a constraint that cannot check the type of the branch', () => {
    const model = holding(
      string().when(() => number()),
      Size({ max: 1 }),
    );
    expectDefinitionError(() => faultsOf(model, { v: '1' }, TEXT), 'Holder.v', 'Size');
  });
});

describe('yup’s transforms', () => {
  it('split the text that was sent for a list', () => {
    for (const split of [
      (v, raw) => (typeof raw === 'string' ? raw.split(',') : v),
      (v) => (typeof v === 'string' ? v.split(',') : v),
    ]) {
      const list = array(string()).transform(split);
      expect([read(list, 'a,b', TEXT), read(list, 'a,b'), read(list, ['a', 'b'], TEXT)]).to.eql(
        Array(3).fill(['a', 'b']),
      );
      expect(read(tuple([number(), number()]).transform(split), '1,2', TEXT)).to.eql([1, 2]);
    }
  });

  it('still get one text of a query as a list', () => {
    for (const change of [(v) => [...new Set(v)], (v) => v.sort(), (v) => v.slice(0, 2)]) {
      expect(read(array(string()).transform(change), 'abc', TEXT)).to.eql(['abc']);
    }
  });

  it('parse JSON text under json()', () => {
    for (const options of [{}, TEXT]) {
      expect(read(object({ a: string() }).json(), '{"a":"x","b":1}', options)).to.eql({ a: 'x' });
      expect(read(array(number()).json(), '[1,2]', options)).to.eql([1, 2]);
      expect(read(object({ a: string() }).json(), '{"a":', options)).to.equal('v Type');
    }
  });

  it('take no number that truncate() made of other text', () => {
    const doubled = number()
      .truncate()
      .transform((v, raw) => (raw === 'ten' ? 10 : v + 1));
    expect(['ten', '[]'].map((v) => read(doubled, v))).to.eql([10, 'v Type']);
  });

  it('leave ensure() its empty text when they drop it', () => {
    expect(
      read(
        string()
          .ensure()
          .transform((v) => v || undefined),
        null,
      ),
    ).to.equal('');
  });

  it('read text of their own format, and never pass on what yup guessed', () => {
    const price = number().transform((v, raw) =>
      /^\d+,\d+$/.test(raw) ? +raw.replace(',', '.') : v,
    );
    expect(['1,5', '2', '0x10', 'a'].map((v) => read(price, v, TEXT))).to.eql([
      1.5,
      2,
      'v Type',
      'v Type',
    ]);
    const day = date().transform((_, raw) => new Date(raw.split('/').reverse().join('-')));
    expect(read(day, '05/04/2031')).to.eql(new Date('2031-04-05'));
    const cents = number().transform((v, raw) => (raw === '' ? null : v * 100));
    const orZero = number().transform((v, raw) => (raw && Number.isNaN(v) ? 0 : v));
    expect([read(cents, ''), read(cents, '0x10'), read(orZero, '12')]).to.eql([
      null,
      'v Type',
      'v Type',
    ]);
  });

  it('fill null and wrap one value under ensure()', () => {
    const list = array(number()).ensure();
    expect([read(string().ensure(), null), read(list, null), read(list, 1)]).to.eql(['', [], [1]]);
  });

  it('and defaults get the context and the converted siblings', () => {
    const model = dto('Model', {
      by: string().default((options) => options.context.user),
      quiet: string().default((...args) => args[0].context.user),
      slug: string().default(({ parent }) => parent.name),
      name: string().transform((v, _, __, { context }) => v + context.user),
      tag: string().transform((...args) => args[3].context.user),
    });
    const short = dto('Short', {
      slug: string().default((it) => it.parent.name),
      name: string().trim(),
    });
    expect(
      outcome(model, { slug: 's', name: 'a', tag: '' }, {}, { context: { user: 'u' } }),
    ).to.eql({ by: 'u', quiet: 'u', slug: 's', name: 'au', tag: 'u' });
    expect(valueOf(short, { name: ' a' })).to.eql({ slug: 'a', name: 'a' });
  });
});

describe('what a function given to yup throws', () => {
  const places = {
    'a transform': string().transform(fail),
    'a test': string().test('t', fail),
    'a condition': string().when('n', fail),
  };
  for (const [place, v] of Object.entries(places)) {
    it(`is the server’s error from ${place} only if the input is otherwise valid`, () => {
      const model = dto('Model', { v, n: number().min(1) });
      expect(faultsOf(model, { v: 'a', n: 0 })).to.eql(['n min']);
      expect(() => faultsOf(model, { v: 'a', n: 1 })).to.throw(RangeError, 'own');
    });
  }

  it('is not blamed on the client when a default is missing for it', () => {
    expect(() => faultsOf(holding(string().default(fail), NotNull()), {})).to.throw(RangeError);
  });

  it('leaves the refusal to the value’s own rules', () => {
    const address = string()
      .url()
      .transform((text) => new URL(text).href);
    expect(read(address, 'no')).to.equal('v url');
    expect(
      read(
        mixed((v) => v.startsWith('a')),
        1,
      ),
    ).to.equal('v Type');
    expect(
      read(
        array(number()).transform((_, raw) => JSON.parse(raw)),
        '[',
      ),
    ).to.equal('v Type');
  });
});

describe('what one of yup’s own tests throws', () => {
  it('is a violation', () => {
    expect(read(string().url(), `http://a.example/?${'a'.repeat(1e7)} `)).to.equal('v url');
    const model = dto('Model', { v: number().min(ref('k')), k: anyJson() });
    expect(faultsOf(model, { v: 1, k: { toString: 1, valueOf: 1 } })).to.eql(['v min']);
  });
});

describe('where we differ from yup', () => {
  it('null and an absent object pass, unless NeverNull() or NotNull() is there', () => {
    const [text, address] = [string().nonNullable(), object({ a: string().required() })];
    expect([faultsOf(holding(text), { v: null }), faultsOf(holding(address), {})]).to.eql([[], []]);
    expect(faultsOf(holding(text, NeverNull()), { v: null })).to.eql(['v NeverNull']);
    expect(faultsOf(holding(address, NotNull()), {})).to.eql(['v NotNull']);
  });

  it('a ref() cannot be a field', () => {
    expectDefinitionError(() => validator(holding(object({ a: ref('b') }))), 'ref()', 'getter');
  });

  it('an element’s parent is the nearest object', () => {
    const model = dto('Model', { v: Field([number().max(ref('most'))]), most: number() });
    expect(faultsOf(model, { v: [1, 2], most: 1 })).to.eql(['v[1] max']);
  });
});
