// What a browser pays for the package. The benchmark prints it, and `test:package` holds the limits.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

export interface BrowserBundle {
  readonly name: string;
  readonly source: string;
  /** The most that it may add to yup, in gzipped bytes. */
  readonly limit: number;
}

const YUP_ALONE = `
  import { number, string } from 'yup';
  export const fields = [number(), string()];`;

const MODEL = `
  import { dto, Email, Field, group, JsonView, NotBlank, NotNull, ReadOnly, Size, view } from 'express-dto-views';
  import { number, string } from 'yup';
  const New = group('New');
  const Public = view('Public');
  export const User = dto('User', {
    id: Field(number(), ReadOnly(), JsonView(Public)),
    name: Field(string().trim(), NotBlank(), JsonView(Public)),
    email: Field(string(), Email(), NotNull({ groups: [New] })),
    password: Field(string(), Size({ min: 8 })),
  });`;

export const oneModel: BrowserBundle = { name: 'One model', source: MODEL, limit: 10_000 };

export const withValidator: BrowserBundle = {
  name: 'One model and `validator`',
  source: `${MODEL}
    import { validator } from 'express-dto-views';
    export const { check } = validator(User, { groups: [New] });`,
  limit: 30_000,
};

/** A minified script that leaves its exports in `bundled`. `project` is where imports are resolved. */
export function bundleForBrowser(source: string, project: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: project },
    bundle: true,
    minify: true,
    target: 'es2022',
    charset: 'utf8',
    globalName: 'bundled',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

export function gzippedSizes(
  { source }: BrowserBundle,
  project: string,
): [all: number, added: number] {
  const sizeOf = (code: string): number => gzipSync(bundleForBrowser(code, project)).length;
  const all = sizeOf(source);
  return [all, all - sizeOf(YUP_ALONE)];
}
