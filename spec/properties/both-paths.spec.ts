// These reach inside the package, because from outside the two paths must not be told apart.
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { boolean, number, string } from 'yup';
import { defineConstraint, Field, NotNull, projector } from '../../lib/index.js';
import { resolveTarget } from '../../lib/model/resolve-model.js';
import { Linker } from '../../lib/projection/linker.js';
import { Checker } from '../../lib/runtime/checker.js';
import { projectionOf } from '../../lib/runtime/projector.js';
import { readSettings } from '../../lib/validation/settings.js';
import { projectionCase, validationCase } from './data.js';
import { buildModel, calls, groups, RUNS, views } from './models.js';

/** Text, so that key order and -0 count too. */
function outcomeOf(act) {
  calls.length = 0;
  try {
    return inspect([act(), calls], { depth: null });
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const JOURNAL = { record: (result) => result };

describe('generated code and the interpreter', () => {
  it('give the same results and make the same calls to user code', () => {
    let accepted = 0;
    const property = fc.property(
      validationCase,
      fc.boolean(),
      ({ description, options, inputs }, refusesDamagedText) => {
        const type = resolveTarget('', buildModel(description));
        const settings = { ...readSettings('', options), refusesDamagedText };
        const [fast, slow] = [true, false].map(
          (generates) => new Checker(type, [groups[options.group]], settings, generates),
        );
        for (const input of inputs) {
          expect(outcomeOf(() => fast.check(input, {}))).to.equal(
            outcomeOf(() => slow.check(input, {})),
          );
          if (fast.accept?.(input, settings.maxDepth, JOURNAL)) accepted++;
        }
      },
    );
    fc.assert(property, RUNS);
    expect(accepted).to.be.above(RUNS.numRuns);
  });

  it('project the same data, the same text and the same errors', () => {
    const property = fc.property(projectionCase, ({ description, view, omitNull, records }) => {
      const model = buildModel(description);
      const fast = projector(model, views[view], { omitNull });
      const slow = projectionOf(resolveTarget('', model), views[view], new Linker(omitNull));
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
    const { accept } = new Checker(resolveTarget('', Ordinary), [], readSettings('', {}));
    const leaf = { name: 'a', count: 1, active: true };
    expect(accept({ name: ' a ', count: 1, children: [leaf] }, 64)).to.eql({
      ...leaf,
      children: [leaf],
    });
  });
});
