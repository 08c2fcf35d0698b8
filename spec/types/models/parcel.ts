import { number, string } from 'yup';
import {
  bytes,
  Default,
  defineType,
  enumOf,
  Field,
  jsonText,
  JsonView,
  NotNull,
  ReadOnly,
  view,
  Writable,
} from '../../../lib/index.js';

export const Label = view('Label', { ensures: [Default] });

export enum Speed {
  Slow,
  Fast,
}

export class Code {
  constructor(readonly text: string) {}
}

export class Depot {
  @Field(string().required()) @JsonView(Label) @ReadOnly() name!: string;
  @Field(string()) secret?: string;
}

export const code = defineType({
  name: 'code',
  wire: string().required(),
  read: (text, refuse) => (text === '0' ? refuse('is reserved') : new Code(text)),
  write: (value) => value.text,
});
export const depot = defineType({ name: 'depot', wire: number().required(), sent: Depot });

@JsonView(Label)
@Writable()
export class Parcel {
  @Field(code) code!: Code;
  @Field(depot) depot!: Depot;
  @Field(enumOf(Speed)) @NotNull() speed!: Speed;
  @Field(bytes()) @NotNull() seal!: Uint8Array;
  @Field(jsonText([number()])) @NotNull() sizes!: string;
}
