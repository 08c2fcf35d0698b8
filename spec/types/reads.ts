// What `reads` and `Reads` demand of a record, for a `dto` and for a described class.
import express from 'express';
import { boolean, number, string } from 'yup';
import {
  dto,
  Field,
  From,
  JsonNaming,
  JsonView,
  jsonView,
  LimitView,
  NotNull,
  pick,
  Reads,
} from '../../lib/index.js';
import type { Output, Stored } from '../../lib/index.js';
import { Owner, Public } from './models/audiences.js';
import { Post } from './models/post.js';
import { same } from './same.js';

const limit = LimitView(() => Public, {
  views: [Public, Owner],
  reads: ['author_id', 'deleted_at?'],
});
const SamePost = dto(
  'Post',
  {
    short_title: Field(string(), NotNull(), JsonView(Public)),
    author_id: Field(number(), JsonView(Public)),
    liked: Field(
      boolean(),
      From(() => true),
      Reads('likes.id'),
      JsonView(Owner),
    ),
  },
  { annotations: [limit, JsonNaming('camelCase')] },
);

type Fits<Row, Source, Chosen extends typeof Public | typeof Owner> =
  Row extends Stored<Source, Chosen> ? true : false;
type Titled = { short_title: string };
type Answers<Source> = [
  Fits<Titled & { author_id: number }, Source, typeof Public>,
  Fits<Titled & { author_id: null }, Source, typeof Public>,
  Fits<Titled & { author_id: number; likes: [] }, Source, typeof Owner>,
  Fits<Titled, Source, typeof Public>,
  Fits<Titled & { author_id?: number }, Source, typeof Public>,
  Fits<Titled & { author_id: string }, Source, typeof Public>,
  Fits<Titled & { author_id: number }, Source, typeof Owner>,
];
same<Answers<typeof SamePost>, [true, true, true, false, false, false, false]>();
same<Answers<typeof Post>, [true, true, true, false, false, false, false]>();

// A limit still reads a property that `pick` leaves out.
const Title = pick(SamePost, ['short_title']);
same<Fits<Titled, typeof Title, typeof Public>, false>();

// A new function does not read what the earlier one read.
const Plain = dto(
  'Plain',
  {
    liked: Field(
      boolean(),
      From(() => false),
    ),
  },
  { extends: SamePost },
);
same<Fits<Titled & { author_id: 1 }, typeof Plain, typeof Owner>, true>();

// A limit that says nothing demands nothing, and takes nothing from the demands of another.
const silent = LimitView(() => Public, { views: [Public] });
const Twice = dto('Twice', {}, { extends: SamePost, annotations: [silent] });
same<Answers<typeof Twice>, Answers<typeof SamePost>>();

express().get('/', jsonView([Post], Owner), (_, res) => {
  res.json([{ short_title: 'A', author_id: 1, likes: [{ id: 2 }] }]);
  // @ts-expect-error: the likes were not included
  res.json([{ short_title: 'A', author_id: 1 }]);
});

// camelCase
same<keyof Output<typeof Post, typeof Public>, 'shortTitle' | 'authorId'>();
const Columns = dto(
  'Columns',
  { _id: string(), address_line_1: string(), a__b: string(), class_: string(), isNew: string() },
  { annotations: [JsonNaming('camelCase'), JsonView(Public)] },
);
same<
  keyof Output<typeof Columns, typeof Public>,
  '_id' | 'addressLine1' | 'aB' | 'class' | 'isNew'
>();
