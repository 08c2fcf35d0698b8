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

/** With this stray key, our generated code leaves the input to the interpreter. */
export function interpreted(input: object): object {
  return { ...input, constructor: 1 };
}

/** The order with fields that the public must not see. */
export function storedOrder(seed: number, items = 3): object {
  const shown = order(seed, items);
  return {
    ...shown,
    riskScore: seed / 100,
    customer: { ...shown.customer, passwordHash: `hash${seed}` },
    items: shown.items.map((item) => ({ ...item, cost: 1.25 })),
  };
}

/** Different values in the shapes that `JSON.parse` makes, as a server meets them. */
export function parsed(make: (seed: number) => object, count = 64): object[] {
  return Array.from(
    { length: count },
    (_, seed) => JSON.parse(JSON.stringify(make(seed))) as object,
  );
}
