import { array, mixed, number, object, string, tuple } from 'yup';
import {
  anyJson,
  bigInt,
  ConvertGroup,
  decimal,
  dto,
  Field,
  file,
  From,
  Future,
  JsonNaming,
  JsonView,
  LimitView,
  localDate,
  mapOf,
  NestedView,
  NotBlank,
  NotNull,
  OneOf,
  Positive,
  Size,
  union,
  Writable,
} from '../../../lib/index.js';
import type { UploadedFile } from '../../../lib/index.js';
import { Owner, Public, Reference, Summary } from './audiences.js';
import { User } from './user.js';

export enum Brand {
  Visa = 'visa',
}

export const Card = dto('Card', {
  brand: Field(string(), NotNull(), OneOf(Brand), JsonView(Owner)),
});

export class Bank {
  @Field(string()) @NotBlank() @JsonView(Public) iban!: string;
}

@JsonView(Public)
@Writable()
@JsonNaming('snake_case')
export class Order {
  @Field(User) @NotNull() @ConvertGroup({ to: Reference }) @NestedView(Summary) soldBy!: User;
  @Field(decimal()) @NotNull() @Positive() netTotal!: string;
  @Field(bigInt()) @OneOf([1n, 2n]) batch?: bigint;
  @Field(localDate()) @Future() dueOn?: string;
  @Field(file()) @Size({ max: 1000 }) receipt?: UploadedFile;
  @Field(union('kind', { card: Card, bank: Bank })) @NotNull() payment!: object;
  @Field(mapOf(number().nullable())) @NotNull() scores!: Record<string, number | null>;
  @Field(tuple([number().required(), string().nullable()])) place?: [number, string | null];
  @Field([() => Order]) parts?: Order[];
  @Field(anyJson()) extra?: unknown;
  @Field(mixed()) code?: string | number;
  @Field(string()) @From('masked') @Writable() @NotNull() iban!: string;
  @Field(
    object({
      size: number().required().default(1),
      loose: object({ x: number() }),
      firm: object({ x: number() }).required(),
      lines: array(object({ count: number().default(1) })).required(),
    }),
  )
  options?: { size: number; loose: object; firm: object; lines: { count: number }[] };
}

@LimitView(() => Public, { views: [Public, Owner] })
@JsonNaming((key) => key.toUpperCase())
export default class Profile {
  @Field(User) @NotNull() @JsonView(Public) user!: User;
  @Field(string()) @NotNull() @JsonView(Owner) phone!: string;
}
