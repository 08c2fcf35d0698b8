import { expect } from 'chai';
import { boolean, string } from 'yup';
import { infoOf } from '../../lib/express/middleware-info.js';
import * as api from '../../lib/index.js';
import {
  dto,
  Field,
  From,
  group,
  validate,
  ValidationFailure,
  validator,
  withDefaults,
} from '../../lib/index.js';
import { warningsOf } from '../../lib/support/warnings.js';
import { expectDefinitionError, faultsOf, holding } from '../support/check.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const New = group('New');
const Task = holding(string());

describe('the options of one check', () => {
  it('are warned of once if they are unknown', async () => {
    const { check, checkAsync, '~standard': standard } = validator(Task);
    const warnings = await warningsDuring(async () => {
      check({}, { groups: [New] });
      check({}, { groups: [New] });
      check({}, [New]);
      await checkAsync({}, { partial: true });
      standard.validate({}, { libraryOptions: { lang: 'de' } });
    });
    expect(warnings.map(({ code, message }) => `${code} ${message.split(' is ')[0]}`)).to.eql([
      'UnknownOption check(): the option "groups"',
      'UnknownOption check(): the second argument',
      'UnknownOption checkAsync(): the option "partial"',
      'UnknownOption "libraryOptions": the option "lang"',
    ]);
  });

  it('raise no warning if they are known, or are the index from map()', () => {
    const { check } = validator(Task);
    const known = { context: 1, current: {}, signal: undefined, locale: 'de', messages: {} };
    expect(warningCodes(() => [check({}), check({}, known), [{}, {}].map(check)])).to.eql([]);
  });
});

describe('the factories for input', () => {
  it('warn of an argument too many', () => {
    const more = { groups: [New] };
    for (const act of [
      () => validator(Task, {}, more),
      () => validate(Task, {}, more),
      () => withDefaults({}, more),
      () => withDefaults({}).validate(Task, {}, more),
    ]) {
      expect(warningCodes(act), String(act)).to.eql(['ExtraArgument']);
    }
  });

  it('warn once of what a ValidationFailure cannot use', () => {
    expect(warningCodes(() => new ValidationFailure([], { status: 409, truncated: true }))).to.eql(
      [],
    );
    const act = () => [409, { statusCode: 409 }].map((given) => new ValidationFailure([], given));
    expect(warningCodes(act)).to.eql(['UnknownOption']);
  });

  it('warn of partial where the models are elements', () => {
    for (const type of [[Task], api.mapOf(Task)]) {
      const [{ code, message }] = warningsDuring(() => validate(type, { partial: true }));
      expect([code, message.includes('KeyedBy')]).to.eql(['PartialIgnored', true]);
    }
    expect(warningCodes(() => validator([Task], { partial: true }))).to.eql(['PartialIgnored']);
    expect(warningCodes(() => validate(holding([Task]), { partial: true }))).to.eql([]);
  });

  it('keep the warnings of each route for the audit, also of a plan that is cached', () => {
    const Tasks = [Task];
    warningsDuring(() => {
      for (const route of [1, 2].map(() => validate(Tasks, { partial: true }, 'more'))) {
        const codes = warningsOf(infoOf(route)).map(({ code }) => code);
        expect(codes).to.eql(['ExtraArgument', 'PartialIgnored']);
      }
    });
  });

  it("refuse as a default what speaks of one route's records", () => {
    for (const jsonView of [{ reads: ['id'] }, { ownRecord: true }]) {
      expectDefinitionError(() => withDefaults({ jsonView }), 'cannot be a default');
    }
  });

  it('refuse a function that must be synchronous and is not', () => {
    expectDefinitionError(() => api.problemDetails({ format: async () => ({}) }), '"format"');
    const checked = holding(
      boolean(),
      From(async () => true),
      api.AssertTrue(),
    );
    expectDefinitionError(() => validator(checked), 'cannot be async');
    const message = () => Promise.reject(new Error());
    const Late = api.defineConstraint({ name: 'Late', message, validate: () => false });
    expectDefinitionError(() => faultsOf(holding(string(), Late()), { v: 'a' }), 'cannot be async');
  });
});

describe('an assertion on a computed field', () => {
  const contact = (assertion, from) =>
    dto('Contact', {
      mail: string(),
      tel: string(),
      ok: Field(boolean(), From(from), assertion()),
    });

  it('asks for a boolean where the function gives one of its values', () => {
    const either = (it) => it.mail || it.tel;
    const parts = ['Contact.ok', 'Give a boolean'];
    expectDefinitionError(() => faultsOf(contact(api.AssertTrue, either), { tel: '1' }), ...parts);
    expectDefinitionError(() => faultsOf(contact(api.AssertFalse, either), { tel: '' }), ...parts);
  });

  it('still refuses input for which the value, as a condition, is wrong too', () => {
    const Contact = contact(api.AssertTrue, (it) => it.tel && it.tel.length > 1);
    expect(faultsOf(Contact, { tel: '' })).to.eql(['ok AssertTrue']);
  });
});
