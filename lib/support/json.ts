/** Like `JSON.stringify`, and writes a bigint as a string where that would throw. */
export function toJsonText(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? `${item}` : item));
}
