// These reach inside the package, because from outside the two paths must not be told apart.
import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { boolean, number, string, tuple } from 'yup';
import * as api from '../../lib/index.js';
import { defineConstraint, dto, Field, NotNull, projector, validator } from '../../lib/index.js';
import { resolveTarget } from '../../lib/model/resolve/resolve-model.js';
import { Checker } from '../../lib/validation/checker.js';
import { Projection } from '../../lib/projection/projection.js';
import { toValidator } from '../../lib/validation/validator.js';
import { settingsFrom } from '../../lib/validation/settings.js';
import { holding, INTERPRETED, valueOf } from '../support/check.js';
import { projectionCase, validationCase } from './data.js';
import { buildModel, groups, RUNS, views, WITH_LOOKUPS } from './models.js';
import { calls } from './parts.js';

/** Text, so that key order and -0 count too. */
function outcomeOf(act) {
  calls.length = 0;
  try {
    return inspect([act(), calls], { depth: null });
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const QUOTING = {
  en: { Min: '{value} is below {min}', Short: 'not {value}', Type: 'not {value}' },
};
const LANGUAGES = [
  ...['de', 'es', 'fr', 'ko', 'ru', 'zh', 'de-CH'].map((locale) => ({ locale })),
  { messages: QUOTING },
];

/** All that a caller and the user's code can see of one check. */
async function observe({ checkAsync, ['~standard']: standard }, input, current) {
  calls.length = 0;
  const result = await checkAsync(input, { current }).catch(String);
  const seen = [inspect([result, calls], { depth: null })];
  if (result.ok !== false) return seen;
  for (const language of LANGUAGES) {
    const { violations } = await checkAsync(input, { current, ...language });
    seen.push(...violations.map(({ message }) => message));
  }
  return [...seen, JSON.stringify(await standard.validate(input, { libraryOptions: { current } }))];
}

/** The line of the stack that is calling a function. A whole stack is slow to write out. */
function callerOf(callee) {
  const { stackTraceLimit } = Error;
  const trace = {};
  Error.stackTraceLimit = 1;
  Error.captureStackTrace(trace, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return trace.stack.split('\n')[1];
}

/** Whether generated code is all that reads the input's fields, as their getters see on the stack. */
function isReadByGeneratedCode(check, input) {
  const readers = new Set();
  const watched = (value) => {
    if (Array.isArray(value)) return value.map(watched);
    if (value?.constructor !== Object || 'buffer' in value) return value;
    const properties = Object.entries(value).map(([key, member]) => {
      const inner = watched(member);
      const get = () => {
        readers.add(callerOf(get).includes('eval at'));
        return inner;
      };
      return [key, { get, enumerable: true }];
    });
    return Object.defineProperties({}, Object.fromEntries(properties));
  };
  check(watched(input));
  return readers.has(true) && !readers.has(false);
}

describe('generated code and the interpreter', () => {
  it('give the same values, violations and messages, and make the same calls to user code', async function () {
    this.timeout(Math.max(this.timeout(), 100 * RUNS.numRuns));
    const unaided = { accepted: 0, stripped: 0, refused: 0 };
    const circumstances = fc.record({
      refusesDamagedText: fc.boolean(),
      isForm: fc.boolean(),
      isJson: fc.constantFrom(false, false, true),
      hasLookups: fc.constantFrom(false, false, true),
      hasRecord: fc.constantFrom(false, false, true),
    });
    const property = fc.asyncProperty(
      validationCase,
      circumstances,
      async ({ description, options, inputs }, { hasLookups, hasRecord, ...mode }) => {
        const type = resolveTarget('', buildModel(description, hasLookups ? WITH_LOOKUPS : []));
        const settings = { ...settingsFrom(options), ...mode };
        const [fast, slow] = [true, false].map((generates) =>
          toValidator(new Checker(type, [groups[options.group]], settings, generates)),
        );
        const current = hasRecord ? inputs[0] : undefined;
        for (const input of inputs) {
          deepStrictEqual(await observe(fast, input, current), await observe(slow, input, current));
          if (hasLookups || !isReadByGeneratedCode(fast.check, input)) continue;
          const result = fast.check(input);
          unaided[!result.ok ? 'refused' : result.ignored.length > 0 ? 'stripped' : 'accepted']++;
        }
      },
    );
    await fc.assert(property, RUNS);
    for (const [outcome, count] of Object.entries(unaided)) {
      expect(count, `${outcome} by generated code alone`).to.be.above(RUNS.numRuns / 20);
    }
  });

  it('project the same data, the same text and the same errors', () => {
    const property = fc.property(projectionCase, ({ description, view, omitNull, records }) => {
      const model = buildModel(description);
      const fast = projector(model, views[view], { omitNull });
      const interpreted = new Projection(resolveTarget('', model), views[view], {
        omitNull,
        generates: false,
      });
      const slow = (data) => interpreted.project(data, {});
      for (const data of [...records, records]) {
        expect(outcomeOf(() => fast(data))).to.equal(outcomeOf(() => slow(data)));
        expect(outcomeOf(() => fast.stringify(data))).to.equal(
          outcomeOf(() => JSON.stringify(slow(data))),
        );
      }
    });
    fc.assert(property, RUNS);
  });

  it('leave an ordinary model to generated code', () => {
    const Odd = defineConstraint({ name: 'Odd', validate: (n) => n % 2 === 1 });
    class Ordinary {
      @Field(string().trim().required().min(1).max(5)) name;
      @Field(number().integer().min(1).max(9)) @Odd() @NotNull() count;
      @Field(boolean().default(true)) active;
      @Field([() => Ordinary]) children;
    }
    const { check } = validator(Ordinary);
    const leaf = { name: 'a', count: 1, active: true };
    const input = { name: ' a ', count: 1, children: [leaf] };
    expect(check(input).value).to.eql({ ...leaf, children: [leaf] });
    expect(isReadByGeneratedCode(check, input)).to.equal(true);
    expect(isReadByGeneratedCode(check, { ...input, id: 1, name: 'too long' })).to.equal(true);
    expect(isReadByGeneratedCode(check, { ...input, count: 'one' })).to.equal(true);
    expect(isReadByGeneratedCode(check, { ...leaf, ...INTERPRETED })).to.equal(false);
  });

  it('leave exact numbers, calendar values, files, tuples and forms to generated code', () => {
    const Booking = dto('Booking', {
      total: Field(api.decimal(), api.Positive()),
      id: Field(api.bigInt()),
      day: Field(api.localDate(), api.Past()),
      opens: Field(api.localTime()),
      at: Field(api.localDateTime()),
      place: Field(tuple([number(), number()])),
      tags: Field([string()], api.Delimited()),
      note: Field(string()),
      picture: Field(api.file()),
    });
    const { check } = validator(Booking, { coerce: true, emptyAsNull: true });
    const picture = { mimetype: 'image/png', size: 1, buffer: new Uint8Array(1) };
    const same = {
      total: '12.50',
      day: '1988-06-14',
      opens: '09:30',
      at: '2031-04-05T09:30',
      picture,
    };
    const input = { ...same, id: '7', place: ['1', '2'], tags: 'a,b', note: '' };
    expect(check(input).value).to.eql({
      ...same,
      id: 7n,
      place: [1, 2],
      tags: ['a', 'b'],
      note: null,
    });
    expect(isReadByGeneratedCode(check, input)).to.equal(true);
  });

  it('list stripped keys at every level in the same order, up to maxErrors', () => {
    const Tree = dto('Tree', { n: Field(number()), below: Field([() => Tree]) });
    const input = { a: 1, below: [{ n: 1 }, { b: 1, below: [{ c: 1, 'd.e': 1 }] }] };
    const paths = ['below[1].below[0].c', 'below[1].below[0]["d.e"]', 'below[1].b', 'a'];
    for (const maxErrors of [100, 3]) {
      const settings = settingsFrom({ maxErrors });
      const [fast, slow] = [true, false].map(
        (generates) => new Checker(resolveTarget('', Tree), [], settings, generates),
      );
      expect(isReadByGeneratedCode((each) => fast.check(each, {}), input)).to.equal(true);
      expect(fast.check(input, {}).value).to.eql({ below: [{ n: 1 }, { below: [{}] }] });
      expect(fast.check(input, {}).ignored).to.eql(paths.slice(0, maxErrors));
      expect(slow.check(input, {}).ignored).to.eql(paths.slice(0, maxErrors));
    }
  });

  it('read no inherited field beside stray keys', () => {
    const parent = Object.defineProperty({}, 'v', { value: 1 });
    const input = Object.assign(Object.create(parent), { a: 1, b: 1 });
    expect(valueOf(holding(number()), input)).to.eql({});
    delete input.b;
    expect(valueOf(holding(number()), input)).to.eql({});
  });

  it('read no field from a prototype that was polluted after the code was made', () => {
    const { check } = validator(holding(number()));
    for (let call = 0; call < 50_000; call++) check({ stray: call });
    for (const enumerable of [true, false]) {
      Object.defineProperty(Object.prototype, 'v', { value: 1, enumerable, configurable: true });
      let result;
      try {
        result = check({ stray: 1 });
      } finally {
        delete Object.prototype.v;
      }
      expect(result).to.eql({ ok: true, value: {}, ignored: ['stray'] });
    }
  });
});
