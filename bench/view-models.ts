// An order that may have gaps, for us and for fast-json-stringify, and records with such gaps.
import * as library from 'express-dto-views';
import { Default, dto, Field, JsonView, LimitView, NotNull, view } from 'express-dto-views';
import { boolean, number, string } from 'yup';
import type { Order } from './data.js';
import { Public } from './models/ours.js';

export const Ensuring = view('Ensuring', { extends: [Public], ensures: [Default] });
const Stranger = view('Stranger');

const shown = { annotations: [JsonView(Public)] };
const text = Field(string(), NotNull());
const customer = { name: text, email: string() };
// Required fields come first, which is the order that fast-json-stringify writes them in.
const order = {
  reference: text,
  customer: Field(dto('Customer', customer, shown), NotNull()),
  items: Field(
    [dto('Item', { sku: text, quantity: number().integer().required(), price: number() }, shown)],
    NotNull(),
  ),
  paid: boolean(),
  address: dto('Address', { street: text, city: text, zip: string() }, shown),
};

export const OrderWithGaps = dto('Order', order, shown);

const limit = LimitView((_, isKnown: boolean) => (isKnown ? Public : Stranger), {
  views: [Public, Stranger],
  // An older build, as a baseline, does not know this option.
  ...('Reads' in library && { reads: [] }),
});

/** Its customer has a limit. */
export const LimitedOrder = dto(
  'Order',
  { ...order, customer: dto('Customer', customer, { annotations: [JsonView(Public), limit] }) },
  shown,
);

const aString = { type: 'string' };
const orNull = (schema: object): object => ({ ...schema, nullable: true });
const anObject = (required: object, optional: object): object => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
});

const jsonItem = anObject(
  { sku: aString, quantity: { type: 'integer' } },
  { price: orNull({ type: 'number' }) },
);

export const jsonOrderWithGaps = anObject(
  {
    reference: aString,
    customer: anObject({ name: aString }, { email: orNull(aString) }),
    items: { type: 'array', items: jsonItem },
  },
  {
    paid: orNull({ type: 'boolean' }),
    address: orNull(anObject({ street: aString, city: aString }, { zip: orNull(aString) })),
  },
);

/** Of the values that may be missing, one in five is `null` and one in five is absent. */
export function withGaps(make: (seed: number) => object): (seed: number) => object {
  return (seed) => {
    const { paid, address, ...full } = make(seed) as Order;
    let turn = seed;
    const maybe = (value: unknown): unknown => [null, value, undefined, value, value][turn++ % 5];
    return {
      ...full,
      paid: maybe(paid),
      customer: { ...full.customer, email: maybe(full.customer.email) },
      address: maybe({ ...address, zip: maybe(address.zip) }),
      items: full.items.map((item) => ({ ...item, price: maybe(item.price) })),
    };
  };
}
