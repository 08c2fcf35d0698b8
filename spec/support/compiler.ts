// TypeScript's compiler, in this process, so that its programs can share what it has parsed.
import { dirname } from 'node:path';
import ts from 'typescript';

const STRICT = { strict: true, target: 'es2022', module: 'nodenext', skipLibCheck: true };

// The libraries' declarations are most of the work, and are the same for every program.
const host = ts.createCompilerHost({});
const { getSourceFile } = host;
const libraries = new Map();
host.getSourceFile = (name, options, ...rest) => {
  if (!/\/(node_modules|dist)\//.test(name)) return getSourceFile(name, options, ...rest);
  if (!libraries.has(name)) {
    const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    const lighter = { ...(options as ts.CreateSourceFileOptions), jsDocParsingMode };
    libraries.set(name, getSourceFile(name, lighter, ...rest));
  }
  return libraries.get(name);
};

function programFrom(config: object, folder: string) {
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  return ts.createProgram(fileNames, options, host, undefined, errors);
}

/** A strict program of these files. `settings` are further `compilerOptions`. */
export const programOf = (files: string[], settings = {}) =>
  programFrom({ files, compilerOptions: { ...STRICT, ...settings } }, process.cwd());

/** The program that a tsconfig.json describes. */
export function projectOf(tsconfig: string, settings = {}) {
  const { config, error } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  if (error) throw new Error(ts.formatDiagnostic(error, host));
  const compilerOptions = { ...config.compilerOptions, ...settings };
  return programFrom({ ...config, compilerOptions }, dirname(tsconfig));
}

/** What `tsc` would print, with paths that are relative to `folder`. */
export const complaintsOf = (program: ts.Program, folder = process.cwd()) =>
  ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), {
    ...host,
    getCurrentDirectory: () => folder,
  });
