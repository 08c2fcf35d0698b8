/** A file as multer has read it. Which of `buffer` and `path` it has depends on multer's storage. */
export interface UploadedFile {
  fieldname: string;
  originalname: string;
  encoding: string;
  /** The media type that the client declared. */
  mimetype: string;
  /** In bytes. */
  size: number;
  /** A `Buffer`, in a project that has Node's types. */
  buffer: typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Bytes } }
    ? Bytes
    : Uint8Array;
  destination: string;
  filename: string;
  path: string;
}
