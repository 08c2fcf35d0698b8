import { date, number, string } from 'yup';
import {
  Describe,
  Email,
  Field,
  From,
  JsonName,
  JsonView,
  NeverNull,
  NotBlank,
  NotNull,
  Null,
  OneOf,
  ReadOnly,
  Writable,
} from '../../../lib/index.js';
import { Edit, Log, New, Owner, Public, Reference, Rename, Saved, Summary } from './audiences.js';

export enum Role {
  Member = 'member',
  Admin = 'admin',
}

export class User {
  @Field(number())
  @NotNull({ groups: [Saved, Reference] })
  @Writable(Reference)
  @JsonView(Summary, Log)
  id!: number;

  @Field(string()) @NotBlank() @JsonView(Public, Log) @Describe('Ends no */ comment') name!: string;

  @Field(string())
  @Email()
  @NotNull({ groups: [New, Saved] })
  @Null({ groups: [Rename] })
  @JsonView(Owner)
  email?: string;

  @Field(string()) @NotNull({ groups: [New] }) @Writable(New) password?: string;

  @Field(string().default(Role.Member)) @OneOf(Role) @NeverNull() @Writable(Edit) role!: Role;

  @Field(date()) @ReadOnly() @JsonName('created at') @JsonView(Owner) createdAt?: Date;

  @Field(string()) @From('name[0]') @JsonView(Public) initial?: string;

  @Field(number()) @NotNull() @JsonView(Public) get nameLength(): number {
    return this.name.length;
  }

  greet(): string {
    return `Hello, ${this.name}`;
  }
}

export class Staff extends User {
  @Field(number()) @NotNull() @JsonView(Owner) desk!: number;
}

/** To TypeScript it is the same as `User`. */
export class Guest extends User {
  @ReadOnly() override name = 'Guest';
}
