import type { UploadedFile } from '../declare/value-types.js';

/** An uploaded file inside the input. Its tag makes a field of any other type refuse it. */
export class Upload {
  /** A `file()` field has accepted the file. */
  isTaken = false;

  constructor(readonly file: UploadedFile) {}

  get [Symbol.toStringTag](): string {
    return 'Upload';
  }
}

export function isFile({ kind }: { readonly kind: string }): boolean {
  return kind === 'file';
}
