import {
  compose,
  decimal,
  Default,
  Field,
  group,
  JsonView,
  NotBlank,
  NotNull,
  Positive,
  ReadOnly,
  view,
} from 'express-dto-views';
import { number, string } from 'yup';

export const New = group('New');
export const Public = view('Public', { ensures: [Default] });
export const Money = compose('Money', Positive());

export class User {
  @Field(number()) @ReadOnly() @NotNull() @JsonView(Public) id!: number;
  @Field(string()) @NotBlank() @JsonView(Public) name!: string;
  @Field(string()) @NotNull({ groups: [New] }) email?: string;
  @Field(decimal()) @Money() credit?: string;
}
