// CommonJS, which `import` reaches through thin wrappers, so that it and `require` give one instance.
import { chmodSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'rolldown';
import type { Plugin } from 'rolldown';
import { entryPoints, isPackage, readable, tsconfig } from './common.js';

const COMMAND = 'cli/main';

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

export async function buildForNode(): Promise<void> {
  const { output } = await build({
    tsconfig,
    input: { ...entryPoints, [COMMAND]: `lib/${COMMAND}.ts` },
    platform: 'node',
    external: (id) => isPackage(id) && !id.startsWith('lodash/'),
    plugins: [lodashOnDemand()],
    output: {
      ...readable,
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
  chmodSync(`dist/cjs/${COMMAND}.js`, 0o755);
  for (const file of output) {
    if (file.type === 'chunk' && file.isEntry && file.name in entryPoints) {
      writeWrapper(file.name, file.exports);
    }
  }
}
