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

export const Order = dto(
  'Order',
  {
    reference: text(1, 40),
    paid: Field(boolean(), NotNull()),
    customer: Field(Customer, NotNull()),
    address: Field(Address, NotNull()),
    items: Field([Item], NotNull(), Size({ min: 1 })),
    riskScore: Hidden,
  },
  shown,
);

const NoHash = defineConstraint({
  name: 'NoHash',
  validate: (value: string) => !value.includes('#'),
});

class YupItem {
  @Field(string().trim().required().max(40)) sku!: string;
  @Field(number().integer().required().min(1).max(99)) quantity!: number;
  @Field(number().required().positive()) price!: number;
}

/** The order as a class, with yup's rules, a default, an optional field and a custom constraint. */
export class OrdinaryOrder {
  @Field(string().trim().required().max(40)) @NoHash() reference!: string;
  @Field(boolean().default(false)) paid!: boolean;
  @Field(Customer) @NotNull() customer!: object;
  @Field(Address) @NotNull() address!: object;
  @Field([YupItem]) @NotNull() @Size({ min: 1 }) items!: YupItem[];
  @Field(string().max(200)) note?: string;
}

export const Search = dto('Search', {
  q: text(1, 100),
  page: Field(number().integer(), NotNull(), Min(1)),
  limit: Field(number().integer(), NotNull(), Min(1), Max(100)),
  archived: Field(boolean(), NotNull()),
  sort: Field(string(), NotNull(), OneOf(['name', 'price'])),
  tag: Field([string()], NotNull()),
});
