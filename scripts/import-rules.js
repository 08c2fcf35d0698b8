// The ESLint rule that says what a file of lib/ may import. Imports of types count too.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const LIB = fileURLToPath(new URL('../lib', import.meta.url));

// Each list runs from the top down: a folder may import only from the rows below its own.
// Folders joined by `+` are one room, and import each other.
const ORDER = {
  '': [
    ['index.js'],
    ['openapi', 'cli'],
    ['express'],
    ['schema'],
    ['validation', 'projection'],
    ['constraints'],
    ['model'],
    ['yup', 'messages'],
    ['support'],
  ],
  express: [['request'], ['errors'], ['response'], ['typing']],
  model: [['resolve'], ['types'], ['declare+infer']],
  projection: [['query', 'generate'], ['interpret']],
  validation: [['generate'], ['update'], ['interpret'], ['read'], ['plan']],
};

const KNOW_EXPRESS = ['express', 'openapi'];

/** `['model', 'declare', 'dto.js']` */
const stepsTo = (file) => relative(LIB, file).replace(/\.ts$/, '.js').split(sep);

function placeOf(rows, name) {
  const holds = (room) => room.split('+').includes(name);
  const row = rows.findIndex((rooms) => rooms.some(holds));
  return row < 0 ? undefined : { row, room: rows[row].find(holds) };
}

function directionProblem(from, to) {
  const depth = from.findIndex((step, at) => step !== to[at]);
  const parent = from.slice(0, depth);
  const rows = ORDER[parent.join('/')];
  // The files beside a room's folders are what those share, or what joins them.
  const isLoose = (steps) => depth > 0 && steps.length === depth + 1;
  if (!rows || isLoose(from) || isLoose(to)) return undefined;
  const [source, target] = [from, to].map((steps) => placeOf(rows, steps[depth]));
  const nameOf = (steps) => steps.slice(0, depth + 1).join('/');
  if (!source || !target) {
    return `Give ${nameOf(source ? to : from)} a place in scripts/import-rules.js.`;
  }
  if (source.room === target.room || source.row < target.row) return undefined;
  return `${nameOf(from)} may not import from ${nameOf(to)}. See docs/architecture.md.`;
}

function packageProblem([folder], name, isType) {
  if (isBuiltin(name)) return folder === 'cli' ? undefined : "Only cli may import Node's modules.";
  if (/^express(?:$|[/-])/.test(name)) {
    if (!KNOW_EXPRESS.includes(folder)) return `${folder} may not know Express.`;
    if (!isType) return 'Import only types from Express: a browser loads the entry point too.';
  }
  if (
    name.startsWith('lodash') &&
    !/^lodash\/(?!fp\.|lodash\.|index\.|core\.)\w+\.js$/.test(name)
  ) {
    return "Import a single function, as in 'lodash/get.js'.";
  }
  return undefined;
}

export const importRules = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = stepsTo(context.filename);

    function check(node) {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const isType =
        node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const message = name.startsWith('.')
        ? directionProblem(from, stepsTo(resolve(dirname(context.filename), name)))
        : packageProblem(from, name, isType);
      if (message) context.report({ node: node.source, message });
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
