import { expect } from 'chai';
import { number, string } from 'yup';
import {
  ConvertGroup,
  Describe,
  dto,
  envelope,
  Field,
  From,
  group,
  jsonSchema,
  JsonView,
  jsonView,
  NestedView,
  NotBlank,
  NotNull,
  Positive,
  projector,
  validate,
  view,
  Writable,
  Default,
} from '../../lib/index.js';
import { faultsOf } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';
import { Admin, adminUser, Public, publicUser, row, User } from '../support/user.js';

describeOnExpress('what users do with responses', ({ serve }) => {
  const answer = (model, shown, handler) =>
    serve((app) => app.get('/', jsonView(model, shown), handler)).get('/');
  const sending = (model, shown, data) => answer(model, shown, (req, res) => res.json(data));

  it('gives each audience its fields, and the password to nobody', async () => {
    const instance = Object.assign(new User(), row);
    await sending(User, Public, instance).expect(200, publicUser);
    await sending(User, Admin, instance).expect(200, adminUser);
  });

  const Summary = view('Summary');
  const Reference = group('Reference', { extends: [] });
  const Member = dto('Member', {
    id: Field(
      number(),
      NotNull({ groups: [Reference] }),
      Writable(Reference),
      JsonView(Public, Summary),
    ),
    name: Field(string(), NotBlank(), Writable(Default), JsonView(Public, Summary)),
    email: Field(string(), Writable(Default), JsonView(Public)),
    createdBy: Field(
      () => Member,
      Writable(Default),
      ConvertGroup({ to: Reference }),
      NestedView(Summary),
      JsonView(Public),
    ),
  });

  it('shows a summary of a creator and takes only its id, even if a user created itself', async () => {
    const member = { id: 1, name: 'Ann', email: 'a@example.com' };
    member.createdBy = member;
    await sending(Member, Public, member).expect(200, { ...member, createdBy: publicUser });
    const client = serve((app) => app.post('/', validate(Member), echo));
    const post = (createdBy) => client.post('/').send({ name: 'Bo', createdBy });
    await post({ id: 1, name: '', createdBy: {} }).expect(200, {
      name: 'Bo',
      createdBy: { id: 1 },
    });
    expect(errorsOf(await post({}))).to.eql(['createdBy.id NotNull']);
  });

  it('sends a post with its author’s id, or with a summary of the author', async () => {
    const Detail = view('Detail');
    const Post = dto('Post', {
      authorId: Field(number(), From('author.id'), JsonView(Public)),
      author: Field(Member, NestedView(Summary), JsonView(Detail)),
    });
    await sending(Post, Public, { author: row }).expect(200, { authorId: 1 });
    await sending(Post, Detail, { author: row }).expect(200, { author: publicUser });
  });

  it('filters a literal as it does an instance', () =>
    sending(User, Admin, { id: 1, hash: 'h' }).expect(200, { id: 1 }));

  it('sends nothing of a user that is wrapped in an undeclared object', () =>
    sending(User, Admin, { user: row, at: 1 }).expect(200, {}));

  it('filters the items of a page and keeps its total', () =>
    sending(envelope({ items: [User], total: number() }), Public, {
      items: [row],
      total: 9,
      sql: 'x',
    }).expect(200, { items: [publicUser], total: 9 }));

  it('computes a visible getter from a hidden field of a plain row', () => {
    class Card {
      @Field(string()) number;
      @Field(string()) @JsonView(Public) get last4() {
        return this.number.slice(-4);
      }
    }
    return sending(Card, Public, { number: '4000000000001234' }).expect(200, { last4: '1234' });
  });

  it('filters jsonp, and JSON text given to send', async () => {
    await answer(User, Public, (req, res) => res.jsonp(row))
      .query({ callback: 'f' })
      .expect(200, `/**/ typeof f === 'function' && f({"id":1,"name":"Ann"});`);
    await answer(User, Public, (req, res) => res.send(JSON.stringify(row))).expect(200, publicUser);
  });

  it('sends an error body as it is', () =>
    answer(User, Public, (req, res) => res.status(404).json({ error: 'none' })).expect(404, {
      error: 'none',
    }));
});

describe('a field that is written once', () => {
  const Price = Field(number(), NotNull(), Positive(), Describe('Includes VAT'));
  const Cost = Field(Price, JsonView(Admin));
  const Product = dto('Product', { price: Field(Price, JsonView(Public)), cost: Cost });
  class Offer {
    @Price @JsonView(Public) price;
    @Cost cost;
  }

  for (const model of [Product, Offer]) {
    it(`has the same rules, text and secrecy in ${model.name}`, () => {
      expect(faultsOf(model, { price: 0 })).to.eql(['price Positive', 'cost NotNull']);
      const described = { type: 'number', exclusiveMinimum: 0, description: 'Includes VAT' };
      expect(jsonSchema(model).properties).to.eql({ price: described, cost: described });
      expect(projector(model, Public)({ price: 2, cost: 1 })).to.eql({ price: 2 });
      expect(projector(model, Admin)({ price: 2, cost: 1 })).to.eql({ price: 2, cost: 1 });
    });
  }
});
