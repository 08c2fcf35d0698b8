// Prints the code that is generated for a model, to validate it and to send it.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { projector, validator } from 'express-dto-views';
import type { Group, Model, View } from 'express-dto-views';
import { format } from 'prettier';

const USAGE = `Usage: npm run print-source -- FILE MODEL [options]

MODEL, and each group and view, are names that FILE exports.

  --group NAME     A group to validate with; may be repeated
  --options JSON   Other options of validator(), such as '{"coerce":true}'
  --view NAME      Also print the code that sends the model in this view`;

function fail(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(1);
}

/** The body of each function that `act` makes from text. */
function sourcesOf(act: () => void): string[] {
  const original = globalThis.Function;
  const sources: string[] = [];
  globalThis.Function = new Proxy(original, {
    construct(target, args: string[]) {
      sources.push(`function generated(${args.slice(0, -1).join()}) {${args.at(-1)}}`);
      return new target(...args);
    },
  });
  try {
    act();
  } finally {
    globalThis.Function = original;
  }
  return sources;
}

async function print(title: string, act: () => void): Promise<void> {
  for (const source of sourcesOf(act)) {
    // A piece that a template leaves out leaves its line behind.
    const compact = source.replace(/\n\s*\n/g, '\n');
    const options = { parser: 'babel', printWidth: 100, singleQuote: true };
    console.log(`// ${title}\n${await format(compact, options)}`);
  }
}

/** Code is generated at its first use, whether or not the value then fits. */
function useOnce(use: (record: never) => unknown): void {
  try {
    use({} as never);
  } catch (error) {
    if ((error as Error).name === 'DefinitionError') throw error;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    group: { type: 'string', multiple: true, default: [] },
    options: { type: 'string', default: '{}' },
    view: { type: 'string' },
  },
});
const [file, name] = positionals;
if (file === undefined || name === undefined) fail('Name a file and a model.');

const exported = (await import(pathToFileURL(resolve(file)).href)) as Record<string, unknown>;
const find = (key: string): unknown => exported[key] ?? fail(`${file} does not export ${key}.`);
const model = find(name) as Model;
const groups = values.group.map(find) as Group[];
const options = JSON.parse(values.options) as object;

await print(`${name}: validate`, () => useOnce(validator(model, { ...options, groups }).check));
if (values.view !== undefined) {
  const project = projector(model, find(values.view) as View, { context: {} });
  await print(`${name}: copy in the view ${values.view}`, () => useOnce(project));
}
