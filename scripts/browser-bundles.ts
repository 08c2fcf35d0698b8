// What a browser pays for the package. The benchmark prints it, and `test:package` holds the limits.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

export interface BrowserBundle {
  readonly name: string;
  readonly source: string;
  /** The bundler's export conditions. */
  readonly conditions?: string[];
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

const VALIDATOR = `${MODEL}
  import { validator } from 'express-dto-views';
  export const { check } = validator(User, { groups: [New] });`;

export const browserBundles = {
  model: { name: 'One model', source: MODEL, limit: 10_000 },
  english: {
    name: 'With `validator`, in English',
    source: VALIDATOR,
    conditions: ['dto-views-en'],
    limit: 50_500,
  },
  german: {
    name: 'With `validator`, in English and German',
    source: VALIDATOR,
    conditions: ['dto-views-en', 'dto-views-de'],
    limit: 52_000,
  },
  everyLanguage: {
    name: 'With `validator`, in all seven languages',
    source: VALIDATOR,
    limit: 60_000,
  },
} satisfies Record<string, BrowserBundle>;

type Input = Pick<BrowserBundle, 'source' | 'conditions'>;

/** A minified script that leaves its exports in `bundled`. `project` is where imports are resolved. */
export function bundleForBrowser({ source, conditions }: Input, project: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: project },
    conditions,
    bundle: true,
    minify: true,
    target: 'es2022',
    charset: 'utf8',
    globalName: 'bundled',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

export function gzippedSizes(bundle: Input, project: string): [all: number, added: number] {
  const sizeOf = (input: Input): number => gzipSync(bundleForBrowser(input, project)).length;
  const all = sizeOf(bundle);
  return [all, all - sizeOf({ source: YUP_ALONE })];
}
