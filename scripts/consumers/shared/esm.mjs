import express from 'express';
import {
  dto,
  Field,
  JsonView,
  jsonView,
  NotBlank,
  problemDetails,
  validate,
  view,
} from 'express-dto-views';
import { string } from 'yup';

const Public = view('Public');
const User = dto('User', {
  name: Field(string(), NotBlank(), JsonView(Public)),
  password: string(),
});

export const app = express()
  .post('/', express.json(), validate(User), jsonView(User, Public), (req, res) =>
    res.json(req.body),
  )
  .use(problemDetails());
