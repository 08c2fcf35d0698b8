import ts from 'typescript';

const settings = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
};
const { options } = ts.convertCompilerOptionsFromJson(settings, '.');

// The libraries' declarations are most of the work, and are the same for every sample.
const host = ts.createCompilerHost(options);
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
const { getSourceFile } = host;
const libraries = new Map();
host.getSourceFile = (name, ...rest) => {
  if (!/\/(node_modules|dist)\//.test(name)) return getSourceFile(name, ...rest);
  if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
  return libraries.get(name);
};

/** Gives the compiler's complaints about the files. With `emit`, writes JavaScript beside them. */
export function compile(files, { emit = false } = {}) {
  const program = ts.createProgram(files, options, host);
  const complaints = ts.getPreEmitDiagnostics(program).map((d) => ts.formatDiagnostic(d, host));
  if (emit) program.emit();
  return complaints;
}
