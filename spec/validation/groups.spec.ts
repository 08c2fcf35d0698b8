import { expect } from 'chai';
import { number, string } from 'yup';
import {
  ConvertGroup,
  Default,
  defineConstraint,
  dto,
  Field,
  group,
  Min,
  NotNull,
  Null,
  sequence,
  Writable,
} from '../../lib/index.js';
import { faultsOf, holding, valueOf } from '../support/check.js';

const bare = (name, ...parents) => group(name, { extends: parents });
const [A, B, C] = ['A', 'B', 'C'].map((name) => bare(name));
const requiredIn = (...groups) => Field(string(), NotNull({ groups }));
const Model = dto('Model', {
  d: requiredIn(),
  a: requiredIn(A),
  b: requiredIn(B),
  c: requiredIn(C),
});
const missing = (model, input, ...groups) =>
  faultsOf(model, input, { groups }).map((fault) => fault.split(' ')[0]);

describe('groups', () => {
  it('extend Default unless they say otherwise', () => {
    expect(missing(Model, {})).to.eql(['d']);
    expect(missing(Model, {}, group('G'))).to.eql(['d']);
    expect(missing(Model, {}, bare('G', A, B))).to.eql(['a', 'b']);
  });

  it('are known by identity, not by name', () => {
    expect(missing(Model, {}, bare('A'))).to.eql([]);
  });

  it('run a constraint once, however many reach it', () => {
    let calls = 0;
    const Never = defineConstraint({ name: 'Never', validate: () => ++calls < 0 });
    const model = holding(string(), Never({ groups: [A, B] }));
    expect(faultsOf(model, { v: 'x' }, { groups: [A, B, sequence('S', [B, A])] })).to.eql([
      'v Never',
    ]);
    expect(calls).to.equal(1);
  });

  it('give a mistyped value one violation in every group', () => {
    const model = holding(number().integer(), Min(5), NotNull());
    expect(faultsOf(model, { v: '1' })).to.eql(['v Type']);
    expect(faultsOf(model, { v: '1' }, { groups: [A] })).to.eql(['v Type']);
    expect(faultsOf(model, { v: 1.5 }, { groups: [A] })).to.eql(['v integer']);
  });

  it('leave a null out of the value under Null, and add no default', () => {
    const model = holding(string().default('x'), Null({ groups: [A] }));
    expect(valueOf(model, { v: null }, { groups: [A] })).to.eql({});
    expect(valueOf(model, {}, { groups: [A] })).to.eql({});
    expect(valueOf(model, { v: null })).to.eql({ v: null });
  });

  it('apply neither rules nor default to a field that they may not write', () => {
    const model = holding(string().default('x'), NotNull(), Writable(A));
    expect(valueOf(model, { v: 5 })).to.eql({});
    expect(valueOf(model, {}, { groups: [bare('G', A)] })).to.eql({ v: 'x' });
  });
});

describe('a sequence', () => {
  const Steps = sequence('Steps', [A, sequence('Inner', [B, C])]);

  it('stops after the first step that fails anywhere in the graph', () => {
    expect(missing([Model], [{ a: '' }, {}], Steps)).to.eql(['[1].a']);
    expect(missing(Model, { a: '' }, Steps)).to.eql(['b']);
    expect(faultsOf(Model, { a: '', d: 1 }, { groups: [Steps] })).to.eql(['d Type']);
  });

  it('is stopped by its own failures alone, also those that it shares', () => {
    expect(missing(Model, { a: '' }, Steps, Default)).to.eql(['d', 'b']);
    expect(missing(Model, {}, Steps, A)).to.eql(['a']);
  });
});

describe('ConvertGroup', () => {
  const converting = (...conversions) =>
    holding([Model], ...conversions.map((each) => ConvertGroup(each)));

  it('converts each active group on its own, and does not chain', () => {
    expect(
      missing(
        converting({ from: A, to: B }, { from: B, to: C }),
        { v: [{}] },
        bare('G', A, Default),
      ),
    ).to.eql(['v[0].d', 'v[0].b']);
  });

  it('expands a target that also arrives unconverted', () => {
    const Child = bare('Child', C);
    const model = converting({ from: C, to: B }, { from: A, to: Child });
    expect(missing(model, { v: [{}] }, Child)).to.eql(['v[0].b']);
    expect(missing(model, { v: [{}] }, Child, A)).to.eql(['v[0].b', 'v[0].c']);
  });

  it('converts every group when it has no "from"', () => {
    expect(missing(converting({ to: C }), { v: [{}] }, Default, A)).to.eql(['v[0].c']);
  });

  it('stops a target sequence per nested object', () => {
    expect(missing(converting({ to: sequence('S', [A, B]) }), { v: [{}, { a: '' }] })).to.eql([
      'v[0].a',
      'v[1].b',
    ]);
  });

  it('takes no exponential time for a sequence in a recursive model', () => {
    const Chain = dto('Chain', {
      next: Field(() => Chain, ConvertGroup({ to: sequence('S', [A, B, C]) })),
      c: requiredIn(C),
      stray: string(),
    });
    let input = {};
    for (let depth = 0; depth < 60; depth++) input = { next: input, c: '' };
    expect(faultsOf(Chain, input)).to.have.length(1);
    const valid = JSON.parse(JSON.stringify(input).replace('{}', '{"c":"","x":1}'));
    expect(faultsOf(Chain, valid)).to.eql([]);
  });
});
