/** Every contestant checks an address with this, so that none has an easier pattern. */
export const EMAIL = /^[^@\s]+@[^@\s]+$/;

export interface Order {
  reference: string;
  paid: boolean;
  customer: { name: string; email: string };
  address: { street: string; city: string; zip: string };
  items: { sku: string; quantity: number; price: number }[];
}

/** With three items, 16 scalar values. */
export function order(seed: number, items = 3): Order {
  return {
    reference: `ORD-${10_000 + seed}`,
    paid: seed % 2 === 0,
    customer: { name: `Customer ${seed}`, email: `customer${seed}@example.com` },
    address: { street: `${seed} Example Street`, city: 'Springfield', zip: `${20_000 + seed}` },
    items: Array.from({ length: items }, (_, at) => ({
      sku: `SKU-${seed}-${at}`,
      quantity: 1 + (at % 5),
      price: 4.5 + ((seed + at) % 50),
    })),
  };
}

/** Three violations. */
export function invalidOrder(seed: number): Order {
  const valid = order(seed);
  const items = valid.items.map((item, at) => (at === 1 ? { ...item, quantity: 0 } : item));
  return { ...valid, customer: { name: 'x', email: 'nobody' }, items };
}

/** As a client sends back what it got: three unknown keys, one of them nested. */
export function echoedOrder(seed: number): object {
  const { customer, ...rest } = order(seed);
  const createdAt = '2031-04-05T09:30:00.000Z';
  return { id: seed, ...rest, customer: { id: 7 * seed, ...customer }, createdAt };
}

/** Its reference needs a trim, and `paid` is left to its default. */
export function untidyOrder(seed: number): object {
  const valid = order(seed);
  return { ...valid, reference: ` ${valid.reference} `, paid: undefined };
}

/** With the values that travel as text. */
export function booking(seed: number): object {
  return {
    id: `${9007199254740993n + BigInt(seed)}`,
    total: `${100 + seed}.50`,
    day: `2131-04-${10 + (seed % 20)}`,
    opens: '09:30',
    confirmed: `2021-03-${10 + (seed % 20)}T18:45:00`,
    position: [59.91 + seed / 100, 10.75],
    lines: [1, 2, 3].map((at) => ({ sku: `SKU-${seed}-${at}`, price: `${at + seed}.25` })),
  };
}

/** With this stray key, our generated code leaves the input to the interpreter. */
export function interpreted(input: object): object {
  return { ...input, constructor: 1 };
}

/** Other options give a validator code of its own, so that stray key does not slow another. */
export const APART = { maxDepth: 63 };

function withHiddenFields(shown: Order, seed: number): object {
  return {
    ...shown,
    riskScore: seed / 100,
    customer: { ...shown.customer, passwordHash: `hash${seed}` },
    items: shown.items.map((item) => ({ ...item, cost: 1.25 })),
  };
}

/** The order with fields that the public must not see. */
export function storedOrder(seed: number, items = 3): object {
  return withHiddenFields(order(seed, items), seed);
}

/** Different values in the shapes that `JSON.parse` makes, as a server meets them. */
export function parsed(make: (seed: number) => object, count = 64): object[] {
  return Array.from(
    { length: count },
    (_, seed) => JSON.parse(JSON.stringify(make(seed))) as object,
  );
}

export const LIST_LENGTH = 100;

/** The public part of a stored order, as one would copy it with no library. */
export function mapOrder({ reference, paid, customer, address, items }: Order): Order {
  return {
    reference,
    paid,
    customer: { name: customer.name, email: customer.email },
    address: { street: address.street, city: address.city, zip: address.zip },
    items: items.map(({ sku, quantity, price }) => ({ sku, quantity, price })),
  };
}

/**
 * The same values as `parsed(storedOrder)`, in objects made by a spread. Node 20 gives each order,
 * customer and item a hidden class of its own. Node 26 lets them share.
 */
export function spreadOrders(): object[] {
  return (parsed(order, LIST_LENGTH) as Order[]).map(withHiddenFields);
}
