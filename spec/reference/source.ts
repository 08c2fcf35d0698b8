// What the compiler can tell about lib/, for comparing with the manual.
import { resolve } from 'node:path';
import ts from 'typescript';
import { projectOf } from '../support/compiler.js';

const ENTRY_POINTS = ['lib/index.ts', 'lib/openapi/index.ts'];

const isOurs = ({ fileName }) => resolve(fileName).startsWith(resolve('lib'));

export function readSource() {
  const program = projectOf(resolve('lib/tsconfig.json'));
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().filter(isOurs);
  const exported = new Map(
    ENTRY_POINTS.flatMap((file) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(file)))),
    ).map((alias) => [alias.name, checker.getAliasedSymbol(alias)]),
  );
  return {
    names: [...exported.keys()],
    /** `undefined` for a namespace, for which the editor shows no comment. */
    commentOf: (name) => commentOf(checker, exported.get(name)),
    optionsOf: (name) => optionsOf(checker, checker.getTypeOfSymbol(exported.get(name))),
    propertiesOf: (name) => keysOf(checker, checker.getDeclaredTypeOfSymbol(exported.get(name))),
    valuesOf: (name, key) =>
      literalsOf(
        checker.getTypeOfSymbol(
          checker.getDeclaredTypeOfSymbol(exported.get(name)).getProperty(key),
        ),
      ),
    codes: () => [...new Set(files.flatMap((file) => codesIn(checker, file)))],
    warningCodes: () => [...new Set(files.flatMap(warningCodesIn))],
    texts: () => files.flatMap(textsIn),
  };
}

function commentOf(checker, symbol) {
  if (symbol.flags & ts.SymbolFlags.ValueModule) return undefined;
  // A call shows the comment of its signature, and not that of a type with the same name.
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const shown = symbol.flags & ts.SymbolFlags.Function ? signature : symbol;
  return ts.displayPartsToString(shown.getDocumentationComment(checker));
}

const membersOf = (type) => (type.isUnion() ? type.types : [type]);

const literalsOf = (type) =>
  membersOf(type).flatMap((member) => (member.isStringLiteral() ? [member.value] : []));

const keysOf = (checker, type) =>
  membersOf(checker.getNonNullableType(type)).flatMap((member) =>
    member.getProperties().map(({ name }) => name),
  );

/** With a rest parameter spread, so that `...args: [options: …]` has its own names. */
const parametersOf = (checker, signature) => checker.getExpandedParameters(signature)[0];

function optionsOf(checker, type) {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()]
    .filter(({ declaration }) => declaration && isOurs(declaration.getSourceFile()))
    .flatMap((signature) => parametersOf(checker, signature))
    .filter(({ name }) => ['options', 'defaults', 'definition'].includes(name))
    .flatMap((parameter) => keysOf(checker, checker.getTypeOfSymbol(parameter)));
}

/** Every literal that is passed as a parameter named `code`, or is the default of one. */
function codesIn(checker, node) {
  const codes = [];
  const add = (given) => given && codes.push(...literalsOf(checker.getTypeAtLocation(given)));
  const mayBeCode = (given) => ts.isStringLiteral(given) || given.getText() === 'code';
  if (ts.isParameter(node) && node.name.getText() === 'code') add(node.initializer);
  if (ts.isCallOrNewExpression(node) && node.arguments?.some(mayBeCode)) {
    const parameters = parametersOf(checker, checker.getResolvedSignature(node));
    add(node.arguments[parameters.findIndex(({ name }) => name === 'code')]);
  }
  ts.forEachChild(node, (child) => void codes.push(...codesIn(checker, child)));
  return codes.filter(Boolean);
}

/** The codes that are passed to `warn` and its wrappers, and those that only the audit gives. */
function warningCodesIn(file) {
  const isOfAudit = /openapi\/[\w-]+-warnings\.ts$/.test(file.fileName);
  const isWarned = ({ parent }) =>
    ts.isCallExpression(parent) && parent.expression.getText().startsWith('warn');
  const codes = [];
  const visit = (node) => {
    const isCode = ts.isStringLiteral(node) && /^[A-Z][a-z]+[A-Z][A-Za-z]+$/.test(node.text);
    if (isCode && (isOfAudit || isWarned(node))) codes.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return codes;
}

function textOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node)) {
    return [node.head, ...node.templateSpans.map((span) => span.literal)]
      .map(({ text }) => text)
      .join('…');
  }
  const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return isSum ? `${textOf(node.left) ?? '…'}${textOf(node.right) ?? '…'}` : undefined;
}

/** Every string in the code, joined where `+` joins it. Comments are left out. */
function textsIn(node) {
  const texts = [textOf(node) ?? []].flat();
  ts.forEachChild(node, (child) => void texts.push(...textsIn(child)));
  return texts;
}
