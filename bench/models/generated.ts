// Many different models. `schema-peers.ts` has the same for Ajv and ArkType.
import { runInThisContext } from 'node:vm';
import { defineConstraint, dto, Field, JsonView, Max, Min, NotNull, Size } from 'express-dto-views';
import type { Annotation, Model } from 'express-dto-views';
import { number, string } from 'yup';
import { fieldsOf } from './fields.js';
import { Public } from './ours.js';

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
