export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Adds a name to `taken`: the first free candidate, or else the last one with a number appended. */
export function takeName(taken: Set<string>, candidates: readonly string[]): string {
  let name = candidates.find((each) => !taken.has(each));
  for (let count = 2; name === undefined || taken.has(name); count++) {
    name = `${candidates.at(-1)}${count}`;
  }
  taken.add(name);
  return name;
}
