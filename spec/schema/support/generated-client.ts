import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { programOf } from '../../support/compiler.js';

/**
 * Generates a document's types with openapi-typescript, and compiles `source` against them under
 * `strict`. The source imports them from './api.js'. Gives the compiler's errors.
 */
export async function clientErrors(document, source) {
  const folder = mkdtempSync(join(tmpdir(), 'client-'));
  try {
    writeFileSync(join(folder, 'api.ts'), astToString(await openapiTS(structuredClone(document))));
    writeFileSync(join(folder, 'client.ts'), source);
    const program = programOf([join(folder, 'client.ts')], { lib: ['es2022'], types: [] });
    return ts
      .getPreEmitDiagnostics(program)
      .map(
        ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
