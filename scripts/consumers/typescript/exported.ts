// A project that emits declarations must be able to name the type of all that it exports.
import * as views from 'express-dto-views';
import { number, string } from 'yup';

export const New = views.group('New');
export const Steps = views.sequence('Steps', [New]);
export const Public = views.view('Public');
export const Even = views.defineConstraint({ name: 'Even', validate: (n: number) => n % 2 === 0 });
export const Login = views.compose('Login', views.NotBlank(), views.Size({ max: 9 }));
export const Price = views.Field(number(), views.NotNull(), views.JsonView(Public));

export class Base {
  @views.Field(string()) name?: string;
}

export const Item = views.dto(
  'Item',
  { price: Price, rest: views.mapOf(views.anyJson()) },
  { extends: Base },
);
export const Either = views.union('kind', { item: views.pick(Item, ['price']) });
export const Page = views.envelope({ items: [Item] });
export const check = views.validator(Item, { groups: [New] });
export const project = views.projector(Page, Public);
export const middleware = views.validate(Item, { from: 'query' });
export const errors = views.problemDetails();
