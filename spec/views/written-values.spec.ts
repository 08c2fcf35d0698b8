import { expect } from 'chai';
import express from 'express';
import { number, string } from 'yup';
import {
  accessTable,
  defineType,
  dto,
  envelope,
  Field,
  filterBy,
  From,
  jsonText,
  jsonView,
  LimitView,
  mapOf,
  NeverNull,
  NotNull,
  selection,
  sortBy,
} from '../../lib/index.js';
import { accessReport } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { Ensuring, fieldIn, Plain, sent, shown } from './sending.js';

const masked = defineType({ name: 'masked', wire: string(), write: (text) => text.slice(-2) });

describe("what a type's write gives", () => {
  const content = defineType({ name: 'content', wire: string(), write: (box) => box.content });
  const { sends, refuses, refusesAt } = fieldIn(Ensuring);

  it('is left out if it is undefined, unless the view ensures a value', () => {
    const Box = dto('Box', { open: content, neverNull: Field(content, NeverNull()) }, shown);
    for (const chosen of [Plain, Ensuring]) {
      expect(sent(Box, chosen, { open: {}, neverNull: {} })).to.eql({});
    }
    expect(sends(mapOf(content), { a: {}, b: { content: 'b' } })).to.eql({ b: 'b' });
    refuses(Field(content, NotNull()), {}, 'got nothing');
    refusesAt([content], [{}], 'v[0]', 'got nothing');
  });

  it('is left out under omitNull if it is null, as a stored null is', () => {
    const [empty, options] = [{ content: null }, { omitNull: true }];
    expect(sends(Field(content, NeverNull()), empty, options)).to.equal(undefined);
    expect(sends(mapOf(content), { a: empty }, options)).to.eql({});
    refuses(Field(content, NeverNull()), empty, 'got null');
    refusesAt(mapOf(content), { a: empty }, 'v.a', 'got null');
  });

  it('is no record that a query could load', () => {
    const Row = dto('Row', { id: number() }, shown);
    const found = defineType({ name: 'found', wire: number(), sent: Row, write: (id) => ({ id }) });
    expectDefinitionError(() => selection([found], Plain), 'this holds 0');
    expect(selection(envelope({ rows: [Row], more: found }), Plain).paths).to.eql(['id']);
  });

  it('needs no context for a limit that only its wire has', () => {
    const limit = LimitView(() => Plain, { views: [Plain], reads: [] });
    const User = dto('User', { id: number() }, { annotations: [...shown.annotations, limit] });
    const route = (sent) => () =>
      jsonView(
        dto('Post', { by: defineType({ name: 'by', wire: User, sent }) }, shown),
        () => Plain,
      );
    expect(route(number())).not.to.throw();
    expectDefinitionError(route(User), 'User has a LimitView');
  });

  it('is computed, for the access report', () => {
    const fields = {
      card: masked,
      cards: [masked],
      spare: Field(masked, From('old')),
      tags: jsonText([string()]),
    };
    const router = express.Router().get('/', jsonView(dto('Wallet', fields, shown), Plain));
    expect(accessReport({ routers: { '/': router } }).split('\n')).to.eql([
      'GET / sends card in Plain, computed',
      'GET / sends cards in Plain, computed',
      'GET / sends spare in Plain, from old, computed',
      'GET / sends tags in Plain',
      '',
    ]);
  });

  it('has one row in the access table for a field that is also taken', () => {
    const shelf = defineType({
      name: 'shelf',
      wire: dto('Choice', { id: number(), code: string() }),
      sent: dto('Shelf', { id: number(), label: string() }, shown),
    });
    const rows = accessTable(dto('Book', { shelf }, shown)).fields;
    expect(rows.map(({ path, acceptedIn, shownIn }) => [path, ...acceptedIn, ...shownIn])).to.eql([
      ['shelf', 'Default', 'Plain'],
      ['shelf.id', 'Default', 'Plain'],
      ['shelf.code', 'Default'],
      ['shelf.label', 'Plain'],
    ]);
  });
});

describe('a key of a query', () => {
  const hex = defineType({
    name: 'hex',
    wire: string(),
    read: (text) => parseInt(text, 16),
    write: (id) => id.toString(16),
  });
  const Card = dto('Card', { id: hex, no: masked, key: Field(hex, From('id')) }, shown);

  it('cannot be a value that its type changes only on the way out', () => {
    for (const by of [sortBy, filterBy]) {
      expectDefinitionError(() => by(Card, Plain, ['no']), 'masked changes what Card.no sends');
      expect(() => by(Card, Plain, ['id'])).not.to.throw();
    }
  });

  it('cannot filter by the path of another key', () => {
    expectDefinitionError(() => filterBy(Card, Plain, ['id', 'key']), 'filters by "id" too');
  });
});
