import express from 'express';
import { number, string } from 'yup';
import {
  dto,
  Field,
  group,
  JsonAlias,
  jsonView,
  JsonView,
  KeyedBy,
  NotEmpty,
  NotNull,
  projector,
  ReadOnly,
  Unique,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import type { Default, Input } from '../../lib/index.js';
import { same } from './same.js';

const Shown = view('Shown');
const Task = dto('Task', { id: Field(number(), NotNull()), title: Field(string(), NotNull()) });
const Line = dto('Line', { id: Field(number(), ReadOnly()), sku: Field(string(), NotNull()) });
const Order = dto(
  'Order',
  {
    name: Field(string(), NotNull(), JsonAlias('title')),
    lines: Field([Line], NotNull(), KeyedBy('id'), Unique('sku')),
  },
  { annotations: [JsonView(Shown), Writable(), NotEmpty()] },
);

// The elements of a list with a key are patches. A key that may not be written is there once stored.
const Tasks = Field([Task], KeyedBy('id'));
same<Input<typeof Tasks, typeof Default, true>, { id: number; title?: string }[]>();
same<Input<typeof Order>, { name: string; lines: { id?: number; sku: string }[] }>();

type Change = { name?: string; lines?: { id?: number; sku?: string }[] };
const current = async () => ({ status: 'draft' });
const shownBy = jsonView(Order, Shown);

express().put('/', validate(Order, { current, shownBy }), shownBy, (req) =>
  same<typeof req.body, Change>(),
);

const result = validator(Order, { shownBy: projector(Order, Shown) }).check({});
if (result.ok) same<typeof result.value, Change>();

const Draft = group('Draft');
validate(Order, {
  current,
  context: (req) => req.path,
  groups(req, loaded) {
    same<typeof loaded, { current: { status: string }; context: string }>();
    return [Draft];
  },
});

// @ts-expect-error: shownBy takes the middleware, not the view
validate(Order, { current, shownBy: Shown });
// @ts-expect-error: only a list has a key
Field(string(), KeyedBy('id'));
// @ts-expect-error: only a list can repeat a value
Field(string(), Unique());

@NotEmpty()
class Board {
  @Field([Task]) @KeyedBy('id') @Unique('title') @JsonAlias('todos') tasks!: {
    id: number;
    title: string;
  }[];
}
