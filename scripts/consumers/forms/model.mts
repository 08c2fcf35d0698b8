import { dto, Field, JsonName, NotBlank, validator } from 'express-dto-views';
import { number, string } from 'yup';

const User = dto('User', {
  fullName: Field(string().trim(), NotBlank(), JsonName('full_name')),
  seats: number().required().default(1),
});

export const schema = validator(User);
