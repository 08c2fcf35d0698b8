import { expect } from 'chai';
import express from 'express';
import { number, string } from 'yup';
import {
  Default,
  dto,
  Field,
  filterBy,
  JsonView,
  jsonView,
  NotNull,
  OneOf,
  sortBy,
  validate,
  view,
} from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import { clientErrors } from './support/generated-client.js';

const CLIENT = `
  import type { paths } from './api.js';
  type Query = NonNullable<paths['/books']['get']['parameters']['query']>;
  type Books = paths['/books']['get']['responses'][200]['content']['application/json'];
  export const query: Query = { sort: ['-title', 'id'], genre: 'crime', fields: ['title'] };
  // @ts-expect-error The view hides it.
  export const hidden: Query = { sort: ['cost'] };
  // @ts-expect-error It is not among the choices.
  export const unknown: Query = { genre: 'other' };
  export const narrowed: Books = [{ title: 'Snow' }];`;

describe('a client that is generated for a search', () => {
  it('compiles, and has the sort keys as literals', async () => {
    const Public = view('Public', { ensures: [Default] });
    const Book = dto(
      'Book',
      {
        id: Field(number(), NotNull()),
        title: Field(string(), NotNull()),
        genre: Field(string(), OneOf(['crime', 'poetry'])),
        cost: Field(number(), JsonView()),
      },
      { annotations: [JsonView(Public)] },
    );
    const Search = dto(
      'Search',
      { sort: sortBy(Book, Public, ['id', 'title']) },
      { extends: filterBy(Book, Public, ['genre']) },
    );
    const books = express
      .Router()
      .get(
        '/',
        validate(Search, { from: 'query' }),
        jsonView([Book], Public, { fields: 'fields' }),
        (req, res) => res.json([]),
      );
    const document = openapi({
      info: { title: 'Books', version: '1' },
      routers: { '/books': books },
    });
    expect(await clientErrors(document, CLIENT)).to.eql([]);
  });
});
