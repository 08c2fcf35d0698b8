import { Describe, Field, group, NotNull, Positive, ReadOnly } from 'express-dto-views';
import { number, string } from 'yup';

export const New = group('New');
export const Update = group('Update');
/** What holds of a stored record. No route checks this group; the views ensure it. */
export const Saved = group('Saved');

export const Id = Field(number().integer(), NotNull(), Positive());

/** An id that the server gives. */
export const OwnId = Field(number().integer(), ReadOnly(), NotNull({ groups: [Saved] }));

export const Text = Field(string().trim());

export const Cents = Field(
  number().integer(),
  NotNull(),
  Positive(),
  Describe('In cents, VAT included.', { example: 1250 }),
);

export class IdParams {
  @Id id!: number;
}
