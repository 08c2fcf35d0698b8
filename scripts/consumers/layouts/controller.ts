// What must compile wherever the installer puts Express's types.
import express from 'express';
import {
  Default,
  dto,
  Field,
  JsonView,
  jsonView,
  NotBlank,
  validate,
  view,
} from 'express-dto-views';
import type { Handler } from 'express-dto-views';
import { string } from 'yup';

const Public = view('Public', { ensures: [Default] });
export const User = dto('User', { name: Field(string(), NotBlank(), JsonView(Public)) });
const validUser = validate(User);
export const shown = jsonView(User, Public);

const create: Handler<[typeof validUser, typeof shown]> = (req, res) => {
  // @ts-expect-error: no such field
  req.body.id;
  if (req.body.name === 'root') return res.status(409).json({ error: 'Taken' });
  return res.json({ name: req.body.name });
};

export const app = express().post('/', validUser, shown, create);
