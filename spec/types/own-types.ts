// Types of the user's own, on `dto` and on a class that the `types` command has described.
import { number, string } from 'yup';
import {
  bytes,
  defineType,
  dto,
  enumOf,
  Field,
  jsonText,
  JsonView,
  Min,
  NotNull,
  Size,
  Writable,
} from '../../lib/index.js';
import type { Input, Output, Stored } from '../../lib/index.js';
import type * as Client from './generated/client.js';
import { Code, code, depot, Label, Parcel, Speed } from './models/parcel.js';
import { same } from './same.js';

const Twin = dto(
  'Twin',
  {
    code,
    depot,
    speed: Field(enumOf(Speed), NotNull()),
    seal: Field(bytes(), NotNull(), Size({ max: 9 })),
    sizes: Field(jsonText([number()]), NotNull()),
  },
  { annotations: [JsonView(Label), Writable()] },
);

type Taken = { code: Code; depot: number; speed: Speed; seal: Uint8Array; sizes: string };
// The compiler does not call the union of an enum's members identical to the enum.
same<Omit<Input<typeof Twin>, 'speed'>, Omit<Taken, 'speed'>>();
same<Input<typeof Twin>['speed'], (typeof Speed)[keyof typeof Speed]>();
export const taken = (parcel: Input<typeof Parcel>): Taken => parcel;
export const given = (parcel: Taken): Input<typeof Parcel> => parcel;

type Sent = {
  code: string;
  depot?: { name: string } | null;
  speed: 'Slow' | 'Fast';
  seal: string;
  sizes: number[];
};
same<Output<typeof Twin, typeof Label>, Sent>();
same<Output<typeof Parcel, typeof Label>, Sent>();
same<Client.ParcelLabel['speed'], 'Slow' | 'Fast'>();
same<Client.Parcel['depot'], number>();

const row = { code: new Code('a'), speed: Speed.Fast, seal: new ArrayBuffer(1), sizes: '[]' };
export const stored: (Stored<typeof Twin, typeof Label> & Stored<typeof Parcel, typeof Label>)[] = [
  row,
  { ...row, sizes: [1], depot: { name: 'a' } },
];
// @ts-expect-error A record holds what `write` takes.
export const asText: Stored<typeof Twin, typeof Label> = { ...row, code: 'a' };
// @ts-expect-error A record holds the relation, and not its id.
export const asId: Stored<typeof Parcel, typeof Label> = { ...row, depot: 1 };

// @ts-expect-error `write` must give what is sent.
defineType({ name: 'wrong', wire: string(), write: (value: Code) => value.text.length });
// @ts-expect-error `Min` cannot check a `Code`.
Field(code, Min(1));
