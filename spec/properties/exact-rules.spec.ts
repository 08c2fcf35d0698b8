import { expect } from 'chai';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { bigInt, decimal, Digits, Max, Min, Negative, OneOf, Positive } from '../../lib/index.js';
import { faultsOf, holding } from '../support/check.js';
import { RUNS } from './models.js';

const Exact = Decimal.clone({ precision: 2000, toExpNeg: -2000, toExpPos: 2000 });

const bounds = fc.oneof(
  fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
  fc.integer({ min: -300, max: 300 }).map((cents) => cents / 100),
  fc.bigInt(-(10n ** 25n), 10n ** 25n),
);
// At the bound, or a hair from it: where a float would take the two for equal.
const steps = fc.tuple(fc.constantFrom(-1, 0, 1), fc.integer({ min: -40, max: 30 }));

describe('the rules of exact numbers', () => {
  it('agree with exact arithmetic', () => {
    const property = fc.property(
      bounds,
      steps,
      fc.boolean(),
      fc.nat(3),
      fc.nat(40),
      (bound, [sign, power], isWhole, zeros, most) => {
        const limit = new Exact(String(bound));
        const near = limit.plus(`${sign}e${power}`);
        const value = isWhole ? near.trunc() : near;
        const text = value.toFixed(isWhole ? 0 : value.decimalPlaces() + zeros);
        const wholeDigits = value.abs().lt(1) ? 0 : value.e + 1;
        const rules = [
          Min(bound),
          Max(bound),
          OneOf([bound]),
          Positive(),
          Negative(),
          Digits({ integer: most, fraction: most }),
        ];
        const holds = {
          Min: value.gte(limit),
          Max: value.lte(limit),
          OneOf: value.eq(limit),
          Positive: value.gt(0),
          Negative: value.lt(0),
          Digits: wholeDigits <= most && value.decimalPlaces() <= most,
        };
        expect(faultsOf(holding(isWhole ? bigInt() : decimal(), ...rules), { v: text })).to.eql(
          Object.keys(holds).flatMap((name) => (holds[name] ? [] : [`v ${name}`])),
        );
      },
    );
    fc.assert(property, RUNS);
  });
});
