import { expect } from 'chai';
import express from 'express';
import { boolean, date, number, string, tuple } from 'yup';
import {
  decimal,
  Default,
  dto,
  envelope,
  Field,
  JsonView,
  jsonView,
  LimitView,
  NotBlank,
  NotNull,
  OneOf,
  ReadOnly,
  validate,
  view,
} from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import { clientErrors } from './support/generated-client.js';

/** The articles of the RealWorld API. */
function documentOf(viewOptions) {
  const Public = view('Public', viewOptions);
  const Owner = view('Owner', { extends: [Public] });
  const shown = (type, ...more) => Field(type, NotNull(), JsonView(Public), ...more);
  const Profile = dto(
    'Profile',
    {
      username: shown(string()),
      bio: Field(string(), ReadOnly(), JsonView(Public)),
      following: shown(boolean()),
      email: Field(string(), NotNull(), JsonView(Owner)),
    },
    { annotations: [LimitView(() => Public, { views: [Public, Owner] })] },
  );
  const Article = dto('Article', {
    title: shown(string(), NotBlank()),
    tagList: shown([string()]),
    status: shown(string(), OneOf(['draft', 'published']), ReadOnly()),
    createdAt: shown(date(), ReadOnly()),
    price: shown(decimal(), ReadOnly()),
    place: shown(tuple([number(), number()]), ReadOnly()),
    author: shown(Profile, ReadOnly()),
  });
  const Page = envelope({
    articles: Field([Article], NotNull()),
    articlesCount: Field(number().integer(), NotNull()),
  });
  const context = (req) => req.user;
  const articles = express
    .Router()
    .get(
      '/',
      jsonView(Page, () => Public, { views: [Public, Owner], context }),
    )
    .post(
      '/',
      validate(Article, { root: 'article' }),
      jsonView(Article, Owner, { root: 'article', context }),
    );
  return openapi({ info: { title: 'Conduit', version: '1' }, routers: { '/articles': articles } });
}

const CLIENT = `
  import type { paths } from './api.js';
  type Json<Message> = Message extends { content: { 'application/json': infer Body } } ? Body : never;
  declare const page: Json<paths['/articles']['get']['responses'][200]>;
  declare const made: Json<paths['/articles']['post']['responses'][200]>;

  export const count: number = page.articlesCount;
  export const lines: string[] = page.articles.map((it) => it.title.trim() + it.author.username.trim());
  export const status: 'draft' | 'published' = made.article.status;
  export const price: string = made.article.price;
  export const place: [number, number] = made.article.place;
  export const created = new Date(made.article.createdAt);
  export const sent: Json<paths['/articles']['post']['requestBody']> = {
    article: { title: 'Hello', tagList: made.article.tagList },
  };
  // @ts-expect-error: no rule requires it
  export const bio: string = made.article.author.bio;
  // @ts-expect-error: a limit may hide it
  export const email: string = made.article.author.email;
  export const maybeEmail: string | undefined = made.article.author.email;
`;

describe('a client that openapi-typescript generates', function () {
  this.timeout(120_000);

  it('reads what a view ensures with no "!"', async () => {
    expect(await clientErrors(documentOf({ ensures: [Default] }), CLIENT)).to.eql([]);
  });

  it('cannot do so where the view only filters', async () => {
    expect((await clientErrors(documentOf({}), CLIENT)).join()).to.include(
      "possibly 'null' or 'undefined'",
    );
  });
});
