import { expect } from 'chai';
import { boolean, number, string, tuple } from 'yup';
import {
  bigInt,
  decimal,
  Delimited,
  dto,
  Field,
  From,
  FutureOrPresent,
  JsonView,
  localDate,
  localDateTime,
  localTime,
  mapOf,
  NeverNull,
  NotNull,
  Positive,
  projector,
  union,
  validator,
  view,
  Writable,
  Email,
  anyJson,
} from '../../lib/index.js';
import { faults, faultsOf, holding, valueOf } from '../support/check.js';

const TEXT = { coerce: true };

function messageFor(type, v, options = {}, locale = 'en') {
  const result = validator(holding(type), options).check({ v }, { locale });
  expect(faults(result)).to.eql(['v Type']);
  return result.violations[0].message;
}

const title = (value) =>
  typeof value === 'string' ? JSON.stringify(value.slice(0, 32)) : String(value);

/** `refusals` maps a part of the message to the inputs that get it. */
function describeReading(name, type, readings, refusals) {
  describe(`reading ${name}`, () => {
    for (const [sent, expected] of readings) {
      it(`reads ${title(sent)}`, () => {
        for (const options of [{}, TEXT]) {
          expect(valueOf(holding(type), { v: sent }, options)).to.eql({ v: expected });
        }
      });
    }
    for (const [cause, inputs] of Object.entries(refusals)) {
      for (const sent of inputs) {
        it(`refuses ${title(sent)} with "${cause}"`, () => {
          for (const options of [{}, TEXT])
            expect(messageFor(type, sent, options)).to.include(cause);
        });
      }
    }

    it('reads it in a list, a map and a union', () => {
      const [[sent, expected]] = readings;
      const Nest = dto('Nest', {
        list: [type],
        map: mapOf(type),
        one: union('kind', { a: holding(type) }),
      });
      const around = (v) => ({ list: [v], map: { k: v }, one: { kind: 'a', v } });
      expect(valueOf(Nest, around(sent))).to.eql(around(expected));
      expect(faultsOf(Nest, around('?'))).to.eql(['list[0] Type', 'map.k Type', 'one.v Type']);
      expect(faultsOf(holding([type]), { v: [null] })).to.eql(['v[0] Type']);
    });

    it('takes empty text in a form as absent, and refuses it in JSON', () => {
      expect(valueOf(holding(type), { v: '' }, TEXT)).to.eql({});
      expect(faultsOf(holding(type), { v: '' })).to.eql(['v Type']);
    });

    it('names each cause in every language', () => {
      for (const [sent] of Object.values(refusals)) {
        const languages = ['en', 'de', 'es', 'fr', 'ru', 'ko', 'zh'];
        const messages = languages.map((locale) => messageFor(type, sent, {}, locale));
        expect(new Set(messages).size).to.equal(languages.length);
        expect(messages.join()).not.to.include('{');
      }
    });
  });
}

describeReading(
  'decimal()',
  decimal(),
  [
    [' 12.50\u00a0', '12.50'],
    ['12.50', '12.50'],
    ['+007.10', '7.10'],
    ['-.5', '-0.5'],
    ['5.', '5'],
    ['-0.00', '0.00'],
    ['1e3', '1000'],
    ['1.50E-3', '0.00150'],
    ['9007199254740993.000000000000000001', '9007199254740993.000000000000000001'],
    ['9'.repeat(1000), '9'.repeat(1000)],
    [12.5, '12.5'],
    [1e-7, '0.0000001'],
    [-0, '0'],
    [123456789012.345, '123456789012.345'],
    [2 ** 53 - 1, '9007199254740991'],
    [12n, '12'],
  ],
  {
    'no spaces or commas': [
      '12,50',
      '1,234.50',
      '1 234',
      '€12',
      '0x10',
      'NaN',
      '.',
      '  ',
      '１２',
      true,
      NaN,
    ],
    'send it as text': [0.1 + 0.2, 2 ** 53, 1e21, JSON.parse('1234567890.123456789'), Infinity],
    'at most 1000 digits': [
      '9'.repeat(1001),
      `0.${'1'.repeat(1000)}`,
      '1e1000',
      '1e999999999',
      '7'.repeat(1e6),
    ],
  },
);

