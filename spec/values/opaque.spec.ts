import { expect } from 'chai';
import { mixed, string } from 'yup';
import { defineType, Field, Unique, validator } from '../../lib/index.js';

class Id {
  readonly #text;
  constructor(text) {
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
}

function faults(element, list) {
  const result = validator(Field([element], Unique())).check(list);
  return result.ok ? [] : result.violations.map(({ path, code }) => `${path} ${code}`);
}

describe('Unique on instances with only private state', () => {
  it('compares the input from which they were read', () => {
    const id = defineType({ name: 'id', wire: string(), read: (text) => new Id(text) });
    expect(faults(id, ['a', 'b', 'a'])).to.eql(['[2] Unique']);
  });

  it('compares the instances themselves where they are the input', () => {
    const [a, b] = [new Id('a'), new Id('b')];
    expect(
      faults(
        mixed((value) => value instanceof Id),
        [a, b, a],
      ),
    ).to.eql(['[2] Unique']);
  });
});
