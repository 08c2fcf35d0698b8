import { number, string } from 'yup';
import {
  decimal,
  dto,
  enumOf,
  Field,
  KeyedBy,
  NotNull,
  Positive,
  ReadOnly,
} from '../../lib/index.js';
import type { Described as is, Input } from '../../lib/index.js';
import { same } from './same.js';

const Level = { Low: 0, High: 1 } as const;
export const Row = dto('Row', {
  level: Field(enumOf(Level).default(Level.Low), NotNull()),
  other: enumOf(Level).default(Level.High),
  price: Field(decimal().default('1.00'), Positive()),
});
same<Input<typeof Row>, { level: 0 | 1; other: 0 | 1 | null; price: string | null }>();
// @ts-expect-error: a default is the member's value, and not its name
enumOf(Level).default('Low');

// A key that may not be written is in the type, however the list names its elements.
const Task = dto('Task', { id: Field(number(), ReadOnly()), title: Field(string(), NotNull()) });
export const wrapped = Field([Field(Task)], KeyedBy('id'));
export const deferred = Field([() => Task], KeyedBy('id'));
type Tasks = { title: string; id?: number }[];
same<Input<typeof wrapped>, Tasks>();
same<Input<typeof deferred>, Tasks>();
same<Input<is.Field<is.List<is.Field<typeof Task>>, is.KeyedBy<'id'>>>, Tasks>();
