// Written by "express-dto-views types". Run it again rather than edit this file.

import type { Described as is } from "express-dto-views";
import type {} from "./models/common.js";
import type { Order } from "./models/order.js";
import type {} from "./models/picture.js";
import type { ProductSearch } from "./models/product.js";
import type {} from "./models/review.js";
import type { User } from "./models/user.js";

export type $IdParams = is.Model<{
  id: $Number_NotNullDefault;
}>;

export type $ExportPace = is.Model<{
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause: $Number_NotNullDefault_Defaulted;
}>;

export type $Order = is.Model<{
  id: $Number_NotNullSaved_ReadOnly;
  customerId: $Number_NotNullSaved_ReadOnly_JsonViewAdmin;
  status: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"Draft" | "Dispatch"> | is.OneOf<"draft" | "placed", "Draft", is.At<Order, ["status"]>> | is.OneOf<"placed" | "shipped", "Dispatch", is.At<Order, ["status"]>> | is.OneOf<"draft" | "placed" | "shipped", "Saved", is.At<Order, ["status"]>>>;
  items: is.Field<is.List<is.Field<$OrderItem>>, is.NotNull<"Default"> | is.Writable<"New" | "Draft">>;
  address: $String_NotNullDefault_WritableNew_Draft_Placed;
  trackingCode: $String_WritableDispatch;
  deliveryDay: $LocalDate_WritableNew_Draft_Placed;
}, is.JsonView<"Owner">>;

export type $OrderItem = is.Model<{
  productId: $Number_NotNullDefault;
  quantity: $Number_NotNullDefault;
}, is.JsonView<"Owner">>;

export type $Picture = is.Model<{
  picture: $File_NotNullDefault;
  /** What the picture shows, for those who cannot see it. */
  caption: $String_NotNullDefault_JsonViewPublic;
  url: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.Computed | is.Reads<"productId"> | is.JsonView<"Public">>;
}>;

export type $Product = is.Model<{
  id: $Number_NotNullSaved_ReadOnly;
  name: $String_NotNullDefault;
  /** In cents, VAT included. */
  price: $Number_NotNullDefault;
  /** In cents, VAT included. */
  cost: $Number_NotNullDefault_JsonViewAdmin;
  /** Price less cost, in cents. */
  margin: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.Computed | is.Reads<"price" | "cost"> | is.JsonView<"Admin">>;
}, is.JsonView<"Public">>;

export type $ProductSearch = is.Model<{
  /** Part of the name. */
  q: $String;
  minPrice: $Number;
  maxPrice: $Number;
  /** Keys to order by, with a minus for descending. The name decides if there is none. */
  sort: is.Field<is.Custom<is.Field<is.List<is.Field<is.Scalar<string>>>>, is.Field<is.List<is.Field<is.Scalar<string>>>>, is.At<ProductSearch, ["sort"]>, is.At<ProductSearch, ["sort"]>>>;
  page: $Number_NotNullDefault_Defaulted;
  limit: $Number_NotNullDefault_Defaulted;
  priceRange: is.Field<is.Scalar<is.At<ProductSearch, ["priceRange"]>>, is.Computed | is.JsonView<never>>;
}>;

export type $Review = is.Model<{
  stars: $Number_NotNullDefault;
  text: $String_NotNullDefault;
  author: is.Field<$User, is.NotNull<"Saved"> | is.ReadOnly>;
}, is.JsonView<"Public">>;

export type $ReviewedProduct = is.Model<{
  id: $Number_NotNullSaved_ReadOnly;
  name: $String_NotNullSaved;
  reviews: is.Field<is.List<is.Field<$Review>>, is.NotNull<"Saved">>;
}, is.ReadOnly | is.JsonView<"Public">>;

export type $User = is.Model<{
  id: $Number_NullNew_NotNullSaved_WritableNew_JsonViewPublic;
  /** Shown to everyone. */
  name: $String_NotNullDefault_JsonViewPublic;
  /** Unique in the shop. */
  login: $String_NotNullDefault_WritableNew_Update_JsonViewOwner;
  email: $String_NotNullDefault_WritableNew_Update_JsonViewOwner;
  password: $String_NotNullDefault_WritableNew_Update;
  role: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin"> | is.OneOf<"customer" | "admin", "Saved", is.At<User, ["role"]>>>;
  createdAt: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin"> | is.JsonName<"created_at">>;
}, is.LimitView<is.View<"Public", "Public", "Saved" | "Default"> | is.View<"Owner", "Owner" | "Public", "Saved" | "Default"> | is.View<"Admin", "Admin" | "Owner" | "Public", "Saved" | "Default">, "id">>;

export type $File_NotNullDefault = is.Field<is.Value<"file">, is.NotNull<"Default">>;
export type $LocalDate_WritableNew_Draft_Placed = is.Field<is.Value<"localDate">, is.Writable<"New" | "Draft" | "Placed">>;
export type $Number = is.Field<is.Scalar<number>>;
export type $Number_NotNullDefault = is.Field<is.Scalar<number>, is.NotNull<"Default">>;
export type $Number_NotNullDefault_Defaulted = is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted>;
export type $Number_NotNullDefault_JsonViewAdmin = is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.JsonView<"Admin">>;
export type $Number_NotNullSaved_ReadOnly = is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly>;
export type $Number_NotNullSaved_ReadOnly_JsonViewAdmin = is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin">>;
export type $Number_NullNew_NotNullSaved_WritableNew_JsonViewPublic = is.Field<is.Scalar<number>, is.Null<"New"> | is.NotNull<"Saved"> | is.Writable<"New"> | is.JsonView<"Public">>;
export type $String = is.Field<is.Scalar<string>>;
export type $String_NotNullDefault = is.Field<is.Scalar<string>, is.NotNull<"Default">>;
export type $String_NotNullDefault_JsonViewPublic = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
export type $String_NotNullDefault_WritableNew_Draft_Placed = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Draft" | "Placed">>;
export type $String_NotNullDefault_WritableNew_Update = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Update">>;
export type $String_NotNullDefault_WritableNew_Update_JsonViewOwner = is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Update"> | is.JsonView<"Owner">>;
export type $String_NotNullSaved = is.Field<is.Scalar<string>, is.NotNull<"Saved">>;
export type $String_WritableDispatch = is.Field<is.Scalar<string>, is.Writable<"Dispatch">>;

declare module "./models/common.js" {
  namespace IdParams { const $dtoTypes: { model: $IdParams; keys: keyof IdParams }; }
}

declare module "./models/order.js" {
  namespace ExportPace { const $dtoTypes: { model: $ExportPace; keys: keyof ExportPace }; }
  namespace Order { const $dtoTypes: { model: $Order; keys: keyof Order }; }
  namespace OrderItem { const $dtoTypes: { model: $OrderItem; keys: keyof OrderItem }; }
}

declare module "./models/picture.js" {
  namespace Picture { const $dtoTypes: { model: $Picture; keys: keyof Picture }; }
}

declare module "./models/product.js" {
  namespace Product { const $dtoTypes: { model: $Product; keys: keyof Product }; }
  namespace ProductSearch { const $dtoTypes: { model: $ProductSearch; keys: keyof ProductSearch }; }
}

declare module "./models/review.js" {
  namespace Review { const $dtoTypes: { model: $Review; keys: keyof Review }; }
  namespace ReviewedProduct { const $dtoTypes: { model: $ReviewedProduct; keys: keyof ReviewedProduct }; }
}

declare module "./models/user.js" {
  namespace User { const $dtoTypes: { model: $User; keys: keyof User }; }
}
