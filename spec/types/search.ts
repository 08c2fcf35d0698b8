import {
  Default,
  dto,
  Field,
  filterBy,
  From,
  JsonView,
  NotNull,
  OneOf,
  sortBy,
  view,
} from 'express-dto-views';
import type { Input, SortKey } from 'express-dto-views';
import { number, string } from 'yup';
import { same } from './same.js';

const Public = view('Public', { ensures: [Default] });
const shown = { annotations: [JsonView(Public)] } as const;
const Author = dto('Author', { name: string() }, shown);
const Book = dto(
  'Book',
  {
    title: string().required(),
    pages: number().default(1),
    genre: Field(string(), NotNull(), OneOf(['crime', 'poetry'])),
    author: Author,
    by: Field(string(), From('author.name')),
  },
  shown,
);

const Search = dto(
  'Search',
  { sort: sortBy(Book, Public, ['title', 'author.name']) },
  { extends: filterBy(Book, Public, ['title', 'pages', 'genre']) },
);
same<
  Input<typeof Search>,
  {
    title?: string | null;
    pages?: number | null;
    genre?: 'crime' | 'poetry' | null;
    sort?: SortKey<'title' | 'author.name'>[] | null;
  }
>();

// The handler gets the path of the From, which the compiler does not know.
const Renamed = dto('Renamed', { sort: sortBy(Book, Public, ['by']) });
same<Input<typeof Renamed>, { sort?: SortKey[] | null }>();

// @ts-expect-error The model has no such field.
filterBy(Book, Public, ['cost']);