describeReading(
  'bigInt()',
  bigInt(),
  [
    ['9007199254740993', 9007199254740993n],
    [' -12 ', -12n],
    ['+007', 7n],
    [42, 42n],
    [7n, 7n],
    [`-${'9'.repeat(1000)}`, 1n - 10n ** 1000n],
  ],
  {
    'a whole number': ['12.5', '1e3', '9.0072E+15', '1,000', '0x10', '12n', ' ', 1.5, false],
    'send it as text': [2 ** 53, -1e30],
    'at most 1000 digits': ['9'.repeat(1001), '7'.repeat(1e6)],
  },
);

describeReading(
  'localDate()',
  localDate(),
  [
    [' 2031-04-05 ', '2031-04-05'],
    ['2024-02-29', '2024-02-29'],
    ['2000-02-29', '2000-02-29'],
    ['0099-12-31', '0099-12-31'],
  ],
  {
    'year-month-day': [
      '05/04/2031',
      '5.4.2031',
      '2031-4-5',
      '20310405',
      '2031-04-05T00:00:00Z',
      20310405,
    ],
    'that exists': [
      '2031-02-30',
      '2023-02-29',
      '1900-02-29',
      '2031-04-31',
      '2031-13-01',
      '2031-00-10',
      '2031-01-00',
    ],
  },
);

describeReading(
  'localTime()',
  localTime(),
  [
    [' 09:30 ', '09:30'],
    ['00:00', '00:00'],
    ['23:59:59', '23:59:59'],
    ['09:30:15.250', '09:30:15.250'],
  ],
  {
    '24-hour clock': ['9:30', '09:30 PM', '0930', '09.30', 930],
    'from 00:00 to 23:59': ['24:00', '09:60', '23:59:60'],
    'no Z or time zone offset': ['09:30Z', '09:30:00+01:00'],
  },
);

describeReading(
  'localDateTime()',
  localDateTime(),
  [
    ['2031-04-05 09:30', '2031-04-05T09:30'],
    ['2031-04-05T09:30', '2031-04-05T09:30'],
    [' 2031-04-05t09:30:15.5 ', '2031-04-05T09:30:15.5'],
  ],
  {
    'year-month-day and a time': ['2031-04-05', '05/04/2031 09:30', '2031-04-05T9:30', 0],
    'date or time that exists': ['2031-02-30T09:30'],
    'from 00:00 to 23:59': ['2031-04-05T24:00'],
    'no Z or time zone offset': [
      '2031-04-05T09:30:00.000Z',
      '2031-04-05T09:30+02:00',
      '2031-04-05T09:30 02:00',
    ],
  },
);

describe('calendar values and the zone of the server', () => {
  const { TZ } = process.env;
  const { now } = Date;
  afterEach(() => {
    Date.now = now;
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  });

  // In each zone, the clocks skip this time when summer time begins.
  const skipped = {
    'America/Los_Angeles': '2031-03-09T02:30',
    'America/Santiago': '2031-09-07T00:30',
    'Europe/Oslo': '2031-03-30T02:30',
    'Pacific/Auckland': '2031-09-28T02:30',
  };

  for (const [zone, at] of Object.entries(skipped)) {
    it(`keeps the day and the time that ${zone} skips`, () => {
      process.env.TZ = zone;
      expect(new Date(at).getHours()).not.to.equal(Number(at.slice(11, 13)));
      const When = dto('When', { day: localDate(), time: localTime(), at: localDateTime() });
      const sent = { day: at.slice(0, 10), time: at.slice(11), at };
      expect(valueOf(When, sent)).to.eql(sent);
    });

    it(`lets today in Oslo pass FutureOrPresent on a server in ${zone}`, () => {
      process.env.TZ = zone;
      const Delivery = holding(localDate({ timeZone: 'Europe/Oslo' }), FutureOrPresent());
      // Oslo's 30 March is 23 hours long.
      const verdicts = {
        '2031-03-29T22:59:59Z': [[], []],
        '2031-03-29T23:00:00Z': [['v FutureOrPresent'], []],
        '2031-03-30T21:59:59Z': [['v FutureOrPresent'], []],
        '2031-03-30T22:00:00Z': [['v FutureOrPresent'], ['v FutureOrPresent']],
      };
      for (const [instant, expected] of Object.entries(verdicts)) {
        Date.now = () => Date.parse(instant);
        expect(['2031-03-29', '2031-03-30'].map((v) => faultsOf(Delivery, { v }))).to.eql(expected);
      }
    });
  }
});

