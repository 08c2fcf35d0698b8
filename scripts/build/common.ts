import { isAbsolute } from 'node:path';

export const entryPoints = { index: 'lib/index.ts', 'openapi/index': 'lib/openapi/index.ts' };

export const tsconfig = 'lib/tsconfig.json';

/** The maps point into lib/, which is in the package. */
export const readable = { sourcemap: true, sourcemapExcludeSources: true, minify: false };

export function isPackage(id: string): boolean {
  return !id.startsWith('.') && !id.startsWith('\0') && !isAbsolute(id);
}
