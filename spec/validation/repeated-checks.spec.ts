// Paths and messages are kept from one check to the next. Nothing of one check may show in another.
import { expect } from 'chai';
import { number, string } from 'yup';
import { defineConstraint, dto, Field, mapOf, Min, validator } from '../../lib/index.js';
import { faults, holding } from '../support/check.js';

const said = (result) => result.violations.map(({ message }) => message);

describe('one validator, used again', () => {
  it('answers each caller in their language', () => {
    const { check } = validator(holding(number(), Min(5)));
    const messages = { en: { Min: 'too small' } };
    expect(said(check({ v: 1 }))).to.eql(['must be at least 5']);
    expect(said(check({ v: 1 }, { locale: 'de' }))).to.eql(['muss mindestens 5 sein']);
    expect(said(check({ v: 1 }, { messages }))).to.eql(['too small']);
    expect(said(check({ v: 1 }))).to.eql(['must be at least 5']);
  });

  it("never quotes an earlier check's value or path", () => {
    const quoting = validator(holding([Field(number(), Min(5))]));
    const options = { messages: { en: { Min: '{quote}', quote: 'not {value}' } } };
    expect(said(quoting.check({ v: [1, 2] }, options))).to.eql(['not 1', 'not 2']);
    expect(said(quoting.check({ v: [3] }, options))).to.eql(['not 3']);
    const placing = validator(holding([Field(number(), Min(5, { message: 'at {path}' }))]));
    expect(said(placing.check({ v: [1, 2] }))).to.eql(['at v[0]', 'at v[1]']);
  });

  it("asks a message function again, and reads a rule's list of parameters again", () => {
    let word = 'one';
    const banned = ['a'];
    const validate = () => false;
    const Worded = defineConstraint({ name: 'Worded', message: () => word, validate });
    const Banned = defineConstraint({ name: 'Banned', message: 'not {banned}', validate });
    const { check } = validator(holding(string(), Worded(), Banned({ banned })));
    expect(said(check({ v: '' }))).to.eql(['one', 'not a']);
    word = 'two';
    banned.push('b');
    expect(said(check({ v: '' }))).to.eql(['two', 'not a, b']);
  });

  it('lists the keys that each input had, in a list of its own', () => {
    const Part = dto('Part', { n: Field(number()) });
    const { check } = validator(dto('Whole', { list: Field([Part]), map: Field(mapOf(Part)) }));
    const ignoredIn = (input) => check(input).ignored;
    ignoredIn({ list: [{ id: 1 }], id: 1 }).fill('changed');
    expect(ignoredIn({ list: [{ id: 1 }], id: 1 })).to.eql(['list[0].id', 'id']);
    expect(ignoredIn({ id: 1 })).to.eql(['id']);
    expect(ignoredIn({ list: [{ id: 1 }] })).to.eql(['list[0].id']);
    expect(ignoredIn({ list: [{}, { id: 1 }] })).to.eql(['list[1].id']);
    expect(ignoredIn({ map: { a: { id: 1 } } })).to.eql(['map.a.id']);
    expect(ignoredIn({ map: { b: { id: 1 } } })).to.eql(['map.b.id']);
    expect(ignoredIn({})).to.eql([]);
  });

  it('can be called by its own rule', () => {
    const Outer = defineConstraint({
      name: 'Outer',
      validate: (value, ctx) => value < 0 || (!check({ v: -1 }).ok && ctx.parent.v === 1),
    });
    const { check } = validator(holding(number(), Min(0), Outer()));
    expect(faults(check({ v: 1 }))).to.eql([]);
    expect(faults(check({ v: 2 }))).to.eql(['v Outer']);
  });
});
