// typia makes its code in the compiler and needs TypeScript 5, so it gets a project of its own.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type TypeScript from 'typescript';
import { EMAIL } from '../data.js';

export type TypiaCheck = (
  input: unknown,
) =>
  | { success: true; data: unknown }
  | { success: false; errors: { path: string; expected: string }[] };

const FOLDER = fileURLToPath(new URL('../.typia/', import.meta.url));
const MANIFEST = { private: true, dependencies: { typia: '9.7.2', typescript: '5.9.3' } };

const SOURCE = `
  import typia, { tags } from 'typia';

  type Text<Min extends number, Max extends number> = string & tags.MinLength<Min> & tags.MaxLength<Max>;

  interface Order {
    reference: Text<1, 40>;
    paid: boolean;
    customer: { name: Text<2, 100>; email: string & tags.Pattern<${JSON.stringify(EMAIL.source)}> };
    address: { street: Text<1, 100>; city: Text<1, 100>; zip: Text<3, 10> };
    items: {
      sku: Text<1, 40>;
      quantity: number & tags.Type<'int32'> & tags.Minimum<1> & tags.Maximum<99>;
      price: number & tags.ExclusiveMinimum<0>;
    }[] & tags.MinItems<1>;
  }

  export const check = typia.misc.createValidateClone<Order>();
`;

/** Checks an order, and gives a copy with only the declared keys. The first use installs typia. */
export function typiaOrder(): TypiaCheck {
  if (!existsSync(`${FOLDER}node_modules/.package-lock.json`)) {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(`${FOLDER}package.json`, JSON.stringify(MANIFEST));
    execSync('npm install --ignore-scripts --no-audit --no-fund --prefix .', { cwd: FOLDER });
  }
  const load = createRequire(FOLDER);
  const ts = load('typescript') as typeof TypeScript;
  const { transform } = load('typia/lib/transform') as {
    transform: (...args: unknown[]) => TypeScript.TransformerFactory<TypeScript.SourceFile>;
  };
  const addDiagnostic = ({ messageText }: TypeScript.Diagnostic): never => {
    throw new Error(`typia: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  };
  writeFileSync(`${FOLDER}order.ts`, SOURCE);
  const program = ts.createProgram([`${FOLDER}order.ts`], {
    strict: true,
    allowSyntheticDefaultImports: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
  });
  const before = [transform(program, {}, { addDiagnostic })];
  program.emit(undefined, undefined, undefined, false, { before });
  return (load('./order.js') as { check: TypiaCheck }).check;
}
