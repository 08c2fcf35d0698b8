import { string } from 'yup';
import { Field, NotNull } from '../../../lib/index.js';

/** It has the name of another file's class. */
export class User {
  @Field(string()) @NotNull() login?: string;
}

/** It has the shape of `User`. */
export class Visitor {
  @Field(string()) login?: string;
}
