/** Stands for a schema or a type with some members replaced, and leaves the original as it is. */
export function view<T extends object>(original: T, overrides: object): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(overrides)) as T;
}
