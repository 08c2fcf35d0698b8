// The ESLint rule that refuses a circle of imports between files of lib/. Imports of types count,
// which is why eslint-plugin-import's no-cycle will not do: it always skips them.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

// A model holds fields and a field holds a model, so these types have to name each other.
const MAY_CIRCLE_FOR_TYPES = /\/lib\/model\/(?:declare|infer)\//;

const withSlashes = (path) => path.replaceAll(sep, '/');
const mayCircleForTypes = (file) => MAY_CIRCLE_FOR_TYPES.test(withSlashes(file));

/** The module that `node` imports, if it does. `import { type A }` still loads the module. */
function importIn(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
    return { name: node.moduleSpecifier, isType: (node.importClause ?? node).isTypeOnly };
  }
  if (ts.isImportTypeNode(node)) return { name: node.argument.literal, isType: true };
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    return { name: node.arguments[0], isType: false };
  }
  return undefined;
}

function importsOf(file, text) {
  const imports = [];
  const visit = (node) => {
    const { name, isType } = importIn(node) ?? {};
    if (name?.text?.startsWith('.')) {
      const target = resolve(dirname(file), name.text.replace(/\.js$/, '.ts'));
      imports.push({ target, isType, end: name.end });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return imports;
}

const known = new Map();

/** An editor keeps the linter running, so a file that has changed is read again. */
function importsOnDisk(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    known.set(file, { mtimeMs, imports: importsOf(file, readFileSync(file, 'utf8')) });
  }
  return known.get(file).imports;
}

/** The shortest chain of files from `start` to `goal`, along the imports that `counts` accepts. */
function chainBetween(start, goal, counts) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const { target } of importsOnDisk(file).filter(counts)) {
      if (!chains.has(target)) chains.set(target, [...chain, target]);
    }
  }
  return undefined;
}

export const importCircles = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      // A circle that leaves the excepted folders is reported at its files outside them.
      const counts = ({ isType }) => !isType || !mayCircleForTypes(filename);
      for (const { target, end } of importsOf(filename, sourceCode.text).filter(counts)) {
        const chain = chainBetween(target, filename, counts);
        if (!chain) continue;
        const names = [filename, ...chain].map((file) => withSlashes(relative(context.cwd, file)));
        context.report({
          loc: sourceCode.getLocFromIndex(end),
          message: `These files import each other in a circle: ${names.join(' → ')}.`,
        });
      }
    },
  }),
};
