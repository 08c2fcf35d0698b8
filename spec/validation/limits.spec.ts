import { expect } from 'chai';
import { number } from 'yup';
import { anyJson, defineConstraint, dto, Field, mapOf, validator } from '../../lib/index.js';
import { faults, faultsOf, holding, INTERPRETED } from '../support/check.js';

const nested = (depth) => JSON.parse(`${'{"v":'.repeat(depth - 1)}{}${'}'.repeat(depth - 1)}`);
const Chain = dto('Chain', { v: Field(() => Chain) });

describe('limits', () => {
  for (const [name, model] of Object.entries({
    'a recursive model': Chain,
    'free-form JSON': holding(anyJson()),
  })) {
    it(`give one Depth violation past maxDepth in ${name}`, () => {
      expect(faultsOf(model, nested(64))).to.eql([]);
      expect(faultsOf(model, nested(65))).to.eql([`${Array(64).fill('v').join('.')} Depth`]);
      expect(faultsOf(model, nested(20_000), { maxDepth: 500 })).to.have.length(1);
      for (const extra of [{ stray: 1 }, INTERPRETED]) {
        expect(faultsOf(model, { ...nested(500), ...extra }, { maxDepth: 500 })).to.eql([]);
      }
      const cycle = {};
      cycle.v = cycle;
      expect(faultsOf(model, cycle, { maxDepth: 2 })).to.eql(['v.v Depth']);
    });
  }

  it('count lists as levels', () => {
    expect(faultsOf(holding([[number()]]), { v: [[1], [2]] }, { maxDepth: 2 })).to.eql([
      'v[0] Depth',
    ]);
  });

  it('stop work at maxErrors, and say so only if there was more', () => {
    let calls = 0;
    const Never = defineConstraint({ name: 'Never', validate: () => ++calls < 0 });
    const { check } = validator(holding([Field(number(), Never())]));
    for (const element of [1, 'x']) {
      const result = check({ v: Array(200_000).fill(element) });
      expect([result.violations.length, result.truncated]).to.eql([100, true]);
    }
    expect(calls).to.equal(101);
    expect(check({ v: Array(100).fill(1) }).truncated).to.equal(false);
  });

  it('bound ignored paths and unknown keys too', () => {
    const input = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`k${at}`, 1]));
    expect(validator(Chain, { maxErrors: 2 }).check(input).ignored).to.eql(['k0', 'k1']);
    expect(faults(validator(Chain, { maxErrors: 2, unknown: 'reject' }).check(input))).to.eql([
      'k0 Unknown',
      'k1 Unknown',
    ]);
  });

  it('clip a long key, which every violation below it would repeat', () => {
    const { violations } = validator(mapOf([number()])).check({
      ['k'.repeat(50_000)]: Array(100).fill('x'),
    });
    expect(JSON.stringify(violations).length).to.be.below(60_000);
  });
});
