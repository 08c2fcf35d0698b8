// A model with the values that travel as text, and the same rules for zod.
import {
  bigInt,
  decimal,
  Digits,
  dto,
  Field,
  FutureOrPresent,
  localDate,
  localDateTime,
  localTime,
  NotNull,
  Past,
  Positive,
  Size,
} from 'express-dto-views';
import { number, string, tuple } from 'yup';
import { z } from 'zod';

const Money = Field(decimal(), NotNull(), Positive(), Digits({ integer: 8, fraction: 2 }));
const Line = dto('Line', {
  sku: Field(string(), NotNull(), Size({ min: 1, max: 40 })),
  price: Money,
});

export const Booking = dto('Booking', {
  id: Field(bigInt(), NotNull(), Positive()),
  total: Money,
  day: Field(localDate(), NotNull(), FutureOrPresent()),
  opens: Field(localTime(), NotNull()),
  confirmed: Field(localDateTime(), NotNull(), Past()),
  position: Field(tuple([number().min(-90).max(90), number().min(-180).max(180)]), NotNull()),
  lines: Field([Line], NotNull()),
});

let clock = { second: 0, text: '' };

/** As ours does, it prints the time once a second. */
function now(): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== clock.second) clock = { second, text: new Date().toISOString().slice(0, -1) };
  return clock.text;
}

/** Above 0, with at most 8 digits before the point and 2 after it. */
const zodMoney = z.string().regex(/^(?=.*[1-9])\d{1,8}(?:\.\d{1,2})?$/);

export const zodBooking = z.object({
  id: z
    .string()
    .regex(/^[1-9]\d{0,999}$/)
    .transform(BigInt),
  total: zodMoney,
  day: z.iso.date().refine((day) => day >= now().slice(0, 10)),
  opens: z.iso.time(),
  confirmed: z.iso.datetime({ local: true }).refine((time) => time < now()),
  position: z.tuple([z.number().min(-90).max(90), z.number().min(-180).max(180)]),
  lines: z.array(z.object({ sku: z.string().min(1).max(40), price: zodMoney })),
});
