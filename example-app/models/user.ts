import {
  defineConstraint,
  Describe,
  Email,
  Field,
  group,
  JsonName,
  JsonView,
  LimitView,
  NotBlank,
  NotNull,
  Null,
  OneOf,
  Pattern,
  ReadOnly,
  Size,
  Writable,
} from 'express-dto-views';
import type { ConstraintContext, View } from 'express-dto-views';
import { number, string } from 'yup';
import { Admin, Owner, Public } from './audiences.js';
import { New, Saved, Text, Update } from './common.js';

export const Rename = group('Rename');

export interface UserContext {
  isLoginTaken(login: string): boolean | Promise<boolean>;
}

const UniqueLogin = defineConstraint({
  name: 'UniqueLogin',
  message: '{user.taken}',
  async: true,
  validate: async (login: string, ctx: ConstraintContext<object, UserContext>) =>
    !(await ctx.context.isLoginTaken(login)),
});

/** How much of a user the caller may see. A stranger is `undefined`. */
function entitlement(user: { id: number }, caller?: { id: number; role: string }): View {
  if (!caller) return Public;
  if (caller.role === 'admin') return Admin;
  return caller.id === user.id ? Owner : Public;
}

// Wherever a user is sent, inside any other record too, this decides how much of them shows.
@LimitView(entitlement, { views: [Public, Owner, Admin], reads: ['id'] })
export class User {
  // No request sets the id. ReadOnly() would strip it from a sign-up, and this refuses the sign-up.
  @Field(number().integer())
  @Null({ groups: [New] })
  @NotNull({ groups: [Saved] })
  @Writable(New)
  @JsonView(Public)
  id!: number;

  @Text
  @NotBlank()
  @Size({ min: 2, max: 100 })
  @JsonView(Public)
  @Describe('Shown to everyone.', { example: 'New Customer' })
  name!: string;

  @Field(string().trim().lowercase())
  @NotNull()
  @Pattern(/^[a-z0-9_]{3,30}$/)
  @UniqueLogin()
  @Writable(New, Update)
  @JsonView(Owner)
  @Describe('Unique in the shop.', { example: 'newcomer' })
  login!: string;

  @Field(string().trim())
  @NotNull()
  @Email()
  @Writable(New, Update)
  @JsonView(Owner)
  email!: string;

  // In no view, so it is never sent.
  @Field(string())
  @NotNull()
  @Size({ min: 8, max: 200 })
  @Writable(New, Update)
  password!: string;

  @Field(string())
  @ReadOnly()
  @NotNull({ groups: [Saved] })
  @OneOf(['customer', 'admin'], { groups: [Saved] })
  @JsonView(Admin)
  role!: 'customer' | 'admin';

  @Field(string())
  @ReadOnly()
  @NotNull({ groups: [Saved] })
  @JsonName('created_at')
  @JsonView(Admin)
  createdAt!: string;
}
