/** An object in a result. */
export type Data = Record<string, unknown>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether an object is no instance of a class, in whichever realm it was made. */
export function isPlainData(value: unknown): value is Data {
  if (!isData(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets a property whose name a client or a location chose, and so may be `__proto__`. */
export function setOwn(object: Data, name: string, value: unknown): void {
  if (name !== '__proto__') object[name] = value;
  else
    Object.defineProperty(object, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

/** Copies arrays and plain objects, to any depth. Instances, such as dates, are kept. */
export function copyData<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyData) as T;
  if (!isPlainData(value)) return value;
  const copy: Data = {};
  for (const name of Object.keys(value)) setOwn(copy, name, copyData(value[name]));
  return copy as T;
}
