import { defineConstraint, Describe, Field, group, NotNull, Positive } from 'express-dto-views';
import { number, string } from 'yup';

export const New = group('New');
export const Update = group('Update');

export const Id = Field(number().integer(), NotNull(), Positive());

// The SQLite driver would cut text at a NUL, and replace half of a surrogate pair.
const Storable = defineConstraint({
  name: 'Storable',
  message: 'must not contain NUL or half of a surrogate pair',
  validate: (text: string) => !text.includes('\0') && !/\p{Surrogate}/u.test(text),
});

export const Text = Field(string().trim(), Storable());

export const Cents = Field(
  number().integer(),
  NotNull(),
  Positive(),
  Describe('In cents, VAT included.', { example: 1250 }),
);

export class IdParams {
  @Id id!: number;
}
