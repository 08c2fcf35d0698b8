import {
  defineConstraint,
  Describe,
  Field,
  file,
  From,
  JsonView,
  NotBlank,
  NotNull,
  Reads,
  Size,
} from 'express-dto-views';
import type { UploadedFile } from 'express-dto-views';
import { string } from 'yup';
import { Public } from './audiences.js';
import { Saved, Text } from './common.js';

/** The bytes that a file of each media type starts with. */
const SIGNATURES: Readonly<Record<string, readonly number[]>> = {
  'image/png': [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
  'image/jpeg': [0xff, 0xd8, 0xff],
};

// A declared media type is only the client's word.
const LooksAsDeclared = defineConstraint({
  name: 'LooksAsDeclared',
  message: '{picture.content}',
  validate: ({ mimetype, buffer }: UploadedFile) =>
    SIGNATURES[mimetype]?.every((byte, at) => buffer[at] === byte) ?? true,
});

export class Picture {
  @Field(file({ types: Object.keys(SIGNATURES) }))
  @NotNull()
  @Size({ max: 200_000 })
  @LooksAsDeclared()
  picture!: UploadedFile;

  @Text
  @NotBlank()
  @Size({ max: 100 })
  @JsonView(Public)
  @Describe('What the picture shows, for those who cannot see it.')
  caption!: string;

  @Field(string())
  @From((picture: { productId: number }) => `/products/${picture.productId}/picture`)
  @Reads('productId')
  @NotNull({ groups: [Saved] })
  @JsonView(Public)
  url!: string;
}
