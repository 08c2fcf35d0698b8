// Written by "express-dto-views types". Run it again rather than edit this file.

import type { Described as is } from "express-dto-views";
import type {} from "../models/legacy.js";
import type { default as Profile, Order, Card } from "../models/order.js";
import type { Parcel } from "../models/parcel.js";
import type {} from "../models/post.js";
import type { Guest, Staff, User } from "../models/user.js";
export type { Profile };

export type $User = is.Model<{
  login: $String_NotNullDefault;
}>;

export type $Visitor = is.Model<{
  login: $String;
}>;

export type $Bank = is.Model<{
  iban: $String_NotNullDefault_JsonViewPublic;
}>;

export type $Order = is.Model<{
  soldBy: is.Field<$User2, is.NotNull<"Default"> | is.ConvertGroup<never, "Reference"> | is.NestedView<is.View<"Summary", "Summary", "Saved" | "Default">>>;
  netTotal: $Decimal_NotNullDefault;
  batch: is.Field<is.Value<"bigint">, is.OneOf<1n | 2n, "Default", is.At<Order, ["batch"]>>>;
  dueOn: $LocalDate;
  receipt: $File;
  payment: is.Field<is.Union<"kind", { card: $Card; bank: $Bank2; }>, is.NotNull<"Default">>;
  scores: $MapNumber_Nullable_NotNullDefault;
  place: $TupleNumber_String_Nullable;
  parts: is.Field<is.List<is.Field<$Order>>>;
  extra: $Json;
  code: is.Field<is.Scalar<is.At<Order, ["code"]>>>;
  iban: $String_NotNullDefault_Computed_WritableString;
  options: is.Field<is.Model<{
    size: $Number_NotNullDefault_Defaulted_WritableString_JsonViewString;
    loose: is.Field<is.Model<{
      x: $Number_WritableString_JsonViewString;
    }>, is.Writable<string> | is.JsonView<string>>;
    firm: is.Field<is.Model<{
      x: $Number_WritableString_JsonViewString;
    }>, is.NotNull<"Default"> | is.Writable<string> | is.JsonView<string>>;
    lines: is.Field<is.List<is.Field<is.Model<{
      count: $Number_Defaulted_WritableString_JsonViewString;
    }>>>, is.NotNull<"Default"> | is.Writable<string> | is.JsonView<string>>;
  }>>;
}, is.Writable<string> | is.JsonView<"Public"> | is.JsonNaming<"snake_case">>;

export type $Profile = is.Model<{
  user: is.Field<$User2, is.NotNull<"Default"> | is.JsonView<"Public">>;
  phone: $String_NotNullDefault_JsonViewOwner;
}, is.LimitView<is.View<"Public", "Public" | "Summary", "Saved" | "Default"> | is.View<"Owner", "Owner" | "Public" | "Summary", "Saved" | "Default">> | is.JsonNaming<{ table: {
  user: "USER";
  phone: "PHONE";
} }>>;

export type $Depot = is.Model<{
  name: $String_NotNullDefault_ReadOnly_JsonViewLabel;
  secret: $String;
}>;

export type $Parcel = is.Model<{
  code: is.Field<is.Custom<is.Field<is.Scalar<string>, is.NotNull<"Default">>, is.Field<is.Scalar<string>, is.NotNull<"Default">>, is.At<Parcel, ["code"]>, is.At<Parcel, ["code"]>>>;
  depot: is.Field<is.Custom<is.Field<is.Scalar<number>, is.NotNull<"Default">>, is.Field<$Depot>, is.Unchanged, is.Unchanged>>;
  speed: is.Field<is.Enum<"Slow" | "Fast", is.At<Parcel, ["speed"]>>, is.NotNull<"Default">>;
  seal: is.Field<is.Custom<is.Scalar<string>, is.Scalar<string>, Uint8Array, Uint8Array | ArrayBuffer>, is.NotNull<"Default">>;
  sizes: is.Field<is.Custom<is.Field<is.List<is.Field<is.Scalar<number>>>>, is.Field<is.List<is.Field<is.Scalar<number>>>>, string, is.JsonText>, is.NotNull<"Default">>;
}, is.Writable<string> | is.JsonView<"Label">>;

export type $Post = is.Model<{
  short_title: $String_NotNullDefault_JsonViewPublic;
  author_id: $Number_JsonViewPublic;
  liked: is.Field<is.Scalar<boolean>, is.Computed | is.Reads<"likes.id"> | is.JsonView<"Owner">>;
}, is.LimitView<is.View<"Public", "Public" | "Summary", "Saved" | "Default"> | is.View<"Owner", "Owner" | "Public" | "Summary", "Saved" | "Default">, "author_id"> | is.JsonNaming<"camelCase">>;

export type $Guest = is.Model<{
  id: $Number_NotNullSaved_Reference_WritableReference_JsonViewSummary_Log;
  /** Ends no *\/ comment */
  name: $String_NotNullDefault_ReadOnly_JsonViewPublic_Log;
  email: $String_NotNullNew_Saved_NullRename_JsonViewOwner;
  password: $String_NotNullNew_WritableNew;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<Guest, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: $String_Computed_JsonViewPublic;
  nameLength: $Number_NotNullDefault_Computed_JsonViewPublic;
}>;