describe('a tuple', () => {
  const Place = holding(tuple([number().min(-90).max(90), number().nullable()]));

  it('checks each position by its own rules', () => {
    expect(valueOf(Place, { v: [59.9, null] })).to.eql({ v: [59.9, null] });
    expect(faultsOf(Place, { v: [91, 'x'] })).to.eql(['v[0] max', 'v[1] Type']);
    expect(faultsOf(Place, { v: [null, 1] })).to.eql(['v[0] Type']);
  });

  it('refuses another length', () => {
    for (const v of [[], [1], [1, 2, 3], 1, { 0: 1, 1: 2 }]) {
      expect(messageFor(tuple([number(), number()]), v)).to.equal(
        'must be a list of exactly 2 values',
      );
    }
  });

  it('does not shift a position into the place of a blank one', () => {
    expect(valueOf(Place, { v: ['1', ''] }, TEXT)).to.eql({ v: [1, null] });
    expect(faultsOf(Place, { v: ['', '1'] }, TEXT)).to.eql(['v[0] Type']);
  });

  it('runs a rule of the user at its position', () => {
    const Pair = holding(
      tuple([string(), number().test('odd', 'must be odd', (n) => n % 2 === 1)]),
    );
    expect(faultsOf(Pair, { v: ['a', 2] })).to.eql(['v[1] odd']);
  });
});

describe('Delimited', () => {
  it('splits every text, and leaves out empty pieces', () => {
    const Tags = holding([string()], Delimited());
    expect(valueOf(Tags, { v: ['a,b', 'c'] }, TEXT)).to.eql({ v: ['a', 'b', 'c'] });
    expect(valueOf(Tags, { v: 'a,,b,' }, TEXT)).to.eql({ v: ['a', 'b'] });
    expect(valueOf(Tags, { v: '' }, TEXT)).to.eql({ v: [] });
    expect(faultsOf(holding([number()], Delimited('|')), { v: '1|x' }, TEXT)).to.eql(['v[1] Type']);
  });

  it('splits a tuple, which keeps its empty positions', () => {
    const Point = holding(tuple([number(), number()]), Delimited());
    expect(valueOf(Point, { v: '59.9, 10.7' }, TEXT)).to.eql({ v: [59.9, 10.7] });
    expect(faultsOf(Point, { v: '1,,2' }, TEXT)).to.eql(['v Type']);
  });

  it('leaves JSON as it is', () => {
    const Tags = holding([string()], Delimited());
    expect(valueOf(Tags, { v: ['a,b'] })).to.eql({ v: ['a,b'] });
    expect(faultsOf(Tags, { v: 'a,b' })).to.eql(['v Type']);
  });
});

describe('emptyAsNull', () => {
  const Profile = dto('Profile', {
    email: Field(string(), Email()),
    born: localDate(),
    size: number().default(3),
    news: boolean(),
    tags: [string()],
  });
  const each = (value) => ({ email: value, born: value, size: value, news: value, tags: value });

  it('makes null of a blank field of any type, in a form or in JSON', () => {
    for (const coerce of [true, false]) {
      expect(valueOf(Profile, each(''), { emptyAsNull: true, coerce })).to.eql(each(null));
    }
  });

  it('lets the rules of null judge it', () => {
    const options = { emptyAsNull: true, partial: true };
    expect(faultsOf(holding(string(), NotNull()), { v: '' }, options)).to.eql(['v NotNull']);
    expect(faultsOf(holding(string(), NeverNull()), { v: '' }, options)).to.eql(['v NeverNull']);
  });

  it('leaves a blank element out of a form, unless elements may be null', () => {
    const options = { emptyAsNull: true, coerce: true };
    expect(valueOf(holding([string()]), { v: ['a', ''] }, options)).to.eql({ v: ['a'] });
    expect(valueOf(holding([string().nullable()]), { v: ['a', ''] }, options)).to.eql({
      v: ['a', null],
    });
    expect(valueOf(holding(mapOf(string())), { v: { a: '' } }, options)).to.eql({ v: {} });
    expect(faultsOf(holding([string()]), { v: ['a', ''] }, { emptyAsNull: true })).to.eql([
      'v[1] Type',
    ]);
  });
});

