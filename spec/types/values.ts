// Everyday values, namings, limits and contracts. Compiled with both kinds of decorator.
/// <reference types="multer" />
import express from 'express';
import { array, date, number, object, string, tuple } from 'yup';
import {
  bigInt,
  compose,
  decimal,
  Default,
  defineConstraint,
  Delimited,
  Digits,
  dto,
  envelope,
  Field,
  file,
  From,
  Future,
  group,
  JsonName,
  JsonNaming,
  JsonView,
  jsonView,
  LimitView,
  localDate,
  localDateTime,
  localTime,
  Max,
  Min,
  NestedView,
  NeverNull,
  NotNull,
  OneOf,
  Past,
  Positive,
  Size,
  view,
  Writable,
} from '../../lib/index.js';
import type { Input, Output, Stored, UploadedFile } from '../../lib/index.js';
import { same } from './same.js';

const Saved = group('Saved');
const Alone = group('Alone', { extends: [] });
const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public], ensures: [Saved] });
const Typed = view('Typed', { ensures: [] });
const Money = compose('Money', Positive(), Digits({ integer: 9, fraction: 2 }));
const Even = defineConstraint({ name: 'Even', validate: (text: string) => /[02468]$/.test(text) });

class Fine {
  @Field(decimal()) @Min(0) @Money() @Even() price!: string;
  @Field(bigInt()) @Max(10n) @OneOf([1, 2]) count?: bigint;
  @Field(localDate(), Past()) born?: string;
  @Field(localDateTime()) @Future() starts?: string;
  @Field(localTime()) opens?: string;
  @Field(file()) @Size({ max: 9 }) photo?: Express.Multer.File;
  @Field([file()]) @Size({ max: 9 }) photos?: UploadedFile[];
  @Field(tuple([number().required(), string()])) @Delimited() place?: [number, string | undefined];
}

class Misplaced {
  // @ts-expect-error: a decimal is text
  @Field(decimal()) a?: number;
  // @ts-expect-error: a big integer is a bigint
  @Field(bigInt()) b?: string;
  // @ts-expect-error: a calendar day is text
  @Field(localDate()) c?: Date;
  // @ts-expect-error: Min on a date
  @Field(date()) @Min(0) d?: Date;
  // @ts-expect-error: Min on text
  @Field(string(), Min(0)) e?: string;
}

Field(decimal(), Min(0), Money(), Even(), OneOf(['1.50']));
Field([Field(bigInt(), Positive())], Size({ max: 3 }));
Field(decimal(), OneOf([0.5, 1]));
Field(file(), Size({ max: 9 }));
// @ts-expect-error: numbers as the choices of text
Field(string(), OneOf([0.5, 1]));
// @ts-expect-error: Min on text
Field(string(), Min(0));
// @ts-expect-error: a composed number constraint on text
Field(string(), Money());
// @ts-expect-error: Min on a day
Field(localDate(), Min(0));
// @ts-expect-error: Past on a decimal
Field(decimal(), Past());
// @ts-expect-error: Past on a time of day
Field(localTime(), Past());
// @ts-expect-error: Size on a big integer
Field(bigInt(), Size({ max: 3 }));

const Values = dto(
  'Values',
  {
    price: Field(decimal(), NotNull(), OneOf(['1.50'])),
    count: Field(bigInt(), NotNull()),
    day: Field(localDate(), NeverNull()),
    photo: Field(file(), NotNull()),
    place: tuple([number().required(), date().required()]).required(),
  },
  { annotations: [JsonView(Public)] },
);
same<
  Input<typeof Values>,
  { price: string; count: bigint; photo: UploadedFile; place: [number, Date]; day?: string }
>();
same<
  Output<typeof Values, typeof Public>,
  { price: string; count: string; place: [number, string]; day?: string }
>();
same<UploadedFile['buffer'], Buffer>();

// From beside Writable
const Masked = dto(
  'Masked',
  {
    iban: Field(string(), From('masked'), Writable(), NotNull()),
    initial: Field(string(), From('name[0]')),
  },
  { annotations: [Writable()] },
);
const Computed = dto('Computed', { note: Field(string(), Writable()) });
const Recomputed = dto('Recomputed', { note: Field(string(), From('a')) }, { extends: Computed });
same<Input<typeof Masked>, { iban: string }>();
same<keyof Input<typeof Recomputed>, never>();

// Wire names
const fields = {
  addressLine1: string(),
  theURLPath: string(),
  _hidden: string(),
  keptName: Field(string(), JsonName('keptName')),
};
const Snake = dto('Snake', fields, { annotations: [JsonView(Public), JsonNaming('snake_case')] });
const Kebab = dto('Kebab', {}, { extends: Snake, annotations: [JsonNaming('kebab-case')] });
same<
  keyof Output<typeof Snake, typeof Public>,
  'address_line1' | 'the_urlpath' | 'hidden' | 'keptName'
>();
same<
  keyof Output<typeof Kebab, typeof Public>,
  'address-line1' | 'the-url-path' | '_hidden' | 'keptName'
>();
same<keyof Input<typeof Snake>, keyof typeof fields>();

// What a view ensures, and what a limit may hide
const Address = dto('Address', {
  city: Field(string(), NotNull(), JsonView(Public, Typed)),
  street: Field(string(), NotNull({ groups: [Saved] }), JsonView(Owner)),
});
const Seller = dto(
  'Seller',
  { home: Field(Address, NotNull(), NestedView(Owner), JsonView(Public)) },
  { annotations: [LimitView(() => Public, { views: [Public, Owner] })] },
);
same<Output<typeof Address, typeof Owner>, { city: string; street: string }>();
same<Output<typeof Address, typeof Typed>, { city?: string | null }>();
same<Output<typeof Seller, typeof Public>, { home: { city: string; street?: string } }>();
same<Stored<typeof Seller, typeof Public>['home']['street'], string>();
const Page = envelope({ items: Field([Address], NotNull()), next: string() });
same<Output<typeof Page, typeof Public>, { items: { city: string }[]; next?: string | null }>();

// Inside a yup object
const Search = dto('Search', {
  options: object({
    text: string().required(),
    size: number().default(1),
    range: object({ from: number().required() }),
    tags: array(object({ name: string().required() }).required()).required(),
  }).required(),
});
same<
  Input<typeof Search>['options'],
  { text: string; size: number | null; tags: { name: string }[]; range?: { from: number } | null }
>();
type Unchecked = NonNullable<Input<typeof Search, typeof Alone>['options']>;
same<Unchecked['tags'], { name?: string | null }[] | null | undefined>();

// Nothing tells what a view needs of a class that the command has not described.
express().get('/', jsonView(Fine, Public), (req, res) => res.json({ price: 5 }));
