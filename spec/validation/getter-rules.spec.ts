import { expect } from 'chai';
import { string } from 'yup';
import { dto, Field, Unique, validator } from '../../lib/index.js';

describe('a rule that depends on the type of its getter', () => {
  const Line = dto('Line', { sku: string(), note: string() });

  class Order {
    @Field([Line]) bought;
    @Field([Line]) gifts;

    @Field([Line], Unique('sku'))
    get lines() {
      return [...this.bought, ...this.gifts];
    }
  }

  it('compares the records of a computed list by their key', () => {
    const check = (sku) =>
      validator(Order).check({ bought: [{ sku: 'a' }], gifts: [{ sku, note: 'x' }] });
    expect(check('b').ok).to.equal(true);
    expect(check('a').violations.map(({ path, code }) => [path, code])).to.eql([
      ['lines[1].sku', 'Unique'],
    ]);
  });
});
