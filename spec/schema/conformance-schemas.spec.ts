import { expect } from 'chai';
import { jsonSchema } from '../../lib/index.js';
import { suites } from '../conformance/suites.js';
import { compile } from '../support/ajv.js';

describe('exported schemas in Ajv', () => {
  for (const { name, validations, projections } of suites) {
    it(`reach the validator’s verdict and fit every projection in ${name}`, () => {
      for (const { model, groups, input, violations } of validations) {
        expect(compile(jsonSchema(model, { groups }))(input), JSON.stringify(input)).to.equal(
          violations.length === 0,
        );
      }
      for (const { model, view, output } of projections) {
        const fits = compile(jsonSchema(model, { view }));
        expect([fits(output), fits({ ...output, hidden: 1 })]).to.eql([true, false]);
      }
    });
  }
});
