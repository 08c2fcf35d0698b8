// Many different models, each for us, Ajv and ArkType.
import { runInThisContext } from 'node:vm';
import { type } from 'arktype';
import { defineConstraint, dto, Field, JsonView, Max, Min, NotNull, Size } from 'express-dto-views';
import type { Annotation, Model } from 'express-dto-views';
import { number, string } from 'yup';
import { Public } from './ours.js';
import { closed } from './schema-peers.js';

const FIELDS = 20;

function fieldsOf<Value>(id: number, text: () => Value, count: () => Value): Record<string, Value> {
  const entry = (_: unknown, at: number): [string, Value] => [
    `m${id}f${at}`,
    at % 2 ? count() : text(),
  ];
  return Object.fromEntries(Array.from({ length: FIELDS }, entry));
}

/** Made from text, so that each model has a function of its own, as in an application. */
function ruleFor(id: number): Annotation<unknown> {
  const validate = runInThisContext(`(value) => value.m${id}f0 !== '#'`) as () => boolean;
  return defineConstraint({ name: `Rule${id}`, validate })();
}

export function ourModel(id: number, hasOwnRule = false): Model {
  const fields = fieldsOf<Field>(
    id,
    () => Field(string(), NotNull(), Size({ min: 1, max: 50 })),
    () => Field(number().integer(), NotNull(), Min(0), Max(1000)),
  );
  const rules = hasOwnRule ? [ruleFor(id)] : [];
  return dto(`Model${id}`, fields, { annotations: [JsonView(Public), ...rules] });
}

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

export function inputFor(id: number, isInvalid = false): object {
  return JSON.parse(
    JSON.stringify(
      fieldsOf<unknown>(
        id,
        () => 'text',
        () => (isInvalid ? -7 : 7),
      ),
    ),
  ) as object;
}
