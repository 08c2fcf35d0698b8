import { expect } from 'chai';
import { date, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { faults, faultsOf, holding, INTERPRETED, valueOf } from '../support/check.js';

const { dto, Field, JsonAlias, NotEmpty, NotNull, Unique, validator } = api;

for (const [path, extra] of [
  ['generated code', {}],
  ['the interpreter', INTERPRETED],
]) {
  describe(`Unique, in ${path}`, () => {
    const repeats = (type, v, ...args) =>
      faultsOf(holding([type], Unique(...args)), { v, ...extra });

    it('refuses each repeated value at its later index', () =>
      expect(repeats(string(), ['a', 'b', 'a', 'a'])).to.eql(['v[2] Unique', 'v[3] Unique']));

    it('compares values as they are read', () => {
      expect(repeats(string().trim(), ['a', ' a'])).to.eql(['v[1] Unique']);
      expect(repeats(api.decimal(), ['1.0', '10', '1'])).to.eql(['v[2] Unique']);
      expect(repeats(api.localTime(), ['09:30', '09:30:00'])).to.eql(['v[1] Unique']);
      expect(repeats(date(), ['2030-01-01', '2030-01-01T01:00+01:00'])).to.eql(['v[1] Unique']);
      expect(repeats(api.anyJson(), [1, '1', { a: 1, b: 2 }, { b: 2, a: 1 }])).to.eql([
        'v[3] Unique',
      ]);
    });

    it('compares one key of records, and passes those that lack it', () => {
      const Line = dto('Line', { sku: Field(string(), api.JsonName('SKU')), count: number() });
      const lines = [{ SKU: 'a' }, {}, { SKU: null }, {}, { SKU: 'a', count: 2 }];
      expect(repeats(Line, lines, 'sku')).to.eql(['v[4].SKU Unique']);
    });

    it('runs only in its groups', () =>
      expect(repeats(string(), ['a', 'a'], { groups: [api.group('Other')] })).to.eql([]));
  });

  describe(`NotEmpty on a model, in ${path}`, () => {
    const fields = {
      id: Field(number(), api.ReadOnly()),
      name: string(),
      size: number().default(1),
    };
    const Change = dto('Change', fields, { annotations: [NotEmpty()] });

    it('counts neither a stripped key nor a default', () => {
      expect(faultsOf(Change, { id: 1, ...extra }, { partial: true })).to.eql(['NotEmpty']);
      expect(faultsOf(holding(Change), { v: {}, ...extra })).to.eql(['v NotEmpty']);
      expect(faultsOf(Change, { name: null, ...extra }, { partial: true })).to.eql([]);
    });

    it('counts neither the stored record nor the tag of a patch', () => {
      const { check } = validator(api.union('kind', { a: Change }), { partial: true });
      expect(faults(check({ kind: 'a', ...extra }, { current: { kind: 'a', name: 'x' } }))).to.eql([
        'NotEmpty',
      ]);
    });
  });

  describe(`JsonAlias, in ${path}`, () => {
    const User = dto('User', {
      name: Field(string(), NotNull(), JsonAlias('login', 'nick')),
      role: Field(string(), api.ReadOnly(), JsonAlias('rank')),
    });

    it('takes a field under any one of its names', () => {
      for (const key of ['name', 'login', 'nick']) {
        expect(valueOf(holding(User), { v: { [key]: 'a' }, ...extra })).to.eql({
          v: { name: 'a' },
        });
      }
    });

    it('refuses two names, and points at the name that was sent', () => {
      expect(faultsOf(User, { name: 'a', nick: 'a', ...extra })).to.eql(['nick Type']);
      expect(faultsOf(User, { login: 5, ...extra })).to.eql(['login Type']);
    });

    it('opens no field that may not be written', () =>
      expect(faultsOf(User, { login: 'a', rank: 'x' }, { unknown: 'reject' })).to.eql([
        'rank NotWritable',
      ]));
  });
}

describe('JsonAlias', () => {
  it('is never sent, and stays when the field is declared again', () => {
    const Shown = api.view('Shown');
    const Old = dto('Old', {
      name: Field(string(), NotNull(), api.JsonView(Shown), JsonAlias('login')),
    });
    const New = dto('New', { name: Field(string(), JsonAlias('nick')) }, { extends: Old });
    expect(api.projector(New, Shown)({ name: 'a', login: 'b' })).to.eql({ name: 'a' });
    expect(valueOf(New, { login: 'a' })).to.eql({ name: 'a' });
  });
});
