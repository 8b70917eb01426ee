/** Refuses a misspelt option, which would pass for one that works. `prefix` is like `limits.`. */
export function checkOptionNames(given: object, known: readonly string[], prefix = ''): void {
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || known.includes(name)) continue;
    throw new TypeError(`${prefix}${name} is not an option. The options are ${known.join(', ')}.`);
  }
}
