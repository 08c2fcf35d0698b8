import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import { Temporal } from 'temporal-polyfill';
import { boolean, date, mixed, number, object, string } from 'yup';
import {
  anyJson,
  dto,
  envelope,
  Field,
  From,
  group,
  JsonName,
  jsonView,
  JsonView,
  mapOf,
  NestedView,
  NeverNull,
  NotBlank,
  NotEmpty,
  NotNull,
  OneOf,
  ProjectionError,
  ReadOnly,
  Size,
  union,
  view,
} from '../../lib/index.js';
import { holding, thrownBy } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Ensuring, expectRefusal, fieldIn, Plain, sent, shown } from './sending.js';

const { sends, refuses, refusesAt } = fieldIn(Ensuring);
const { Decimal128, ObjectId } = mongoose.Types;
const Saved = group('Saved');
const User = dto('User', { id: Field(number(), NotNull()), name: string() }, shown);

describe('a view that ensures', () => {
  describe('presence', () => {
    it('refuses a gap in a required field, writable or not', () => {
      for (const type of [
        Field(string(), NotNull(), ReadOnly()),
        Field(string(), NotBlank()),
        Field([string()], NotEmpty()),
        Field(User, NotNull()),
        Field(anyJson(), NotNull()),
        Field(
          string(),
          NotNull(),
          From((row) => row.v),
        ),
        string().required(),
        string().defined(),
      ]) {
        refuses(type, undefined, 'got nothing', 'put it in the data');
        refuses(type, null, 'got null');
      }
    });

    it('tells absence from null', () => {
      const defined = string().nullable().defined();
      expect(sends(defined, null)).to.equal(null);
      refuses(defined, undefined);
      expect(sends(Field(string(), NeverNull()), undefined)).to.equal(undefined);
      refuses(Field(string(), NeverNull()), null);
      expect(sends(string(), null)).to.equal(null);
    });

    it('lets omitNull drop a null, unless the field must have a value', () => {
      const omitNull = { omitNull: true };
      expect(sends(Field(string(), NeverNull()), null, omitNull)).to.equal(undefined);
      expect(sends(string().nullable().defined(), null, omitNull)).to.equal(undefined);
      expect(sends(mapOf(number()), { a: null, b: 1 }, omitNull)).to.eql({ b: 1 });
      thrownBy(() => sends(string().required(), null, omitNull), ProjectionError);
    });

    it('heeds the groups that it or a parent names, and no others', () => {
      const model = holding(string(), NotNull({ groups: [Saved] }), JsonView(Plain));
      const Stored = view('Stored', { extends: [Plain], ensures: [Saved] });
      expect(sent(model, Ensuring, {})).to.eql({});
      expectRefusal(model, Stored, {}, 'v');
      expectRefusal(model, view('Heir', { extends: [Stored] }), {}, 'v');
    });

    it('asks nothing of a field that it hides, and runs no other rule', () => {
      expect(sent(holding(string().required()), Ensuring, { v: 1 })).to.eql({});
      expect(sends(Field(string().email().required(), NotBlank(), Size({ min: 3 })), '')).to.equal(
        '',
      );
    });

    it('refuses a null element unless its type is nullable', () => {
      refusesAt([User], [{ id: 1 }, null], 'v[1]', 'nullable()');
      refusesAt([number()], [undefined], 'v[0]');
      refusesAt(mapOf(number()), { a: null }, 'v.a');
      expect(sends([number().nullable()], [null])).to.eql([null]);
    });

    it('names the wire path of a deep gap', () => {
      const Item = dto('Item', { unitPrice: Field(number(), NotNull(), JsonName('price')) }, shown);
      refusesAt(
        mapOf([union('kind', { a: Item })]),
        { k: [{ kind: 'a' }] },
        'v.k[0].price',
        'a number',
      );
    });

    it('holds an envelope and a yup object to their own rules', () => {
      const Page = envelope({
        items: Field([User], NotNull()),
        total: number(),
        meta: object({ n: number().required() }),
      });
      expect(sent(Page, Ensuring, { items: [], total: '2' })).to.eql({ items: [], total: 2 });
      expectRefusal(Page, Ensuring, { total: 2 }, 'items');
      expectRefusal(Page, Ensuring, { items: [], meta: {} }, 'meta.n');
    });

    it('gives way to a NestedView, in both directions', () => {
      expect(sends(Field(User, NestedView(Plain)), { name: 1 })).to.eql({ name: 1 });
      refuses(Field(User, NestedView(Plain), NotNull()), null);
      fieldIn(Plain).refusesAt(Field([User], NestedView(Ensuring)), [{}], 'v[0].id');
    });
  });

  describe('the whole body', () => {
    it('is one record for a model, and a list for [Model]', () => {
      expectRefusal(User, Ensuring, [{ id: 1 }], '', '[Model]');
      expectRefusal(User, Ensuring, [], '', '[Model]');
      expectRefusal([User], Ensuring, { id: 1 }, '', 'expected a list');
      expect(sent([User], Ensuring, new Set([{ id: 1 }]))).to.eql([{ id: 1 }]);
    });

    it('is never missing, nor wrapped by mistake', () => {
      expectRefusal(User, Ensuring, null, '', '404');
      expectRefusal([User], Ensuring, undefined, '', 'expected a list');
      expectRefusal(User, Ensuring, { data: { id: 1 } }, 'id');
    });

    it('names a stray wrapper as the cause, and only that', () => {
      expectRefusal(
        User,
        Ensuring,
        { SECRET: { id: 1 } },
        'id',
        'wrapped in one key',
        'option root',
      );
      expectRefusal([User], Ensuring, { users: [{ id: 1 }] }, '', 'wrapped in one key');
      const Post = dto('Post', { id: Field(number(), NotNull()), author: User }, shown);
      for (const data of [{ author: { id: 1 } }, { title: 'a' }, { a: {}, b: {} }])
        expectRefusal(Post, Ensuring, data, 'id', 'put it in the data');
    });
  });

  describe('types', () => {
    it('takes 0 and 1 for a boolean', () => {
      expect(sends([boolean()], [0, 1, 0n, 1n, true])).to.eql([false, true, false, true, true]);
      for (const v of [2, -1, '1', 'true', 'SECRET', {}])
        refuses(boolean(), v, 'expected a boolean');
    });

    it('takes for a number what prints as the same value', () => {
      const given = [
        '41',
        '9.50',
        '-0.1',
        7n,
        new Decimal('1e21'),
        Decimal128.fromString('1.5E+3'),
      ];
      expect(sends([number()], given)).to.eql([41, 9.5, -0.1, 7, 1e21, 1500]);
      for (const v of [
        '9007199254740993',
        9007199254740993n,
        '0.1000000000000000000001',
        '1e400',
        '1e-400',
      ])
        refuses(number(), v, 'decimal() or bigInt()');
      for (const v of [
        NaN,
        Infinity,
        '',
        ' 1',
        '0x10',
        '1,5',
        'SECRET',
        true,
        new Date(0),
        new ObjectId('0'.repeat(24)),
      ])
        refuses(number(), v, 'expected a number');
    });

    it('takes no fraction for an integer', () => {
      expect(sends(number().integer(), '3.00')).to.equal(3);
      for (const v of [1.5, '1.5', new Decimal('1.5')])
        refuses(number().integer(), v, 'an integer');
    });

    it('takes for a date what names an instant, and sends it as a Date would be', () => {
      for (const v of [
        new Date('2031-04-05T07:30Z'),
        '2031-04-05T09:30+02:00',
        '2031-04-05T07:30:00.000000z',
        '2031-04-05 09:30:00+02',
        '2031-04-05 07:30:00.000 +00:00',
        Temporal.Instant.from('2031-04-05T07:30Z'),
        Temporal.ZonedDateTime.from('2031-04-05T09:30[Europe/Oslo]'),
      ])
        expect(sends(date(), v)).to.equal('2031-04-05T07:30:00.000Z');
      for (const v of [
        0,
        '2031-04-05',
        '2031-04-05T09:30',
        '2031-02-30T00:00Z',
        '2031-04-05T24:00Z',
        '2031-04-05T09:30+99:00',
        new Date(NaN),
        new Date(8e15),
        'SECRET',
      ])
        refuses(date(), v, 'with an offset');
    });

    it('takes for a string what has a toJSON that gives text', () => {
      expect(sends(string(), new ObjectId('a'.repeat(24)))).to.equal('a'.repeat(24));
      for (const v of [1, 1n, true, { toJSON: () => 1 }, { toJSON: () => null }, ['SECRET']])
        refuses(string(), v, 'expected a string', 'From');
    });

    it('lets nothing turn into null on its way', () => {
      for (const type of [mixed(), anyJson()]) refuses(type, NaN, 'not finite');
      refuses(mixed(), { toJSON: () => null });
    });

    it('counts values from another realm as what they are', () => {
      const Model = dto(
        'Model',
        { at: date(), tags: [string()], by: User, n: mapOf(number()), any: anyJson() },
        shown,
      );
      const row = runInNewContext(
        '({ at: new Date(0), tags: new Set(["a"]), by: new Map([["id", 1]]), n: new Map([["a", 1]]), any: { a: new Set([new Map()]) } })',
      );
      const expected = {
        at: '1970-01-01T00:00:00.000Z',
        tags: ['a'],
        by: { id: 1 },
        n: { a: 1 },
        any: { a: [{}] },
      };
      for (const chosen of [Plain, Ensuring]) expect(sent(Model, chosen, row)).to.eql(expected);
      refuses(User, runInNewContext('Promise.reject(new Error())'), 'Await');
      refuses(User, runInNewContext('new Set()'));
    });
  });

  describe('choices', () => {
    it('sends only a member, after converting it', () => {
      expect(sends(Field(number(), OneOf([1, 2])), '2')).to.equal(2);
      expect(sends(Field(string(), OneOf(['a'])), null)).to.equal(null);
      refuses(Field(string(), OneOf(['a', 'b'])), 'SECRET', 'one of a, b');
      refuses(string().oneOf(['a']), 'SECRET', 'one of a');
      refuses(
        string().oneOf(['a'], () => 'no'),
        'SECRET',
        'one of a',
      );
      refuses(Field(string().oneOf(['a', 'b']), OneOf(['b', 'c'])), 'a', 'one of b,');
      refusesAt([Field(string(), OneOf(['a']))], ['a', 'b'], 'v[1]');
    });

    it('does not refuse a member that is sent as text', () => {
      expect(sends(mixed().oneOf([1n]), 1n)).to.equal('1');
    });

    it('leaves alone a OneOf that is for another group', () => {
      expect(sends(Field(string(), OneOf(['user'], { groups: [Saved] })), 'admin')).to.equal(
        'admin',
      );
    });
  });

  it('changes nothing for a view that only filters', () => {
    const Loose = dto(
      'Loose',
      {
        n: number().required(),
        b: boolean(),
        s: Field(string(), OneOf(['a'])),
        id: string().required(),
      },
      shown,
    );
    const row = { n: '42', b: 1, s: 'z' };
    expect(sent(Loose, Plain, [row, null])).to.eql([row, null]);
  });
});

describeOnExpress('a chooser of views that ensure', ({ serve }) => {
  const Page = envelope({ items: [User], total: number().required() });
  const answer = (model, chosen, data, options) => {
    const client = serve((app) =>
      app.get(
        '/',
        jsonView(model, () => chosen, options),
        (req, res) => res.json(data),
      ),
    );
    return client
      .get('/')
      .then(({ status, body }) => (status === 200 ? body : client.errors[0].message));
  };

  it('holds each record to the view that it got', async () => {
    expect(await answer([User], Plain, [{ id: '1' }])).to.eql([{ id: '1' }]);
    expect(await answer([User], Ensuring, [{ id: '1' }])).to.eql([{ id: 1 }]);
    expect(await answer(User, Plain, [{ id: 1 }])).to.eql([{ id: 1 }]);
    expect(await answer(User, Ensuring, [{ id: 1 }])).to.include('[Model]');
  });

  it('holds an envelope to what all the listed views ensure', async () => {
    expect(await answer(Page, Ensuring, { items: [] }, { views: [Ensuring] })).to.include(
      'Cannot send total',
    );
    expect(await answer(Page, Ensuring, { items: [] }, { views: [Ensuring, Plain] })).to.eql({
      items: [],
    });
  });
});
