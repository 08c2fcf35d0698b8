import { expect } from 'chai';
import { number, string } from 'yup';
import {
  bigInt,
  decimal,
  Digits,
  file,
  Future,
  FutureOrPresent,
  JsonView,
  localDate,
  localDateTime,
  localTime,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  NeverNull,
  OneOf,
  Past,
  PastOrPresent,
  Positive,
  PositiveOrZero,
  Size,
  Url,
  validator,
  view,
} from '../../lib/index.js';
import { expectDefinitionError, faultsOf, holding } from '../support/check.js';

function expectVerdicts(model, passing, failing) {
  for (const v of passing) expect(faultsOf(model, { v }), String(v)).to.eql([]);
  for (const v of failing)
    expect(faultsOf(model, { v }).join(), String(v)).to.match(/^v (?!Type)\w+$/);
}

describe('the rules of numbers on exact types', () => {
  const tiny = '0.00000000000000000000000000001';
  const rows = [
    ['Min', decimal(), Min(0.1), ['0.1', '0.10', '10'], ['0.09999999999999999999', '-0.1']],
    ['Max', decimal(), Max(-1.5), ['-1.50', '-10'], ['-1.49999999999999999999', '0']],
    ['Max with an exponent', decimal(), Max(1e21), [`1${'0'.repeat(21)}`], [`1${'0'.repeat(20)}1`]],
    [
      'Max of a bigint',
      bigInt(),
      Max(9007199254740992n),
      ['9007199254740992'],
      ['9007199254740993'],
    ],
    ['Min of a fraction', bigInt(), Min(1.5), ['2'], ['1']],
    ['Positive', decimal(), Positive(), [tiny], ['0.00', `-${tiny}`]],
    ['PositiveOrZero', decimal(), PositiveOrZero(), ['0.00', '-0.0'], [`-${tiny}`]],
    ['Negative', bigInt(), Negative(), ['-1'], ['0']],
    ['NegativeOrZero', bigInt(), NegativeOrZero(), ['0'], ['1']],
    ['Digits', decimal(), Digits({ integer: 2, fraction: 1 }), ['-12.500', '0.1'], ['100', '0.01']],
    ['Digits of a bigint', bigInt(), Digits({ integer: 2, fraction: 0 }), ['-99'], ['100']],
    ['OneOf', decimal(), OneOf([0.5, '12.50']), ['0.50', '12.5'], ['12.51']],
    [
      'OneOf bigints',
      bigInt(),
      OneOf([9007199254740993n]),
      ['9007199254740993'],
      ['9007199254740992'],
    ],
  ];
  for (const [name, type, rule, passing, failing] of rows) {
    it(name, () => expectVerdicts(holding(type, rule), passing, failing));
  }

  it('keeps a violation of a bigint bound fit for JSON', () => {
    const { violations } = validator(holding(bigInt(), Min(10n ** 20n))).check({ v: '1' });
    expect(JSON.parse(JSON.stringify(violations))[0].message).to.equal(
      'must be at least 100000000000000000000',
    );
  });
});

describe('Past and its kin on calendar values', () => {
  const { now } = Date;
  const at = (instant) => (Date.now = () => Date.parse(instant));
  afterEach(() => void (Date.now = now));

  const todays = {
    UTC: '2031-04-05',
    'Pacific/Auckland': '2031-04-06',
    'Pacific/Pago_Pago': '2031-04-05',
    'Asia/Kolkata': '2031-04-06',
  };
  for (const [timeZone, today] of Object.entries(todays)) {
    it(`go by the day that it is in ${timeZone}`, () => {
      at('2031-04-05T18:45:00Z');
      const days = ['2031-04-04', '2031-04-05', '2031-04-06', '2031-04-07'];
      const [before, after] = [
        days.filter((day) => day < today),
        days.filter((day) => day > today),
      ];
      const model = (rule) => holding(localDate({ timeZone }), rule());
      expectVerdicts(model(Past), before, [today, ...after]);
      expectVerdicts(model(PastOrPresent), [...before, today], after);
      expectVerdicts(model(Future), after, [...before, today]);
      expectVerdicts(model(FutureOrPresent), [today, ...after], before);
    });
  }

  it("follow the zone's clock across a change to summer time", () => {
    const model = holding(localDateTime({ timeZone: 'Europe/Oslo' }), FutureOrPresent());
    at('2031-03-30T00:59:59Z');
    expectVerdicts(model, ['2031-03-30T01:59:59', '2031-03-30T02:30'], ['2031-03-30T01:59']);
    at('2031-03-30T01:00:00Z');
    expectVerdicts(model, ['2031-03-30T03:00'], ['2031-03-30T02:30', '2031-03-30T02:59:59']);
  });
});

describe('NeverNull', () => {
  it('lets a value be absent, but not null', () => {
    expectVerdicts(holding(string(), NeverNull()), [undefined, ''], []);
    expect(faultsOf(holding(string(), NeverNull()), { v: null })).to.eql(['v NeverNull']);
  });
});

describe('Url', () => {
  it('refuses what has no place in a URL, and takes letters of any script', () => {
    const refused = ['a"b', 'a<b>', '%6G', '%', '{a}', 'a|b', 'a^b', 'a`b', '#a#b'];
    expectVerdicts(
      holding(string(), Url()),
      ['https://例え.jp/道?q=é#ж', 'https://example.org./%6f?a[]=1', 'http://a:b@[::1]:80/@c@d'],
      [
        ...refused.map((path) => `https://example.org/${path}`),
        'https://.',
        'https://a..b',
        'https://.a',
        'https://a@b@c.org',
      ],
    );
  });
});

describe('a mistake with an everyday type', () => {
  const field =
    (...declared) =>
    () =>
      validator(holding(...declared));
  const mistakes = {
    'an unknown zone': [() => localDate({ timeZone: 'Oslo' }), 'Europe/Oslo'],
    'a zone for a time': [() => localTime({ timeZone: 'UTC' }), 'localDateTime()'],
    'a scale for a decimal': [() => decimal({ scale: 2 }), 'Digits'],
    'an extension as a media type': [() => file({ types: ['.png'] }), 'image/*'],
    'Past on a time': [field(localTime(), Past()), 'Holder.v', 'Past'],
    'Size on a decimal': [field(decimal(), Size({ max: 1 })), 'Holder.v', 'Size'],
    'a bigint bound on a number': [field(number(), Min(1n)), 'Holder.v', 'Min'],
    'a file in a view': [field([file()], JsonView(view('V'))), 'Holder.v', 'never sent'],
  };
  for (const [name, [act, ...parts]] of Object.entries(mistakes)) {
    it(`is refused at start-up: ${name}`, () => expectDefinitionError(act, ...parts));
  }
});
