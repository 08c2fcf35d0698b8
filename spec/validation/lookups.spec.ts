import { expect } from 'chai';
import { number, string } from 'yup';
import {
  defineConstraint,
  dto,
  Field,
  group,
  Min,
  sequence,
  Size,
  validator,
} from '../../lib/index.js';
import { expectDefinitionError, faults, holding, rejectionOf, tick } from '../support/check.js';

describe('lookups', () => {
  let asked;
  beforeEach(() => (asked = []));
  const lookup = (answer, options = {}) =>
    defineConstraint({
      name: 'Lookup',
      async: true,
      validate: async (value, ctx) => (asked.push(value), answer(value, ctx)),
    })(options);
  const run = async (model, input, options = {}) =>
    faults(await validator(model, options).checkAsync(input));
  const numbers = (length) => Array.from({ length }, (_, at) => at);

  it('need checkAsync', () => {
    expectDefinitionError(
      () =>
        validator(
          holding(
            string(),
            lookup(() => true),
          ),
        ).check({}),
      'checkAsync',
    );
  });

  it('run eight at a time, and report in declaration order', async () => {
    let [running, most] = [0, 0];
    const slow = lookup(async (value) => {
      most = Math.max(most, ++running);
      await tick(10 - (value % 10));
      running--;
      return value % 10 !== 3;
    });
    const model = dto('Model', { v: [Field(number(), slow)], last: Field(number(), Min(1)) });
    expect(await run(model, { v: numbers(30), last: 0 })).to.eql([
      'v[3] Lookup',
      'v[13] Lookup',
      'v[23] Lookup',
      'last Min',
    ]);
    expect(most).to.equal(8);
  });

  it('are spared for a bad value, and for all that is in a bad list', async () => {
    const Item = dto('Item', {
      id: Field(
        number(),
        Min(1),
        lookup(() => true),
      ),
    });
    const model = holding([Item], Size({ max: 2 }));
    expect(await run(model, { v: [{ id: 1 }, { id: 2 }, { id: 3 }] })).to.eql(['v Size']);
    expect(await run(model, { v: [{ id: 0 }, { id: 5 }] })).to.eql(['v[0].id Min']);
    expect(asked).to.eql([5]);
  });

  it('gate each other: those of one value, a list’s before its elements’, a model’s last', async () => {
    expect(
      await run(
        holding(
          number(),
          lookup(() => false),
          lookup(() => false),
        ),
        { v: 1 },
      ),
    ).to.eql(['v Lookup']);
    expect(
      await run(
        holding(
          [
            Field(
              number(),
              lookup(() => false),
            ),
          ],
          lookup(() => false),
        ),
        { v: [2] },
      ),
    ).to.eql(['v Lookup']);
    const model = dto(
      'Model',
      {
        v: Field(
          number(),
          lookup(() => false),
        ),
      },
      { annotations: [lookup(() => false)] },
    );
    expect(await run(model, { v: 3 })).to.eql(['v Lookup']);
    expect(asked).to.eql([1, [2], 3]);
  });

  it('may trip over a sibling that is refused anyway, but not otherwise', async () => {
    const model = dto('Model', {
      org: Field(string(), Size({ min: 2 })),
      name: Field(
        string(),
        lookup((_, { parent }) => parent.org.length > 0),
      ),
    });
    expect(await run(model, { name: 'a', org: 1 })).to.eql(['org Type']);
    expect(await rejectionOf(run(model, { name: 'a' }))).to.be.instanceOf(TypeError);
  });

  it('stop a sequence', async () => {
    const [First, Second] = [group('First'), group('Second')];
    const model = dto('Model', {
      a: Field(
        number(),
        lookup((a) => a > 0, { groups: [First] }),
      ),
      b: Field(number(), Min(1, { groups: [Second] })),
    });
    const groups = [sequence('Steps', [First, Second]), First];
    expect(await run(model, { a: 0, b: 0 }, { groups })).to.eql(['a Lookup']);
    expect(await run(model, { a: 1, b: 0 }, { groups })).to.eql(['b Min']);
    expect(asked).to.eql([0, 1]);
  });

  it('stop at maxErrors', async () => {
    const result = await validator(
      holding([
        Field(
          number(),
          lookup(() => false),
        ),
      ]),
      { maxErrors: 2 },
    ).checkAsync({ v: numbers(1000) });
    expect([result.violations.length, result.truncated]).to.eql([2, true]);
    expect(asked.length).to.be.below(12);
  });

  it('pass on what one throws, even if it is named like yup’s error, and start no more', async () => {
    const error = Object.assign(new Error('down'), { name: 'ValidationError' });
    const model = holding([
      Field(
        number(),
        lookup((value) => (value === 0 ? Promise.reject(error) : tick(5).then(() => true))),
      ),
    ]);
    expect(await rejectionOf(run(model, { v: numbers(100) }))).to.equal(error);
    await tick(20);
    expect(asked).to.have.length(8);
  });

  it('start no more once the signal aborts', async () => {
    const controller = new AbortController();
    const model = holding([
      Field(
        number(),
        lookup((_, { signal }) => (controller.abort(), signal.aborted)),
      ),
    ]);
    const error = await rejectionOf(
      validator(model).checkAsync({ v: numbers(100) }, { signal: controller.signal }),
    );
    expect([error.name, asked]).to.eql(['AbortError', [0]]);
  });

  it('may be async yup tests', async () => {
    const model = holding(
      string()
        .max(3)
        .test('free', 'is taken', async (value) => (asked.push(value), false)),
    );
    expect(await run(model, { v: 'long' })).to.eql(['v max']);
    expect(await run(model, { v: 'ann' })).to.eql(['v free']);
    expect(asked).to.eql(['ann']);
  });
});
