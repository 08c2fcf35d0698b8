import { Describe, Field, group, NotNull, Positive } from 'express-dto-views';
import { number } from 'yup';

export const New = group('New');
export const Update = group('Update');

export const Id = Field(number().integer(), NotNull(), Positive());

export const Cents = Field(
  number().integer(),
  NotNull(),
  Positive(),
  Describe('In cents, VAT included.', { example: 1250 }),
);

export class IdParams {
  @Id id!: number;
}
