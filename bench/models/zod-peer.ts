// The same rules for zod.
import { z } from 'zod';
import { EMAIL } from '../data.js';

const zodText = (min: number, max: number): z.ZodString => z.string().min(min).max(max);

export const zodOrder = z.object({
  reference: zodText(1, 40),
  paid: z.boolean(),
  customer: z.object({ name: zodText(2, 100), email: z.string().regex(EMAIL) }),
  address: z.object({ street: zodText(1, 100), city: zodText(1, 100), zip: zodText(3, 10) }),
  items: z
    .array(
      z.object({
        sku: zodText(1, 40),
        quantity: z.int().min(1).max(99),
        price: z.number().positive(),
      }),
    )
    .min(1),
});

export const zodOrdinary = zodOrder.extend({
  reference: z
    .string()
    .trim()
    .min(1)
    .max(40)
    .refine((value) => !value.includes('#')),
  paid: z.boolean().default(false),
});

/** A view checks nothing, so for filtering zod gets only the shape. */
export const zodShape = z.object({
  reference: z.string(),
  paid: z.boolean(),
  customer: z.object({ name: z.string(), email: z.string() }),
  address: z.object({ street: z.string(), city: z.string(), zip: z.string() }),
  items: z.array(z.object({ sku: z.string(), quantity: z.number(), price: z.number() })),
});

export const zodSearch = z.object({
  q: zodText(1, 100),
  page: z.coerce.number().int().min(1),
  limit: z.coerce.number().int().min(1).max(100),
  archived: z.stringbool(),
  sort: z.enum(['name', 'price']),
  tag: z.array(z.string()),
});
