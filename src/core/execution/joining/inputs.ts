import { isRecord, setOwn, type Data } from '../../data.js';
import type { Fault, Faults, Slot } from '../faults.js';
import type { ShapeField } from '../shaping/shape.js';

/** Reads a key or a requirement off an object, under the names that its location knows. */
export function readInput(fields: readonly ShapeField[], object: Data, into: Data = {}): Data {
  for (const field of fields) {
    const known = Object.hasOwn(into, field.name) ? into[field.name] : undefined;
    setOwn(into, field.name, field.constant ?? readValue(field, object[field.slot], known));
  }
  return into;
}

// `known` is what another key or requirement read of the same field, and is added to.
function readValue(field: ShapeField, value: unknown, known: unknown): unknown {
  if (!field.shape || value === null || value === undefined) return value ?? null;
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      readValue(field, item, Array.isArray(known) ? known[index] : undefined),
    );
  }
  const fields = isRecord(value) ? field.shape.fieldsOf(value) : undefined;
  return fields ? readInput(fields, value as Data, isRecord(known) ? known : {}) : null;
}

/** Whether no part of a key is null. */
export function isWhole(fields: readonly ShapeField[], object: Data): boolean {
  return fields.every(
    (field) => field.constant !== undefined || isWholeValue(field, object[field.slot]),
  );
}

function isWholeValue(field: ShapeField, value: unknown): boolean {
  if (value === null || value === undefined) return false;
  if (!field.shape) return true;
  if (Array.isArray(value)) return value.every((item) => isWholeValue(field, item));
  const fields = field.shape.fieldsOf(value);
  return !!fields && isWhole(fields, value as Data);
}

/** The fault that cost an object some part of a key or requirement, with its path counted from the object. */
export function findFault(
  fields: readonly ShapeField[],
  object: Data,
  faults: Faults,
): Fault | undefined {
  for (const field of fields) {
    if (field.constant !== undefined) continue;
    const [own] = faults.at(object, field.slot);
    if (own) return own;
    const below = findFaultAt(field, object, field.slot, faults);
    if (below) return { ...below, path: below.path && [field.slot] };
  }
  return undefined;
}

function findFaultAt(
  field: ShapeField,
  container: object,
  slot: Slot,
  faults: Faults,
): Fault | undefined {
  const [own] = faults.at(container, slot);
  if (own) return own;
  const value = (container as Record<Slot, unknown>)[slot];
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const fault = findFaultAt(field, value, index, faults);
      if (fault) return fault;
    }
  } else if (field.shape && isRecord(value)) {
    const fields = field.shape.fieldsOf(value);
    return fields ? findFault(fields, value, faults) : faults.at(value, '__typename')[0];
  }
  return undefined;
}

/** What a `Map` can tell a key by. Equal keys give the same, whatever the order of their properties. */
export function fingerprint(key: unknown): unknown {
  return typeof key === 'object' ? serialize(key) : key;
}

function serialize(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(serialize).join()}]`;
  if (typeof value === 'bigint') return String(value);
  if (!isRecord(value) || typeof value.toJSON === 'function') return JSON.stringify(value);
  const names = Object.keys(value).sort();
  return `{${names.map((name) => `${JSON.stringify(name)}:${serialize(value[name])}`).join()}}`;
}