export type $Staff = is.Model<{
  id: $Number_NotNullSaved_Reference_WritableReference_JsonViewSummary_Log;
  /** Ends no *\/ comment */
  name: $String_NotNullDefault_JsonViewPublic_Log;
  email: $String_NotNullNew_Saved_NullRename_JsonViewOwner;
  password: $String_NotNullNew_WritableNew;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<Staff, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: $String_Computed_JsonViewPublic;
  desk: $Number_NotNullDefault_JsonViewOwner;
  nameLength: $Number_NotNullDefault_Computed_JsonViewPublic;
}>;

export type $User2 = is.Model<{
  id: $Number_NotNullSaved_Reference_WritableReference_JsonViewSummary_Log;
  /** Ends no *\/ comment */
  name: $String_NotNullDefault_JsonViewPublic_Log;
  email: $String_NotNullNew_Saved_NullRename_JsonViewOwner;
  password: $String_NotNullNew_WritableNew;
  role: is.Field<is.Scalar<string>, is.NeverNull<"Default"> | is.Defaulted | is.Writable<"Edit"> | is.OneOf<"member" | "admin", "Default", is.At<User, ["role"]>>>;
  createdAt: is.Field<is.Scalar<Date>, is.ReadOnly | is.JsonView<"Owner"> | is.JsonName<"created at">>;
  initial: $String_Computed_JsonViewPublic;
  nameLength: $Number_NotNullDefault_Computed_JsonViewPublic;
}>;

export type $Card = is.Model<{
  brand: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Owner"> | is.OneOf<"visa", "Default", is.At<is.Data<typeof Card>, ["brand"]>>>;
}>;

export type $Bank2 = is.Model<{
  iban: $String_NotNullDefault_JsonViewPublic;
}>;

export type $Decimal_NotNullDefault = is.Field<is.Value<"decimal">, is.NotNull<"Default">>;
export type $File = is.Field<is.Value<"file">>;
export type $Json = is.Field<is.Json>;
export type $LocalDate = is.Field<is.Value<"localDate">>;
export type $MapNumber_Nullable_NotNullDefault = is.Field<is.Map<is.Field<is.Scalar<number>, is.Nullable>>, is.NotNull<"Default">>;
export type $Number_Defaulted_WritableString_JsonViewString = is.Field<is.Scalar<number>, is.Defaulted | is.Writable<string> | is.JsonView<string>>;
export type $Number_JsonViewPublic = is.Field<is.Scalar<number>, is.JsonView<"Public">>;
export type $Number_NotNullDefault_Computed_JsonViewPublic = is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Computed | is.JsonView<"Public">>;
export type $Number_NotNullDefault_Defaulted_WritableString_JsonViewString = is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted | is.Writable<string> | is.JsonView<string>>;
export type $Number_NotNullDefault_JsonViewOwner = is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.JsonView<"Owner">>;
export type $Number_NotNullSaved_Reference_WritableReference_JsonViewSummary_Log = is.Field<is.Scalar<number>, is.NotNull<"Saved" | "Reference"> | is.Writable<"Reference"> | is.JsonView<"Summary" | "Log">>;
export type $Number_WritableString_JsonViewString = is.Field<is.Scalar<number>, is.Writable<string> | is.JsonView<string>>;
export type $String = is.Field<is.Scalar<string>>;
export type $String_Computed_JsonViewPublic = is.Field<is.Scalar<string>, is.Computed | is.JsonView<"Public">>;
export type $String_NotNullDefault = is.Field<is.Scalar<string>, is.NotNull<"Default">>;
export type $String_NotNullDefault_Computed_WritableString = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Computed | is.Writable<string>>;
export type $String_NotNullDefault_JsonViewOwner = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Owner">>;
export type $String_NotNullDefault_JsonViewPublic = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
export type $String_NotNullDefault_JsonViewPublic_Log = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public" | "Log">>;
export type $String_NotNullDefault_ReadOnly_JsonViewLabel = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.ReadOnly | is.JsonView<"Label">>;
export type $String_NotNullDefault_ReadOnly_JsonViewPublic_Log = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.ReadOnly | is.JsonView<"Public" | "Log">>;
export type $String_NotNullNew_Saved_NullRename_JsonViewOwner = is.Field<is.Scalar<string>, is.NotNull<"New" | "Saved"> | is.Null<"Rename"> | is.JsonView<"Owner">>;
export type $String_NotNullNew_WritableNew = is.Field<is.Scalar<string>, is.NotNull<"New"> | is.Writable<"New">>;
export type $TupleNumber_String_Nullable = is.Field<is.Tuple<[is.Field<is.Scalar<number>>, is.Field<is.Scalar<string>, is.Nullable>]>>;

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

declare module "../models/parcel.js" {
  namespace Depot { const $dtoTypes: { model: $Depot; keys: keyof Depot }; }
  namespace Parcel { const $dtoTypes: { model: $Parcel; keys: keyof Parcel }; }
}

declare module "../models/post.js" {
  namespace Post { const $dtoTypes: { model: $Post; keys: keyof Post }; }
}

declare module "../models/user.js" {
  namespace Guest { const $$dtoTypes: { model: $Guest; keys: keyof Guest }; }
  namespace Staff { const $$dtoTypes: { model: $Staff; keys: keyof Staff }; }
  namespace User { const $dtoTypes: { model: $User2; keys: keyof User }; }
}
