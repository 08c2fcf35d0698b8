// These reach inside the package, because from outside the two paths must not be told apart.
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { boolean, number, string } from 'yup';
import { defineConstraint, dto, Field, NotNull, projector } from '../../lib/index.js';
import { resolveTarget } from '../../lib/model/resolve/resolve-model.js';
import { Checker } from '../../lib/validation/checker.js';
import { Projection } from '../../lib/projection/projection.js';
import { readSettings } from '../../lib/validation/settings.js';
import { holding, INTERPRETED, valueOf } from '../support/check.js';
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
    let acceptedWithStrays = 0;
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
          const stripped = [];
          if (fast.accept?.(input, settings.maxDepth, stripped, JOURNAL)) {
            accepted++;
            if (stripped.length > 0) acceptedWithStrays++;
          }
        }
      },
    );
    fc.assert(property, RUNS);
    expect(accepted).to.be.above(RUNS.numRuns);
    expect(acceptedWithStrays).to.be.above(RUNS.numRuns / 10);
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
    const { accept } = new Checker(resolveTarget('', Ordinary), [], readSettings('', {}));
    const leaf = { name: 'a', count: 1, active: true };
    expect(accept({ name: ' a ', count: 1, children: [leaf] }, 64, [])).to.eql({
      ...leaf,
      children: [leaf],
    });
    expect(accept({ ...leaf, ...INTERPRETED }, 64, [])).to.equal(undefined);
  });

  it('list stripped keys at every level in the same order, up to maxErrors', () => {
    const Tree = dto('Tree', { n: Field(number()), below: Field([() => Tree]) });
    const input = { a: 1, below: [{ n: 1 }, { b: 1, below: [{ c: 1, 'd.e': 1 }] }] };
    const paths = ['below[1].below[0].c', 'below[1].below[0]["d.e"]', 'below[1].b', 'a'];
    for (const maxErrors of [100, 3]) {
      const settings = readSettings('', { maxErrors });
      const [fast, slow] = [true, false].map(
        (generates) => new Checker(resolveTarget('', Tree), [], settings, generates),
      );
      expect(fast.accept(input, 64, [])).to.eql({ below: [{ n: 1 }, { below: [{}] }] });
      expect(fast.check(input, {}).ignored).to.eql(paths.slice(0, maxErrors));
      expect(slow.check(input, {}).ignored).to.eql(paths.slice(0, maxErrors));
    }
  });

  it('read no inherited field beside stray keys', () => {
    const parent = Object.defineProperty({}, 'v', { value: 1 });
    const input = Object.assign(Object.create(parent), { a: 1, b: 1 });
    expect(valueOf(holding(number()), input)).to.eql({});
  });
});
