import express from 'express';
import {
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

class User {
  @Field(string()) @NotBlank() @JsonView(Public) name!: string;
  @Field(string()) password?: string;
}

export const app = express();
app.post('/', express.json(), validate(User), jsonView(User, Public), (req, res) => {
  res.json(req.body satisfies { name: string });
});
app.use(problemDetails());
