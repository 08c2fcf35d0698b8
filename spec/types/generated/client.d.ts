// Written by "express-dto-views types". Run it again rather than edit this file.

export interface User {
  login: string;
}

export interface Visitor {
  login?: string | null;
}

export interface BankPublic {
  iban: string;
}

export interface BankOwner {
  iban: string;
}

export interface Bank {
  iban: string;
}

export interface CardOwner {
  brand: "visa";
}

export interface Card {
  brand: "visa";
}

export interface OrderPublic {
  sold_by: User2Summary;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  payment: CardPublic | BankPublicVariant;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderPublic[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface OrderOwner {
  sold_by: User2Summary;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  payment: CardOwnerVariant | BankOwnerVariant;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderOwner[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface Order {
  sold_by: User2Reference;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment: CardVariant | BankVariant;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: Order[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size?: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface OrderReference {
  sold_by?: User2Reference | null;
  net_total?: string | null;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment?: CardReference | BankReference | null;
  scores?: { [key: string]: number | null } | null;
  place?: [number, string | null] | null;
  parts?: OrderReference[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban?: string | null;
  options?: {
    size?: number | null;
    loose?: {
      x?: number | null;
    } | null;
    firm?: {
      x?: number | null;
    } | null;
    lines?: ({
      count?: number | null;
    })[] | null;
  } | null;
}

export interface OrderNew {
  sold_by: User2Reference;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment: CardNew | BankNew;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderNew[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size?: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface OrderEdit {
  sold_by: User2Reference;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment: CardEdit | BankEdit;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderEdit[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size?: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface OrderSaved {
  sold_by: User2Reference;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment: CardSaved | BankSaved;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderSaved[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size?: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface OrderRename {
  sold_by: User2Reference;
  net_total: string;
  batch?: "1" | "2" | null;
  due_on?: string | null;
  receipt?: Blob | null;
  payment: CardRename | BankRename;
  scores: { [key: string]: number | null };
  place?: [number, string | null] | null;
  parts?: OrderRename[] | null;
  extra?: JsonValue;
  code?: string | number | boolean | null;
  iban: string;
  options?: {
    size?: number;
    loose?: {
      x?: number | null;
    } | null;
    firm: {
      x?: number | null;
    };
    lines: ({
      count?: number | null;
    })[];
  } | null;
}

export interface ProfilePublic {
  USER: User2Public;
}

export interface ProfileOwner {
  USER: User2OwnerLimited;
  PHONE?: string;
}

export interface Profile {
  USER: User2;
  PHONE: string;
}

export interface ProfileReference {
  USER?: User2Reference | null;
  PHONE?: string | null;
}

export interface ProfileNew {
  USER: User2New;
  PHONE: string;
}

export interface ProfileEdit {
  USER: User2Edit;
  PHONE: string;
}

export interface ProfileSaved {
  USER: User2Saved;
  PHONE: string;
}

export interface ProfileRename {
  USER: User2Rename;
  PHONE: string;
}

export interface DepotLabel {
  name: string;
}

export interface Depot {
  secret?: string | null;
}

export interface ParcelLabel {
  code: string;
  depot?: DepotLabel | null;
  speed: "Slow" | "Fast";
  seal: string;
  sizes: number[];
}

export interface Parcel {
  code: string;
  depot: number;
  speed: "Slow" | "Fast";
  seal: string;
  sizes: number[];
}

export interface PostPublic {
  shortTitle: string;
  authorId?: number | null;
}

export interface PostOwner {
  shortTitle: string;
  authorId?: number | null;
  liked?: boolean | null;
}

export interface Post {
  shortTitle: string;
  authorId?: number | null;
}

export interface GuestSummary {
  id: number;
}

export interface GuestLog {
  id?: number | null;
  /** Ends no *\/ comment */
  name: string;
}

export interface GuestPublic {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  initial?: string | null;
  nameLength: number;
}

export interface GuestOwner {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  email: string;
  "created at"?: string | null;
  initial?: string | null;
  nameLength: number;
}

export interface Guest {
  email?: string | null;
}

export interface GuestReference {
  id: number;
  email?: string | null;
}

export interface GuestNew {
  email: string;
  password: string;
}

export interface GuestEdit {
  email?: string | null;
  role?: "member" | "admin";
}

export interface GuestSaved {
  email: string;
}

export interface GuestRename {
  role?: "member" | "admin";
}

export interface StaffSummary {
  id: number;
}

export interface StaffLog {
  id?: number | null;
  /** Ends no *\/ comment */
  name: string;
}

export interface StaffPublic {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  initial?: string | null;
  nameLength: number;
}

export interface StaffOwner {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  email: string;
  "created at"?: string | null;
  initial?: string | null;
  desk: number;
  nameLength: number;
}

export interface Staff {
  /** Ends no *\/ comment */
  name: string;
  email?: string | null;
  desk: number;
}

export interface StaffReference {
  id: number;
  /** Ends no *\/ comment */
  name?: string | null;
  email?: string | null;
  desk?: number | null;
}

export interface StaffNew {
  /** Ends no *\/ comment */
  name: string;
  email: string;
  password: string;
  desk: number;
}

export interface StaffEdit {
  /** Ends no *\/ comment */
  name: string;
  email?: string | null;
  role?: "member" | "admin";
  desk: number;
}

export interface StaffSaved {
  /** Ends no *\/ comment */
  name: string;
  email: string;
  desk: number;
}

export interface StaffRename {
  /** Ends no *\/ comment */
  name: string;
  role?: "member" | "admin";
  desk: number;
}

export interface User2Summary {
  id: number;
}

export interface User2Log {
  id?: number | null;
  /** Ends no *\/ comment */
  name: string;
}

export interface User2Public {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  initial?: string | null;
  nameLength: number;
}

export interface User2Owner {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  email: string;
  "created at"?: string | null;
  initial?: string | null;
  nameLength: number;
}

export interface User2 {
  /** Ends no *\/ comment */
  name: string;
  email?: string | null;
}

export interface User2Reference {
  id: number;
  /** Ends no *\/ comment */
  name?: string | null;
  email?: string | null;
}

export interface User2New {
  /** Ends no *\/ comment */
  name: string;
  email: string;
  password: string;
}

export interface User2Edit {
  /** Ends no *\/ comment */
  name: string;
  email?: string | null;
  role?: "member" | "admin";
}

export interface User2Saved {
  /** Ends no *\/ comment */
  name: string;
  email: string;
}

export interface User2Rename {
  /** Ends no *\/ comment */
  name: string;
  role?: "member" | "admin";
}

export interface CardPublic {
  kind: "card";
}

export interface BankPublicVariant {
  kind: "bank";
  iban: string;
}

export interface CardOwnerVariant {
  kind: "card";
  brand: "visa";
}

export interface BankOwnerVariant {
  kind: "bank";
  iban: string;
}

export interface CardVariant {
  kind: "card";
  brand: "visa";
}

export interface BankVariant {
  kind: "bank";
  iban: string;
}

export interface CardReference {
  kind: "card";
  brand?: "visa" | null;
}

export interface BankReference {
  kind: "bank";
  iban?: string | null;
}

export interface CardNew {
  kind: "card";
  brand: "visa";
}

export interface BankNew {
  kind: "bank";
  iban: string;
}

export interface CardEdit {
  kind: "card";
  brand: "visa";
}

export interface BankEdit {
  kind: "bank";
  iban: string;
}

export interface CardSaved {
  kind: "card";
  brand: "visa";
}

export interface BankSaved {
  kind: "bank";
  iban: string;
}

export interface CardRename {
  kind: "card";
  brand: "visa";
}

export interface BankRename {
  kind: "bank";
  iban: string;
}

export interface User2OwnerLimited {
  id: number;
  /** Ends no *\/ comment */
  name: string;
  email?: string;
  "created at"?: string | null;
  initial?: string | null;
  nameLength: number;
}

export type OrderSteps = OrderNew;

export type ProfileSteps = ProfileNew;

export type GuestSteps = GuestNew;

export type StaffSteps = StaffNew;

export type User2Steps = User2New;

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };
