import { isRecord, setOwn } from '../../data.js';

/** Two locations' answers to one field cannot be the same objects. */
export const MISMATCH = Symbol('mismatch');

/** Lays one location's answer to a field over another's. A null in either is the answer. */
export function overlay(under: unknown, over: unknown): unknown {
  if (under === undefined || under === over) return over;
  if (under === null || over === null) return null;
  if (Array.isArray(under) && Array.isArray(over)) {
    if (under.length !== over.length) return MISMATCH;
    for (let index = 0; index < under.length; index++) {
      const item = overlay(under[index], over[index]);
      if (item === MISMATCH) return MISMATCH;
      under[index] = item;
    }
  } else if (isRecord(under) && isRecord(over)) {
    if (under.__typename && over.__typename && under.__typename !== over.__typename)
      return MISMATCH;
    for (const slot of Object.keys(over)) {
      const value = overlay(Object.hasOwn(under, slot) ? under[slot] : undefined, over[slot]);
      if (value === MISMATCH) return MISMATCH;
      setOwn(under, slot, value);
    }
  }
  return under;
}
