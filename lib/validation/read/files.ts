import { holdsFiles, typesBelow } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';

export function declaresFiles(type: ResolvedType): boolean {
  return [...typesBelow(type)].some(holdsFiles);
}
