import {
  defineConstraint,
  dto,
  Field,
  JsonView,
  Max,
  Min,
  NotNull,
  OneOf,
  Pattern,
  Positive,
  ReadOnly,
  Size,
  view,
} from 'express-dto-views';
import { boolean, number, string } from 'yup';
import type { StringSchema } from 'yup';
import { EMAIL } from '../data.js';

export const Public = view('Public');
const Admin = view('Admin', { extends: [Public] });
const shown = { annotations: [JsonView(Public)] };
const Hidden = Field(number(), ReadOnly(), JsonView(Admin));
const text = (min: number, max: number): Field<StringSchema> =>
  Field(string(), NotNull(), Size({ min, max }));

const Customer = dto(
  'Customer',
  { name: text(2, 100), email: Field(string(), NotNull(), Pattern(EMAIL)) },
  shown,
);
const Address = dto(
  'Address',
  { street: text(1, 100), city: text(1, 100), zip: text(3, 10) },
  shown,
);
const Item = dto(
  'Item',
  {
    sku: text(1, 40),
    quantity: Field(number().integer(), NotNull(), Min(1), Max(99)),
    price: Field(number(), NotNull(), Positive()),
    cost: Hidden,
  },
  shown,
);

const parts = {
  customer: Field(Customer, NotNull()),
  address: Field(Address, NotNull()),
  items: Field([Item], NotNull(), Size({ min: 1 })),
  riskScore: Hidden,
};

export const Order = dto(
  'Order',
  { reference: text(1, 40), paid: Field(boolean(), NotNull()), ...parts },
  shown,
);

const NoHash = defineConstraint({
  name: 'NoHash',
  validate: (value: string) => !value.includes('#'),
});

/** The order with a trim, a default and a rule of its own. */
export const OrdinaryOrder = dto('OrdinaryOrder', {
  reference: Field(string().trim(), NotNull(), Size({ min: 1, max: 40 }), NoHash()),
  paid: Field(boolean().default(false), NotNull()),
  ...parts,
});

export const Search = dto('Search', {
  q: text(1, 100),
  page: Field(number().integer(), NotNull(), Min(1)),
  limit: Field(number().integer(), NotNull(), Min(1), Max(100)),
  archived: Field(boolean(), NotNull()),
  sort: Field(string(), NotNull(), OneOf(['name', 'price'])),
  tag: Field([string()], NotNull()),
});
