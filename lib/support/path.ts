export type Segment = string | number;

// A client chooses the keys of a map, and every violation below a key repeats it.
const LONGEST_KEY = 200;
const NEEDS_QUOTES = /^$|[.[\]"]/;
const NEEDS_POINTER_ESCAPE = /[~/]/;

function clip(key: string): string {
  return key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}…` : key;
}

/** `items[0].sku` */
export function formatPath(segments: readonly Segment[]): string {
  let path = '';
  for (const segment of segments) {
    if (typeof segment === 'number') path += `[${segment}]`;
    else if (NEEDS_QUOTES.test(segment)) path += `[${JSON.stringify(clip(segment))}]`;
    else path += path === '' ? clip(segment) : `.${clip(segment)}`;
  }
  return path;
}

/** `/items/0/sku` (RFC 6901) */
export function formatPointer(segments: readonly Segment[]): string {
  let pointer = '';
  for (const segment of segments) {
    if (typeof segment === 'number') pointer += `/${segment}`;
    else if (!NEEDS_POINTER_ESCAPE.test(segment)) pointer += `/${clip(segment)}`;
    else pointer += `/${clip(segment).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  }
  return pointer;
}

const STEP = /\[(["'])((?:\\.|(?!\1)[^\\])*)\1\]|\[([^\]]*)\]|[^.[\]]+/g;

function unescape(quoted: string): string {
  return quoted.replace(/\\(u[\da-f]{4}|.)/gi, (escape, what: string) =>
    /^(?:u.+|[bfnrt])$/.test(what) ? (JSON.parse(`"${escape}"`) as string) : what,
  );
}

/** The keys of `items[0].sku` or `a["b.c"]`. */
export function parsePath(path: string): string[] {
  return Array.from(path.matchAll(STEP), ([key, , quoted, index]) =>
    quoted === undefined ? (index ?? key) : unescape(quoted),
  );
}
