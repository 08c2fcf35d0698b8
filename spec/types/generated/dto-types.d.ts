// Written by "express-dto-views types". Run it again rather than edit this file.

import type { Described as is } from "express-dto-views";
import type { User, Visitor } from "../models/legacy.js";
import type { Bank, Order, default as Profile, Card } from "../models/order.js";
import type { Guest, Staff, User as User2 } from "../models/user.js";
export type { Profile };

export type $User = is.Model<{
  login: is.Field<is.Scalar<string>, is.NotNull<"Default">>;
}>;

export type $Visitor = is.Model<{
  login: is.Field<is.Scalar<string>>;
}>;

export type $Bank = is.Model<{
  iban: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
}>;

export type $Order = is.Model<{
  soldBy: is.Field<$User2, is.NotNull<"Default"> | is.ConvertGroup<never, "Reference"> | is.NestedView<is.View<"Summary", "Summary", "Saved" | "Default">>>;
  netTotal: is.Field<is.Value<"decimal">, is.NotNull<"Default">>;
  batch: is.Field<is.Value<"bigint">, is.OneOf<1n | 2n, "Default", is.At<Order, ["batch"]>>>;
  dueOn: is.Field<is.Value<"localDate">>;
  receipt: is.Field<is.Value<"file">>;
  payment: is.Field<is.Union<"kind", { card: $Card; bank: $Bank2; }>, is.NotNull<"Default">>;
  scores: is.Field<is.Map<is.Field<is.Scalar<number>, is.Nullable>>, is.NotNull<"Default">>;
  place: is.Field<is.Tuple<[is.Field<is.Scalar<number>>, is.Field<is.Scalar<string>, is.Nullable>]>>;
  parts: is.Field<is.List<is.Field<$Order>>>;
  extra: is.Field<is.Json>;
  code: is.Field<is.Scalar<is.At<Order, ["code"]>>>;
  iban: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Computed | is.Writable<string>>;
  options: is.Field<is.Model<{
    size: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted | is.Writable<string> | is.JsonView<string>>;
    loose: is.Field<is.Model<{
      x: is.Field<is.Scalar<number>, is.Writable<string> | is.JsonView<string>>;
    }>, is.Writable<string> | is.JsonView<string>>;
    firm: is.Field<is.Model<{
      x: is.Field<is.Scalar<number>, is.Writable<string> | is.JsonView<string>>;
    }>, is.NotNull<"Default"> | is.Writable<string> | is.JsonView<string>>;
    lines: is.Field<is.List<is.Field<is.Model<{
      count: is.Field<is.Scalar<number>, is.Defaulted | is.Writable<string> | is.JsonView<string>>;
    }>>>, is.NotNull<"Default"> | is.Writable<string> | is.JsonView<string>>;
  }>>;
}, is.Writable<string> | is.JsonView<"Public"> | is.JsonNaming<"snake_case">>;

export type $Profile = is.Model<{
  user: is.Field<$User2, is.NotNull<"Default"> | is.JsonView<"Public">>;
  phone: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Owner">>;
}, is.LimitView<is.View<"Public", "Public" | "Summary", "Saved" | "Default"> | is.View<"Owner", "Owner" | "Public" | "Summary", "Saved" | "Default">> | is.JsonNaming<{ table: {
  user: "USER";
  phone: "PHONE";
} }>>;

export type $Guest = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved" | "Reference"> | is.Writable<"Reference"> | is.JsonView<"Summary" | "Log">>;
  /** Ends no *\/ comment */
  name: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.ReadOnly | is.JsonView<"Public" | "Log">>;
  email: is.Field<is.Scalar<string>, is.NotNull<"New" | "Saved"> | is.Null<"Rename"> | is.JsonView<"Owner">>;
  password: is.Field<is.Scalar<string>, is.NotNull<"New"> | is.Writable<"New">>;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<Guest, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: is.Field<is.Scalar<string>, is.Computed | is.JsonView<"Public">>;
  nameLength: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Computed | is.JsonView<"Public">>;
}>;

export type $Staff = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved" | "Reference"> | is.Writable<"Reference"> | is.JsonView<"Summary" | "Log">>;
  /** Ends no *\/ comment */
  name: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public" | "Log">>;
  email: is.Field<is.Scalar<string>, is.NotNull<"New" | "Saved"> | is.Null<"Rename"> | is.JsonView<"Owner">>;
  password: is.Field<is.Scalar<string>, is.NotNull<"New"> | is.Writable<"New">>;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<Staff, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: is.Field<is.Scalar<string>, is.Computed | is.JsonView<"Public">>;
  desk: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.JsonView<"Owner">>;
  nameLength: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Computed | is.JsonView<"Public">>;
}>;

export type $User2 = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved" | "Reference"> | is.Writable<"Reference"> | is.JsonView<"Summary" | "Log">>;
  /** Ends no *\/ comment */
  name: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public" | "Log">>;
  email: is.Field<is.Scalar<string>, is.NotNull<"New" | "Saved"> | is.Null<"Rename"> | is.JsonView<"Owner">>;
  password: is.Field<is.Scalar<string>, is.NotNull<"New"> | is.Writable<"New">>;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<User2, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: is.Field<is.Scalar<string>, is.Computed | is.JsonView<"Public">>;
  nameLength: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Computed | is.JsonView<"Public">>;
}>;

export type $Card = is.Model<{
  brand: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Owner"> | is.OneOf<"visa", "Default", is.At<is.Data<typeof Card>, ["brand"]>>>;
}>;

export type $Bank2 = is.Model<{
  iban: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
}>;

declare module "../models/legacy.js" {
  namespace User { const $dtoTypes: { model: $User; keys: keyof User }; }
  namespace Visitor { const $dtoTypes: { model: $Visitor; keys: keyof Visitor }; }
}

declare module "../models/order.js" {
  namespace Bank { const $dtoTypes: { model: $Bank; keys: keyof Bank }; }
  namespace Order { const $dtoTypes: { model: $Order; keys: keyof Order }; }
}

declare module "./dto-types.js" {
  namespace Profile { const $dtoTypes: { model: $Profile; keys: keyof Profile }; }
}

declare module "../models/user.js" {
  namespace Guest { const $$dtoTypes: { model: $Guest; keys: keyof Guest }; }
  namespace Staff { const $$dtoTypes: { model: $Staff; keys: keyof Staff }; }
  namespace User { const $dtoTypes: { model: $User2; keys: keyof User }; }
}