describe('JSON text in a form or query', () => {
  const Address = dto('Address', { city: Field(string(), NotNull()), more: anyJson() });

  it('stands for an object, a map, a union, or a list of objects or lists', () => {
    const oslo = { city: 'Oslo' };
    for (const [type, v] of [
      [Address, oslo],
      [mapOf(number()), { a: 1 }],
      [union('kind', { a: Address }), { kind: 'a', ...oslo }],
      [[Address], [oslo, oslo]],
      [[tuple([number(), number()])], [[1, 2]]],
    ]) {
      expect(valueOf(holding(type), { v: ` ${JSON.stringify(v)}` }, TEXT)).to.eql({ v });
    }
    const repeated = { v: ['{"city":"Oslo"}', '{"city":"Oslo"}'] };
    expect(valueOf(holding([Address]), repeated, TEXT)).to.eql({ v: [oslo, oslo] });
  });

  it('stays text where text is expected, and is no object in a JSON body', () => {
    expect(valueOf(holding([string()]), { v: '["a"]' }, TEXT)).to.eql({ v: ['["a"]'] });
    expect(valueOf(holding(anyJson()), { v: '{}' }, TEXT)).to.eql({ v: '{}' });
    expect(faultsOf(holding(Address), { v: '{"city":"Oslo"}' })).to.eql(['v Type']);
  });

  it('is held to the same rules and limits', () => {
    const check = (v, options = {}) =>
      validator(holding(Address), { ...TEXT, ...options }).check({ v });
    expect(messageFor(Address, '{city:"Oslo"}', TEXT)).to.equal('is not well-formed JSON');
    expect(faults(check('{}'))).to.eql(['v.city NotNull']);
    expect(check('{"city":"a","role":1,"__proto__":{}}')).to.eql({
      ok: true,
      value: { v: { city: 'a' } },
      ignored: ['v.role', 'v.__proto__'],
    });
    const deep = `{"more":${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
    expect(faults(check(deep, { maxDepth: 3 }))).to.eql(['v.more[0] Depth']);
  });
});

describe('From beside Writable', () => {
  const Public = view('Public');
  const Price = dto('Price', {
    fee: Field(
      number(),
      Positive(),
      Writable(),
      JsonView(Public),
      From((row) => row.fee / 100),
    ),
  });

  it('checks input as usual, and shapes only the output', () => {
    expect(faultsOf(Price, { fee: -3 })).to.eql(['fee Positive']);
    expect(valueOf(Price, { fee: 300 })).to.eql({ fee: 300 });
    expect(projector(Price, Public)({ fee: 300 })).to.eql({ fee: 3 });
  });
});

describe('NeverNull', () => {
  it('lets a field be absent, but not null', () => {
    const Named = holding(string(), NeverNull());
    expect(valueOf(Named, {})).to.eql({});
    expect(faultsOf(Named, { v: null })).to.eql(['v NeverNull']);
    expect(faultsOf(Named, { v: null }, { partial: true })).to.eql(['v NeverNull']);
  });
});

describe('text for a boolean', () => {
  it('may have spaces around it, as a number may', () => {
    expect(valueOf(holding([boolean()]), { v: [' yes', '0\n'] }, TEXT)).to.eql({
      v: [true, false],
    });
    expect(faultsOf(holding(boolean()), { v: ' ' }, TEXT)).to.eql(['v Type']);
  });
});

describe('text for an integer()', () => {
  it('is asked to be a whole number', () => {
    expect(messageFor(number().integer(), 'x', TEXT)).to.include('a whole number');
    expect(messageFor(number(), 'x', TEXT)).to.include('a decimal number');
  });
});
