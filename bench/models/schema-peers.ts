// The same rules for Ajv, ArkType and yup.
import { type } from 'arktype';
import * as yup from 'yup';
import { EMAIL } from '../data.js';
import { fieldsOf } from './fields.js';

function closed(properties: Record<string, object>): object {
  return { type: 'object', properties, required: Object.keys(properties) };
}

const text = (minLength: number, maxLength: number): object => ({
  type: 'string',
  minLength,
  maxLength,
});

export const jsonOrder = closed({
  reference: text(1, 40),
  paid: { type: 'boolean' },
  customer: closed({ name: text(2, 100), email: { type: 'string', pattern: EMAIL.source } }),
  address: closed({ street: text(1, 100), city: text(1, 100), zip: text(3, 10) }),
  items: {
    type: 'array',
    minItems: 1,
    items: closed({
      sku: text(1, 40),
      quantity: { type: 'integer', minimum: 1, maximum: 99 },
      price: { type: 'number', exclusiveMinimum: 0 },
    }),
  },
});

export const jsonSearch = closed({
  q: text(1, 100),
  page: { type: 'integer', minimum: 1 },
  limit: { type: 'integer', minimum: 1, maximum: 100 },
  archived: { type: 'boolean' },
  sort: { type: 'string', enum: ['name', 'price'] },
  tag: { type: 'array', items: { type: 'string' } },
});

export const arkOrder = type({
  reference: '1 <= string <= 40',
  paid: 'boolean',
  customer: { name: '2 <= string <= 100', email: EMAIL },
  address: { street: '1 <= string <= 100', city: '1 <= string <= 100', zip: '3 <= string <= 10' },
  items: type({
    sku: '1 <= string <= 40',
    quantity: '1 <= number.integer <= 99',
    price: 'number > 0',
  })
    .array()
    .atLeastLength(1),
});

/** As we do: the input stays as it is, and the result has no undeclared key. */
export const arkStripping = arkOrder.onDeepUndeclaredKey('delete');

export const arkOrdinary = arkOrder
  .merge({
    reference: type('string.trim')
      .to('1 <= string <= 40')
      .narrow((value) => !value.includes('#')),
    paid: 'boolean = false',
  })
  .onDeepUndeclaredKey('delete');

const yupText = (min: number, max: number): yup.StringSchema =>
  yup.string().required().min(min).max(max);

export const yupOrder = yup.object({
  reference: yupText(1, 40),
  paid: yup.boolean().required(),
  customer: yup.object({ name: yupText(2, 100), email: yup.string().required().matches(EMAIL) }),
  address: yup.object({ street: yupText(1, 100), city: yupText(1, 100), zip: yupText(3, 10) }),
  items: yup
    .array(
      yup.object({
        sku: yupText(1, 40),
        quantity: yup.number().required().integer().min(1).max(99),
        price: yup.number().required().positive(),
      }),
    )
    .required()
    .min(1),
});

export const yupSearch = yup.object({
  q: yupText(1, 100),
  page: yup.number().required().integer().min(1),
  limit: yup.number().required().integer().min(1).max(100),
  archived: yup.boolean().required(),
  sort: yup.string().required().oneOf(['name', 'price']),
  tag: yup.array(yup.string().required()).required(),
});

export function jsonModel(id: number): object {
  return closed(
    fieldsOf<object>(
      id,
      () => ({ type: 'string', minLength: 1, maxLength: 50 }),
      () => ({ type: 'integer', minimum: 0, maximum: 1000 }),
    ),
  );
}

export function arkModel(id: number): (input: unknown) => unknown {
  return type
    .raw(
      fieldsOf(
        id,
        () => '1 <= string <= 50',
        () => '0 <= number.integer <= 1000',
      ),
    )
    .onDeepUndeclaredKey('delete');
}
