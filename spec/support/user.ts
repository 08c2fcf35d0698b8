import { number, string } from 'yup';
import { Email, Field, group, JsonView, NotBlank, NotNull, Null, view } from '../../lib/index.js';

export const New = group('New');
export const Existing = group('Existing');
export const Rename = group('Rename', { extends: [Existing] });
export const Public = view('Public');
export const Admin = view('Admin', { extends: [Public] });

export class User {
  @Field(number().integer())
  @Null({ groups: [New] })
  @NotNull({ groups: [Existing] })
  @JsonView(Public)
  id;

  @Field(string().trim())
  @NotBlank()
  @JsonView(Public)
  name;

  @Field(string())
  @NotNull({ groups: [New] })
  @Null({ groups: [Rename] })
  @JsonView(Admin)
  login;

  @Field(string())
  @NotNull({ groups: [New] })
  @Null({ groups: [Rename] })
  password;

  @Field(string())
  @Email()
  @NotNull({ groups: [New] })
  @Null({ groups: [Rename] })
  @JsonView(Admin)
  email;
}

export const signUp = { name: 'Ann', login: 'ann', password: 'SECRET', email: 'ann@example.com' };
export const row = { id: 1, ...signUp, hash: 'SECRET' };
export const publicUser = { id: 1, name: 'Ann' };
export const adminUser = { ...publicUser, login: 'ann', email: 'ann@example.com' };
