/** An object in a result. */
export type Data = Record<string, unknown>;

/** Whether a value is an object that is neither `null` nor an array. */
export function isRecord(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether an object is no instance of a class, in whichever realm it was made. */
export function isPlainRecord(value: unknown): value is Data {
  if (!isRecord(value)) return false;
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

/** V8 copies an object's properties for every third that it gains, unless it began as a table. */
const FEW_PROPERTIES = 16;

/** A plain object, ready for about this many properties. */
export function emptyRecord(size: number): Data {
  if (size <= FEW_PROPERTIES) return {};
  return Object.setPrototypeOf(Object.create(null), Object.prototype) as Data;
}
