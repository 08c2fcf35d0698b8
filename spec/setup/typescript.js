// Lets Node import TypeScript, with esbuild alone. tsx takes twice as long to load lib/, and it
// names every function at run time, which slows the properties by a fifth.
import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';

const require = Module.createRequire(import.meta.url);

function transform(method, url) {
  const sourcefile = fileURLToPath(url);
  return require('esbuild')[method](readFileSync(sourcefile, 'utf8'), {
    sourcefile,
    loader: 'ts',
    target: 'es2022',
    sourcemap: 'both',
    sourcesContent: false,
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
}

export function resolve(specifier, context, next) {
  if (specifier.startsWith('.') && context.parentURL?.endsWith('.ts')) {
    const url = new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
    if (existsSync(url)) return { url: url.href, shortCircuit: true };
  }
  return next(specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context);
  const asModule = ({ code }) => ({ format: 'module', source: code, shortCircuit: true });
  return isMainThread
    ? asModule(transform('transformSync', url))
    : transform('transform', url).then(asModule);
}

const maps = new Map();

function placeInSource(place, url, line, column) {
  if (!existsSync(new URL(url))) return place;
  if (!maps.has(url)) {
    maps.set(url, new Module.SourceMap(JSON.parse(transform('transformSync', url).map)));
  }
  const { originalLine, originalColumn } = maps.get(url).findEntry(line - 1, column - 1);
  return `${fileURLToPath(url)}:${originalLine + 1}:${originalColumn + 1}`;
}

// Node 20 imports this file a second time, in the thread where it runs the two hooks.
if (isMainThread) {
  if (Module.registerHooks) Module.registerHooks({ resolve, load });
  else Module.register(import.meta.url);

  // With --enable-source-maps, Node would take seconds to read the maps of every dependency.
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (error, frames) =>
    prepareStackTrace(error, frames).replace(/(file:\S+\.ts):(\d+):(\d+)/g, placeInSource);
}
