import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { CommandError } from './options.js';
import type { Options } from './options.js';
import { HEADER } from './print/syntax.js';

export const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** A relative path with forward slashes on every system, for messages and imports. */
export function relativePath(file: string, from = process.cwd()): string {
  return relative(from, file).split(sep).join('/');
}

export function outputsOf({ out, client }: Options): string[] {
  return [out, client].flatMap((file) => (file === undefined ? [] : [resolve(file)]));
}

/** Normalises line endings, since git may change them. */
export function contentOf(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined;
}

/** Compares paths with forward slashes: `\` sorts after the capitals and digits, and `/` before them. */
export function inOneOrder(files: readonly string[]): string[] {
  const keyOf = (file: string): string => file.replaceAll('\\', '/');
  return [...files].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** The source files that match, in an order that is the same on every machine. */
export function findSources(options: Options): string[] {
  const outputs = outputsOf(options);
  const exclusions = options.patterns.filter((pattern) => pattern.startsWith('!'));
  const matchesOf = (pattern: string): string[] => {
    const isLiteral = SOURCE_FILE.test(pattern) && existsSync(pattern);
    const ignore = pattern.includes('node_modules') ? [] : ['**/node_modules/**'];
    const found = isLiteral ? [pattern] : globSync([pattern, ...exclusions], { ignore });
    const sources = found.filter((file) => SOURCE_FILE.test(file)).map((file) => resolve(file));
    // When the shell expands a pattern, the arguments may include our own output file.
    if (sources.length > 0 || outputs.includes(resolve(pattern))) return sources;
    throw new CommandError(
      `No source file matches "${pattern}". Patterns start from ${process.cwd()} and use ` +
        `forward slashes, as in "src/models/**/*.ts".`,
    );
  };
  const included = options.patterns.filter((pattern) => !exclusions.includes(pattern));
  const files = inOneOrder([...new Set(included.flatMap(matchesOf))]);
  const own = files.find((file) => outputs.includes(file) && !contentOf(file)?.startsWith(HEADER));
  if (own) {
    throw new CommandError(
      `${relativePath(own)} is one of your source files. Name another file to write.`,
    );
  }
  return files.filter((file) => !outputs.includes(file));
}

/** No file is replaced until all have been written in full. */
export function writeAll(texts: ReadonlyMap<string, string>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [file, text] of texts) {
      const draft = `${file}.${process.pid}.tmp`;
      mkdirSync(dirname(file), { recursive: true });
      drafts.set(draft, file);
      writeFileSync(draft, text);
    }
    for (const [draft, file] of drafts) renameSync(draft, file);
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    throw new CommandError(`The types could not be written: ${(error as Error).message}`);
  }
}
