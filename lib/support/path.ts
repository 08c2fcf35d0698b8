export type Segment = string | number;

// A client chooses the keys of a map and each violation repeats its key, so long keys are cut.
const LONGEST_KEY = 200;
const NEEDS_QUOTES = /^$|[.[\]"]/;
const NEEDS_POINTER_ESCAPE = /[~/]/;

function clip(key: string): string {
  return key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}…` : key;
}

export function appendToPath(path: string, segment: Segment): string {
  if (typeof segment === 'number') return `${path}[${segment}]`;
  if (NEEDS_QUOTES.test(segment)) return `${path}[${JSON.stringify(clip(segment))}]`;
  return path === '' ? clip(segment) : `${path}.${clip(segment)}`;
}

/** `items[0].sku` */
export function formatPath(segments: readonly Segment[]): string {
  return segments.reduce<string>(appendToPath, '');
}

/** Makes `/items/0/sku` (RFC 6901). */
export function appendToPointer(pointer: string, segment: Segment): string {
  if (typeof segment === 'number') return `${pointer}/${segment}`;
  if (!NEEDS_POINTER_ESCAPE.test(segment)) return `${pointer}/${clip(segment)}`;
  return `${pointer}/${clip(segment).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

const SEGMENT = /\[(["'])((?:\\.|(?!\1)[^\\])*)\1\]|\[([^\]]*)\]|[^.[\]]+/g;

function unescape(quoted: string): string {
  return quoted.replace(/\\(u[\da-f]{4}|.)/gi, (escape, what: string) =>
    /^(?:u.+|[bfnrt])$/.test(what) ? (JSON.parse(`"${escape}"`) as string) : what,
  );
}

/** The keys of `items[0].sku` or `a["b.c"]`. */
export function parsePath(path: string): string[] {
  return Array.from(path.matchAll(SEGMENT), ([key, , quoted, index]) =>
    quoted === undefined ? (index ?? key) : unescape(quoted),
  );
}
