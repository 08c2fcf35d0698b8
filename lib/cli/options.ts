import { parseArgs } from 'node:util';

export const HELP = `Usage: express-dto-views types <pattern>... [options]

Loads the files that match, and writes the static types of the models that they export.

  --out FILE       The declarations that make the types of decorated classes exact
  --client FILE    Plain interfaces of what a client sends and receives
  --check          Write nothing, and exit with 1 if a file is not up to date
  --watch          Run again whenever a source file changes
  --tsconfig FILE  The project's TypeScript settings (default: tsconfig.json)
  -h, --help       Show this text

Example:
  express-dto-views types "src/models/*.ts" --out src/dto-types.d.ts

Exit codes: 0 done, 1 failed or not up to date, 2 wrong usage.`;

/** An error that the user can fix. Its message says how, and it is printed without a stack. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

const OPTIONS = {
  out: { type: 'string' },
  client: { type: 'string' },
  check: { type: 'boolean' },
  watch: { type: 'boolean' },
  tsconfig: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

export type Options = Parsed['values'] & { readonly patterns: readonly string[] };

function misuse(problem: string): CommandError {
  return new CommandError(`${problem}\nSee "express-dto-views --help".`, 2);
}

function parse(args: string[]): Parsed {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse((error as Error).message);
  }
}

export function readOptions(args: string[]): Options | 'help' {
  const { values, positionals } = parse(args);
  if (values.help) return 'help';
  // Windows passes single quotes on to the program, where other shells remove them.
  const [command, ...patterns] = positionals.map((each) => each.replace(/^'(.*)'$/, '$1'));
  if (command !== 'types') {
    throw misuse(`${command ? `"${command}" is not a command` : 'Name a command'}. Try "types".`);
  }
  if (patterns.length === 0) throw misuse(`Name the models' files, as in "src/models/*.ts".`);
  const outputs = [values.out, values.client].filter((file) => file !== undefined);
  if (outputs.length === 0) throw misuse('Name the file to write, as in --out src/dto-types.d.ts.');
  const untyped = outputs.find((file) => !/\.[cm]?ts$/.test(file));
  if (untyped !== undefined) throw misuse(`"${untyped}" must end in .d.ts or .ts.`);
  if (values.out === values.client) throw misuse('Give --out and --client a file each.');
  if (values.check && values.watch) throw misuse('Choose one of --check and --watch.');
  return { ...values, patterns };
}
