import { expect } from 'chai';
import { number, string } from 'yup';
import * as all from '../../lib/index.js';
import { auditRoutes } from '../../lib/openapi/index.js';
import { holding } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const {
  accessTable,
  compose,
  ConvertGroup,
  Default,
  defineConstraint,
  group,
  JsonView,
  jsonView,
  Min,
  NotNull,
  toYup,
  validate,
  view,
  Writable,
} = all;
const New = group('New', { extends: [Default] });
const Public = view('Public');
const Shown = holding(string(), JsonView(Public), Writable());
const odd = { name: 'Odd', validate: () => true };

describe('an argument too many', () => {
  const simple =
    `NotNull NeverNull Null NotBlank NotEmpty Email Url Uuid AssertTrue AssertFalse Positive
    PositiveOrZero Negative NegativeOrZero Past PastOrPresent Future FutureOrPresent`.split(/\s+/);
  const CALLS = {
    ...Object.fromEntries(simple.map((name) => [name, [{}]])),
    Min: [1, {}],
    Max: [1n, {}],
    Size: [{ max: 1 }],
    Digits: [{ integer: 1, fraction: 1 }],
    Pattern: [/a/, {}],
    OneOf: [['a'], {}],
    Rule: [string(), {}],
    defineConstraint: [odd],
    view: ['Owner', {}],
    jsonSchema: [Shown, {}],
    toYup: [Shown, {}],
    accessTable: [Shown, {}],
    Odd: [{}],
    Both: [{}],
  };
  const factories = { ...all, Odd: defineConstraint(odd), Both: compose('Both', NotNull()) };

  for (const [name, args] of Object.entries(CALLS)) {
    it(`is warned of by ${name}()`, () => {
      expect(warningCodes(() => factories[name](...args))).to.eql([]);
      const warnings = warningsDuring(() => factories[name](...args, { groups: [New] }));
      expect(warnings.map(({ code }) => code)).to.eql(['ExtraArgument']);
      expect(warnings[0].message).to.include(`${name}()`);
    });
  }
});

describe('a declaration that cannot do what it says', () => {
  const CASES = {
    'async as text': [() => defineConstraint({ ...odd, async: 'false' }), 'NotABoolean'],
    'checksNull as a number': [() => defineConstraint({ ...odd, checksNull: 1 }), 'NotABoolean'],
    'types as text': [() => defineConstraint({ ...odd, types: 'string' }), 'WrongType'],
    'a type that does not exist': [
      () => defineConstraint({ ...odd, types: ['array'] }),
      'WrongType',
    ],
    'messages by language': [() => defineConstraint({ ...odd, message: { en: 'a' } }), 'WrongType'],
    'keywords as text': [() => defineConstraint({ ...odd, jsonSchema: 'odd' }), 'WrongType'],
    'a composition of nothing': [() => compose('Empty')(), 'NoParts'],
    'a view that extends undefined': [() => view('V', { extends: undefined }), 'UndefinedOption'],
    'a view that extends null': [() => view('V', { extends: null }), 'WrongType'],
    'a view that ensures undefined': [() => view('V', { ensures: undefined }), 'UndefinedOption'],
    'a locale that is not text': [() => toYup(Shown, { locale: 1 }), 'WrongType'],
    'omitNull as text': [
      () => all.jsonSchema(Shown, { view: Public, omitNull: 'false' }),
      'NotABoolean',
    ],
    'a column for a strange group': [
      () => accessTable(Shown, { groups: [group('Other', { extends: [] })] }),
      'UnusedColumn',
    ],
    'a column for a strange view': [
      () => accessTable(Shown, { views: [view('Public')] }),
      'UnusedColumn',
    ],
  };
  for (const [title, [act, code]] of Object.entries(CASES)) {
    it(`is warned of: ${title}`, () => expect(warningCodes(act)).to.eql([code]));
  }

  it('is not a column that inherits from the model, or that is converted', () => {
    const views = [view('Owner', { extends: [Public] })];
    const Outer = holding(Shown, ConvertGroup({ to: New }));
    expect(warningCodes(() => accessTable(Shown, { groups: [New], views }))).to.eql([]);
    expect(
      warningCodes(() => accessTable(Outer, { groups: [group('Other', { extends: [] })] })),
    ).to.eql([]);
  });

  it('is not coerce: undefined, which leaves the default of toYup()', () => {
    expect(toYup(holding(number()), { coerce: undefined }).validateSync({ v: '1' })).to.eql({
      v: 1,
    });
  });
});

describeOnExpress("the warnings of a route's rules and views", ({ express }) => {
  it('are listed by the audit', () => {
    const router = express.Router();
    warningsDuring(() => {
      const Odd = defineConstraint({ ...odd, async: 0 });
      const Both = compose('Both', Min(1, {}, { groups: [New] }));
      const Owner = view('Owner', { extends: [Public], ensures: undefined });
      router.post('/', validate(holding(number(), Odd(), Both())), jsonView(Shown, Owner), echo);
    });
    const codes = auditRoutes({ routers: { '/': router }, warnings: true }).map(({ code }) => code);
    expect(codes).to.have.members(['NotABoolean', 'ExtraArgument', 'UndefinedOption']);
  });
});
