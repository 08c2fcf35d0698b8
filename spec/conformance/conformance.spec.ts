import { expect } from 'chai';
import { projector, validator } from '../../lib/index.js';
import { suites } from './suites.js';

const sorted = (violations) => violations.map(({ path, code }) => `${path} ${code}`).sort();

for (const { name, validations, projections } of suites) {
  describe(`conformance suite ${name}`, () => {
    validations.forEach(({ model, groups, input, violations }, index) => {
      it(`validation ${index} agrees with Hibernate Validator`, () => {
        const result = validator(model, { groups }).check(input);
        expect(sorted(result.ok ? [] : result.violations)).to.eql(sorted(violations));
      });
    });

    projections.forEach(({ model, view, input, output }, index) => {
      it(`projection ${index} agrees with Jackson`, () => {
        expect(projector(model, view)(input)).to.eql(output);
      });
    });
  });
}
