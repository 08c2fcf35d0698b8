// class-validator and class-transformer need legacy decorators, so theirs are applied as calls.
import 'reflect-metadata';
import { Expose, Type } from 'class-transformer';
import {
  ArrayMinSize,
  IsBoolean,
  IsInt,
  IsNumber,
  IsPositive,
  IsString,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';
import { EMAIL } from '../data.js';

type Class = new () => object;

function decorated(fields: Record<string, PropertyDecorator[]>): Class {
  class Model {}
  for (const [key, decorators] of Object.entries(fields)) {
    for (const decorate of [Expose(), ...decorators]) decorate(Model.prototype, key);
  }
  return Model;
}

const text = (min: number, max: number): PropertyDecorator[] => [IsString(), Length(min, max)];
const nested = (model: Class): PropertyDecorator[] => [ValidateNested(), Type(() => model)];

const Item = decorated({
  sku: text(1, 40),
  quantity: [IsInt(), Min(1), Max(99)],
  price: [IsNumber(), IsPositive()],
});

export const ClassOrder = decorated({
  reference: text(1, 40),
  paid: [IsBoolean()],
  customer: nested(decorated({ name: text(2, 100), email: [Matches(EMAIL)] })),
  address: nested(decorated({ street: text(1, 100), city: text(1, 100), zip: text(3, 10) })),
  items: [...nested(Item), ArrayMinSize(1)],
});
