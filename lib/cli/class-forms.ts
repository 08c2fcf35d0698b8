// TypeScript can augment `class User {}` but not `const User = class {}`. The two are identical at
// run time, so only the file's text can tell them apart.
import { readFileSync } from 'node:fs';

export type ClassForm = 'declaration' | 'constant';

const DECLARATION =
  /^[ \t]*(?:@.*\s)?(?:(?:export|default|abstract)\s+)*class\s+([\p{ID_Continue}$]+)/gmu;
const CONSTANT = /^[ \t]*(?:export\s+)?(?:const|let|var)\s+([\p{ID_Continue}$]+)/gmu;

/** JavaScript files are skipped, because compilers rewrite their classes. */
export function classFormsIn(file: string): ReadonlyMap<string | undefined, ClassForm> {
  const forms = new Map<string | undefined, ClassForm>();
  if (!/\.[cm]?tsx?$/.test(file)) return forms;
  const source = readFileSync(file, 'utf8');
  for (const [, name] of source.matchAll(CONSTANT)) forms.set(name, 'constant');
  for (const [, name] of source.matchAll(DECLARATION)) forms.set(name, 'declaration');
  return forms;
}
