// Values whose types are written out, as a helper function has them.
import { dto, Field, NotNull, validator } from 'express-dto-views';
import type { ValidatorOptions } from 'express-dto-views';
import { string } from 'yup';

export const anyField = (): Field => Field(string(), NotNull());

export function nameOf(input: unknown, options: ValidatorOptions<[], false>): string {
  const result = validator(dto('User', { name: string().required() }), options).check(input);
  return result.ok ? result.value.name : '';
}
