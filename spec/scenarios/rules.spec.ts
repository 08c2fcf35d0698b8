import { expect } from 'chai';
import { number, string } from 'yup';
import {
  AssertTrue,
  defineConstraint,
  dto,
  Field,
  JsonView,
  OneOf,
  projector,
  Size,
  validator,
  Writable,
} from '../../lib/index.js';
import { faultsOf, holding } from '../support/check.js';
import { Public } from '../support/user.js';

describe('rules that users write', () => {
  const verdicts = (model, ...values) => values.map((v) => validator(model).check({ v }).ok);

  it('forbids characters', () => {
    const DoesNotContain = defineConstraint({
      name: 'DoesNotContain',
      message: 'must not contain {chars}',
      validate: (value, ctx) => !ctx.params.chars.some((char) => value.includes(char)),
    });
    const { check } = validator(holding(string(), DoesNotContain({ chars: ['#', '%'] })));
    expect(check({ v: 'a' }).ok).to.equal(true);
    expect(check({ v: 'a#' }).violations).to.eql([
      {
        path: 'v',
        pointer: '/v',
        code: 'DoesNotContain',
        message: 'must not contain #, %',
        params: { chars: ['#', '%'] },
      },
    ]);
  });

  it('refuses white space and lets null pass', () => {
    const NotSpaces = defineConstraint({
      name: 'NotSpaces',
      validate: (value) => value.trim() !== '',
    });
    expect(verdicts(holding(string(), NotSpaces()), 'a', null, undefined, ' ')).to.eql([
      true,
      true,
      true,
      false,
    ]);
  });

  it('checks case by a parameter', () => {
    const Case = defineConstraint({
      name: 'Case',
      validate: (value, { params }) =>
        value === (params.upper ? value.toUpperCase() : value.toLowerCase()),
    });
    expect(verdicts(holding(string(), Case({ upper: true })), 'A', 'a')).to.eql([true, false]);
    expect(verdicts(holding(string(), Case({ upper: false })), 'A', 'a')).to.eql([false, true]);
  });

  it('takes the members of an enum, and not its reverse-mapped names', () => {
    enum Level {
      Low,
      High,
    }
    enum Swapped {
      a = 'b',
      b = 'a',
    }
    expect(verdicts(holding(number(), OneOf(Level)), 0, 1, 2)).to.eql([true, true, false]);
    expect(validator(holding(number(), OneOf(Level))).check({ v: 2 }).violations[0].params).to.eql({
      values: [0, 1],
    });
    expect(verdicts(holding(string(), OneOf(Level)), 'Low')).to.eql([false]);
    expect(verdicts(holding(string(), OneOf(Swapped)), 'a', 'b')).to.eql([true, true]);
  });

  describe('an age that is required for one name', () => {
    const holds = ({ name, age }) => name !== 'Joe' || age != null;
    const ByParent = defineConstraint({
      name: 'Age',
      checksNull: true,
      validate: (_, ctx) => holds(ctx.parent),
    });
    const ByModel = defineConstraint({
      name: 'Age',
      validate: (person, { report }) => (holds(person) || report({ path: 'age' }), true),
    });
    @JsonView(Public)
    @Writable()
    class Person {
      @Field(string()) name;
      @Field(number()) age;
      @AssertTrue() get hasAge() {
        return holds(this);
      }
    }
    const name = Field(string().trim());
    const forms = {
      'a field rule': [dto('A', { age: Field(number(), ByParent()), name }), 'age Age'],
      'a model rule': [
        dto('B', { name, age: Field(number()) }, { annotations: [ByModel()] }),
        'age Age',
      ],
      'a getter': [Person, 'hasAge AssertTrue'],
    };
    for (const [form, [model, fault]] of Object.entries(forms)) {
      it(`works as ${form}`, () => {
        expect(faultsOf(model, { name: 'Joe' })).to.eql([fault]);
        expect(faultsOf(model, { name: 'Joe', age: 3 })).to.eql([]);
        expect(faultsOf(model, { name: 'Ann' })).to.eql([]);
        expect(faultsOf(model, { name: 'Joe', age: 'x' })).to.eql(['age Type']);
      });
    }

    it('does not send the getter', () => {
      expect(projector(Person, Public)({ name: 'Joe', age: 3 })).to.eql({ name: 'Joe', age: 3 });
    });
  });

  it('fills a translated text once with a reason computed at run time', () => {
    const reason = `it's "{reason}" or {NotNull} $& \${value}`;
    const Banned = defineConstraint({
      name: 'Banned',
      validate: (_, ctx) => (ctx.report({ message: '{user.banned}', params: { reason } }), false),
    });
    const options = { locale: 'de', messages: { de: { 'user.banned': 'gesperrt: {reason}' } } };
    const { violations } = validator(holding(string(), Banned())).check({ v: 'x' }, options);
    expect(violations.map((each) => each.message)).to.eql([`gesperrt: ${reason}`]);
  });

  it('carries a severity', () => {
    const model = holding(string(), Size({ max: 1, payload: { severity: 'warning' } }));
    expect(validator(model).check({ v: 'ab' }).violations[0].payload).to.eql({
      severity: 'warning',
    });
  });
});
