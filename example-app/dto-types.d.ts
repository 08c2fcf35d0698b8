// Written by "express-dto-views types". Run it again rather than edit this file.

import type { Described as is } from "express-dto-views";
import type { IdParams } from "./models/common.js";
import type { ExportPace, Order, OrderItem } from "./models/order.js";
import type { Picture } from "./models/picture.js";
import type { Product, ProductSearch } from "./models/product.js";
import type { Review, ReviewedProduct } from "./models/review.js";
import type { User } from "./models/user.js";

export type $IdParams = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Default">>;
}>;

export type $ExportPace = is.Model<{
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted>;
}>;

export type $Order = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly>;
  customerId: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin">>;
  status: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"Draft" | "Dispatch"> | is.OneOf<"draft" | "placed", "Draft", is.At<Order, ["status"]>> | is.OneOf<"placed" | "shipped", "Dispatch", is.At<Order, ["status"]>> | is.OneOf<"draft" | "placed" | "shipped", "Saved", is.At<Order, ["status"]>>>;
  items: is.Field<is.List<is.Field<$OrderItem>>, is.NotNull<"Default"> | is.Writable<"New" | "Draft">>;
  address: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Draft" | "Placed">>;
  trackingCode: is.Field<is.Scalar<string>, is.Writable<"Dispatch">>;
  deliveryDay: is.Field<is.Value<"localDate">, is.Writable<"New" | "Draft" | "Placed">>;
}, is.JsonView<"Owner">>;

export type $OrderItem = is.Model<{
  productId: is.Field<is.Scalar<number>, is.NotNull<"Default">>;
  quantity: is.Field<is.Scalar<number>, is.NotNull<"Default">>;
}, is.JsonView<"Owner">>;

export type $Picture = is.Model<{
  picture: is.Field<is.Value<"file">, is.NotNull<"Default">>;
  /** What the picture shows, for those who cannot see it. */
  caption: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
  url: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.Computed | is.JsonView<"Public">>;
}>;

export type $Product = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly>;
  name: is.Field<is.Scalar<string>, is.NotNull<"Default">>;
  /** In cents, VAT included. */
  price: is.Field<is.Scalar<number>, is.NotNull<"Default">>;
  /** In cents, VAT included. */
  cost: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.JsonView<"Admin">>;
  /** Price less cost, in cents. */
  margin: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.Computed | is.JsonView<"Admin">>;
}, is.JsonView<"Public">>;

export type $ProductSearch = is.Model<{
  /** Part of the name. */
  q: is.Field<is.Scalar<string>>;
  minPrice: is.Field<is.Scalar<number>>;
  maxPrice: is.Field<is.Scalar<number>>;
  sort: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Defaulted | is.OneOf<"name" | "price", "Default", is.At<ProductSearch, ["sort"]>>>;
  page: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted>;
  limit: is.Field<is.Scalar<number>, is.NotNull<"Default"> | is.Defaulted>;
  priceRange: is.Field<is.Scalar<is.At<ProductSearch, ["priceRange"]>>, is.Computed | is.JsonView<never>>;
}>;

export type $Review = is.Model<{
  stars: is.Field<is.Scalar<number>, is.NotNull<"Default">>;
  text: is.Field<is.Scalar<string>, is.NotNull<"Default">>;
  author: is.Field<$User, is.NotNull<"Saved"> | is.ReadOnly>;
}, is.JsonView<"Public">>;

export type $ReviewedProduct = is.Model<{
  id: is.Field<is.Scalar<number>, is.NotNull<"Saved"> | is.ReadOnly>;
  name: is.Field<is.Scalar<string>, is.NotNull<"Saved">>;
  reviews: is.Field<is.List<is.Field<$Review>>, is.NotNull<"Saved">>;
}, is.ReadOnly | is.JsonView<"Public">>;

export type $User = is.Model<{
  id: is.Field<is.Scalar<number>, is.Null<"New"> | is.NotNull<"Saved"> | is.Writable<"New"> | is.JsonView<"Public">>;
  /** Shown to everyone. */
  name: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.JsonView<"Public">>;
  /** Unique in the shop. */
  login: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Update"> | is.JsonView<"Owner">>;
  email: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Update"> | is.JsonView<"Owner">>;
  password: is.Field<is.Scalar<string>, is.NotNull<"Default"> | is.Writable<"New" | "Update">>;
  role: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin"> | is.OneOf<"customer" | "admin", "Saved", is.At<User, ["role"]>>>;
  createdAt: is.Field<is.Scalar<string>, is.NotNull<"Saved"> | is.ReadOnly | is.JsonView<"Admin"> | is.JsonName<"created_at">>;
}, is.LimitView<is.View<"Public", "Public", "Saved" | "Default"> | is.View<"Owner", "Owner" | "Public", "Saved" | "Default"> | is.View<"Admin", "Admin" | "Owner" | "Public", "Saved" | "Default">>>;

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
