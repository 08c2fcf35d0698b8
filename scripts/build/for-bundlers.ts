// ESM with a file per module, so that bundlers drop what is unused. A module that package.json names
// under "imports" is imported by that name, which lets a browser's bundle take a lighter one.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { build } from 'rolldown';
import type { Plugin } from 'rolldown';
import { en } from '../../lib/messages/locales/en.js';
import { entryPoints, isPackage, readable, tsconfig } from './common.js';

const { imports } = JSON.parse(readFileSync('package.json', 'utf8')) as { imports: object };
const swappable = Object.keys(imports).map((name) => name.slice('#'.length));

/** The messages that only the middleware gives. A browser keeps them in English alone. */
const SERVER_KEY =
  /^(?:Charset|ContentEncoding|ContentType|Malformed|Problem|Signature|TooLarge|TooManyParameters|Unknown\.file)(?:\.|$)/;

function importByName(): Plugin {
  return {
    name: 'import-by-name',
    resolveId(id, importer) {
      if (importer === undefined || isPackage(id)) return null;
      const path = relative('lib', resolve(dirname(importer), id));
      const name = path.replaceAll(sep, '/').replace(/\.js$/, '');
      return swappable.includes(name) ? { id: `#${name}`, external: true } : null;
    },
  };
}

function writeForBrowsers(name: string, code: string): void {
  mkdirSync('dist/esm/browser', { recursive: true });
  writeFileSync(`dist/esm/browser/${name}.js`, `${code}\n`);
}

/** A translation is its texts in the order of the English keys, which a bundle then holds once. */
async function writeTranslation(language: string): Promise<void> {
  const locale = (await import(`../../lib/messages/locales/${language}.js`)) as Record<
    string,
    Record<string, string>
  >;
  const texts = Object.keys(en).map((key) => (SERVER_KEY.test(key) ? '' : locale[language]?.[key]));
  writeForBrowsers(
    language,
    `import { withKeys } from './with-keys.js';
export const ${language} = /* @__PURE__ */ withKeys(${JSON.stringify(texts, null, 2)});`,
  );
  writeForBrowsers(`${language}.none`, `export const ${language} = {};`);
}

export async function buildForBundlers(): Promise<void> {
  await build({
    tsconfig,
    input: {
      ...entryPoints,
      ...Object.fromEntries(swappable.map((name) => [name, `./lib/${name}.ts`])),
    },
    platform: 'neutral',
    external: isPackage,
    plugins: [importByName()],
    output: { ...readable, dir: 'dist/esm', preserveModules: true, preserveModulesRoot: 'lib' },
  });

  // A page checks a form now and then, which the interpreter does as well, in far fewer bytes.
  writeForBrowsers('compile-reader', 'export const compileReader = () => undefined;');
  writeForBrowsers(
    'with-keys',
    `import { en } from '../messages/locales/en.js';
export const withKeys = (texts) =>
  Object.fromEntries(Object.keys(en).map((key, at) => [key, texts[at]]).filter(([, text]) => text));`,
  );
  const languages = swappable.flatMap((name) => /^messages\/locales\/(.+)/.exec(name)?.[1] ?? []);
  await Promise.all(languages.map(writeTranslation));
}
