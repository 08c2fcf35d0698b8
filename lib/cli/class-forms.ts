// `const User = class {}` and `class User {}` are alike once loaded, so only the source tells.
import { readFileSync } from 'node:fs';

export type ClassForm = 'declaration' | 'constant';

const DECLARATION =
  /^[ \t]*(?:@.*\s)?(?:(?:export|default|abstract)\s+)*class\s+([\p{ID_Continue}$]+)/gmu;
const CONSTANT = /^[ \t]*(?:export\s+)?(?:const|let|var)\s+([\p{ID_Continue}$]+)/gmu;

/** How a file makes each name. JavaScript tells nothing: compilers turn classes into constants. */
export function classFormsIn(file: string): ReadonlyMap<string | undefined, ClassForm> {
  const forms = new Map<string | undefined, ClassForm>();
  if (!/\.[cm]?tsx?$/.test(file)) return forms;
  const source = readFileSync(file, 'utf8');
  for (const [, name] of source.matchAll(CONSTANT)) forms.set(name, 'constant');
  for (const [, name] of source.matchAll(DECLARATION)) forms.set(name, 'declaration');
  return forms;
}
