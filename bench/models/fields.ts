// The keys and values of the generated models, which every contestant shares.
export const MODELS = 200;
export const FIELDS = 20;

export function fieldsOf<Value>(
  id: number,
  text: () => Value,
  count: () => Value,
): Record<string, Value> {
  const entry = (_: unknown, at: number): [string, Value] => [
    `m${id}f${at}`,
    at % 2 ? count() : text(),
  ];
  return Object.fromEntries(Array.from({ length: FIELDS }, entry));
}

export function inputFor(id: number, isInvalid = false): object {
  return JSON.parse(
    JSON.stringify(
      fieldsOf<unknown>(
        id,
        () => 'text',
        () => (isInvalid ? -7 : 7),
      ),
    ),
  ) as object;
}
