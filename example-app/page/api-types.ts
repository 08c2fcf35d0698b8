// Written by "express-dto-views types". Run it again rather than edit this file.

export interface IdParams {
  id: number;
}

export interface IdParamsNew {
  id: number;
}

export interface IdParamsSaved {
  id: number;
}

export interface IdParamsUpdate {
  id: number;
}

export interface ExportPace {
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause?: number;
}

export interface ExportPaceDispatch {
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause?: number;
}

export interface ExportPaceDraft {
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause?: number;
}

export interface ExportPacePlaced {
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause?: number;
}

export interface ExportPaceShipped {
  /** Milliseconds to wait between orders, so that a person can watch them arrive. */
  pause?: number;
}

export interface OrderOwner {
  id: number;
  status: "draft" | "placed" | "shipped";
  items: OrderItemOwner[];
  address: string;
  trackingCode?: string | null;
  deliveryDay?: string | null;
}

export interface OrderAdmin {
  id: number;
  customerId: number;
  status: "draft" | "placed" | "shipped";
  items: OrderItemAdmin[];
  address: string;
  trackingCode?: string | null;
  deliveryDay?: string | null;
}

export interface OrderDraft {
  status: "draft" | "placed";
  items: OrderItemDraft[];
  address: string;
  deliveryDay?: string | null;
}

export interface OrderDispatch {
  status: "placed" | "shipped";
  address: string;
  trackingCode?: string | null;
  deliveryDay?: string | null;
}

export interface OrderNew {
  items: OrderItemNew[];
  address: string;
  deliveryDay?: string | null;
}

export interface OrderPlaced {
  address: string;
  deliveryDay?: string | null;
}

export interface OrderItemOwner {
  productId: number;
  quantity: number;
}

export interface OrderItemAdmin {
  productId: number;
  quantity: number;
}

export interface OrderItem {
  productId: number;
  quantity: number;
}

export interface OrderItemDispatch {
  productId: number;
  quantity: number;
}

export interface OrderItemDraft {
  productId: number;
  quantity: number;
}

export interface OrderItemPlaced {
  productId: number;
  quantity: number;
}

export interface OrderItemShipped {
  productId: number;
  quantity: number;
}

export interface PicturePublic {
  /** What the picture shows, for those who cannot see it. */
  caption: string;
  url: string;
}

export interface PictureAdmin {
  /** What the picture shows, for those who cannot see it. */
  caption: string;
  url: string;
}

export interface PictureOwner {
  /** What the picture shows, for those who cannot see it. */
  caption: string;
  url: string;
}

export interface Picture {
  picture: Blob;
  /** What the picture shows, for those who cannot see it. */
  caption: string;
}

export interface PictureSaved {
  picture: Blob;
  /** What the picture shows, for those who cannot see it. */
  caption: string;
}

export interface ProductPublic {
  id: number;
  name: string;
  /** In cents, VAT included. */
  price: number;
}

export interface ProductAdmin {
  id: number;
  name: string;
  /** In cents, VAT included. */
  price: number;
  /** In cents, VAT included. */
  cost: number;
  /** Price less cost, in cents. */
  margin: number;
}

export interface ProductOwner {
  id: number;
  name: string;
  /** In cents, VAT included. */
  price: number;
}

export interface Product {
  name: string;
  /** In cents, VAT included. */
  price: number;
  /** In cents, VAT included. */
  cost: number;
}

export interface ProductSaved {
  name: string;
  /** In cents, VAT included. */
  price: number;
  /** In cents, VAT included. */
  cost: number;
}

export interface ProductPagePublic {
  items: ProductPublic[];
  total: number;
  page: number;
}

export interface ProductPageAdmin {
  items: ProductAdmin[];
  total: number;
  page: number;
}

export interface ProductPageOwner {
  items: ProductOwner[];
  total: number;
  page: number;
}

export interface ProductPage {
  items: Product[];
  total: number;
  page: number;
}

export interface ProductPageSaved {
  items: ProductSaved[];
  total: number;
  page: number;
}

export interface ProductSearch {
  /** Part of the name. */
  q?: string | null;
  minPrice?: number | null;
  maxPrice?: number | null;
  /** Keys to order by, with a minus for descending. The name decides if there is none. */
  sort?: ("name" | "-name" | "price" | "-price")[] | null;
  page?: number;
  limit?: number;
}

export interface ReviewPublic {
  stars: number;
  text: string;
  author: UserPublic;
}

export interface ReviewOwner {
  stars: number;
  text: string;
  author: UserOwner;
}

export interface ReviewAdmin {
  stars: number;
  text: string;
  author: UserAdmin;
}

export interface Review {
  stars: number;
  text: string;
}

export interface ReviewSaved {
  stars: number;
  text: string;
}

export interface ReviewNew {
  stars: number;
  text: string;
}

export interface ReviewUpdate {
  stars: number;
  text: string;
}

export interface ReviewedProductPublic {
  id: number;
  name: string;
  reviews: ReviewPublic[];
}

export interface ReviewedProductOwner {
  id: number;
  name: string;
  reviews: ReviewOwner[];
}

export interface ReviewedProductAdmin {
  id: number;
  name: string;
  reviews: ReviewAdmin[];
}

export interface UserPublic {
  id: number;
  /** Shown to everyone. */
  name: string;
}

export interface UserOwner {
  id: number;
  /** Shown to everyone. */
  name: string;
  /** Unique in the shop. */
  login?: string;
  email?: string;
}

export interface UserAdmin {
  id: number;
  /** Shown to everyone. */
  name: string;
  /** Unique in the shop. */
  login?: string;
  email?: string;
  role?: "customer" | "admin";
  created_at?: string;
}

export interface User {
  /** Shown to everyone. */
  name: string;
}

export interface UserNew {
  /** Shown to everyone. */
  name: string;
  /** Unique in the shop. */
  login: string;
  email: string;
  password: string;
}

export interface UserUpdate {
  /** Shown to everyone. */
  name: string;
  /** Unique in the shop. */
  login: string;
  email: string;
  password: string;
}

export interface UserSaved {
  /** Shown to everyone. */
  name: string;
}

export interface UserRename {
  /** Shown to everyone. */
  name: string;
}

export interface OrderItemNew {
  productId: number;
  quantity: number;
}

export {};
