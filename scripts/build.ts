// Builds dist/. Node runs dist/cjs, by `require` and through thin ESM wrappers, so that both give one
// instance. Bundlers take dist/esm, a file per module. One set of declarations describes both.
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'rolldown';
import type { BuildOptions, Plugin } from 'rolldown';

const entryPoints = { index: 'lib/index.ts', 'openapi/index': 'lib/openapi/index.ts' };
const COMMAND = 'cli/main';

const common = {
  external: (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('\0'),
  tsconfig: 'lib/tsconfig.json',
} satisfies BuildOptions;

// The maps point into lib/, which is in the package.
const mapped = { sourcemap: true, sourcemapExcludeSources: true, minify: false };

/** One lodash function is up to a hundred files, so Node loads each at its first call. */
function lodashOnDemand(): Plugin {
  const PREFIX = '\0on-demand:';
  return {
    name: 'lodash-on-demand',
    resolveId(id, importer) {
      if (!id.startsWith('lodash/')) return null;
      return importer?.startsWith(PREFIX) ? { id, external: true } : PREFIX + id;
    },
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const name = basename(id, '.js');
      return `let loaded;
        export default function ${name}(...args) {
          return (loaded ??= require('lodash/${name}.js'))(...args);
        }`;
    },
  };
}

/** `import` gets the values and the declarations of the CommonJS build, not copies of them. */
function writeWrapper(entry: string, names: readonly string[]): void {
  const list = names.map((name) => `  ${name},\n`).join('');
  writeFileSync(`dist/cjs/${entry}.mjs`, `export {\n${list}} from './index.js';\n`);
  writeFileSync(`dist/cjs/${entry}.d.mts`, `export * from './index.js';\n`);
}

async function buildForNode(): Promise<void> {
  const hasCommand = existsSync(`lib/${COMMAND}.ts`);
  const { output } = await build({
    ...common,
    input: { ...entryPoints, ...(hasCommand && { [COMMAND]: `lib/${COMMAND}.ts` }) },
    platform: 'node',
    external: (id) => common.external(id) && !id.startsWith('lodash/'),
    plugins: [lodashOnDemand()],
    output: {
      ...mapped,
      dir: 'dist/cjs',
      format: 'cjs',
      esModule: true,
      strict: true,
      chunkFileNames: '[name].js',
      // All that the main entry point reaches is one file: it loads at once, and no call on a
      // request's path goes through another file's `exports`.
      codeSplitting: { groups: [{ name: 'library', test: /[\\/]lib[\\/]index\.ts$/ }] },
    },
  });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  if (hasCommand) chmodSync(`dist/cjs/${COMMAND}.js`, 0o755);
  for (const file of output) {
    if (file.type === 'chunk' && file.isEntry && file.name in entryPoints) {
      writeWrapper(file.name, file.exports);
    }
  }
}

async function buildForBundlers(): Promise<void> {
  await build({
    ...common,
    input: entryPoints,
    platform: 'neutral',
    output: { ...mapped, dir: 'dist/esm', preserveModules: true, preserveModulesRoot: 'lib' },
  });
}

/** Checking the types takes most of the compiler's time, and is left to `npm run typecheck`. */
async function buildDeclarations(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '-p', 'lib', '--noCheck']);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([buildDeclarations(), buildForNode(), buildForBundlers()]);
