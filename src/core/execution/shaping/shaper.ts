import type { ExecutionResult } from 'graphql';
import { isRecord, setOwn, type Data } from '../../data.js';
import type { Fault, Faults, Slot } from '../faults.js';
import { toClientPath, type PathStart } from './client-path.js';
import { ErrorReport } from './error-report.js';
import type { Shape, ShapeField, Wrapping } from './shape.js';

/** Turns joined data into the client's result: its names, its order, its nulls and its error paths. */
export function shapeResult(
  fields: readonly ShapeField[],
  root: Data,
  faults: Faults,
): ExecutionResult {
  const report = new ErrorReport(faults);
  const data = new Shaper(faults, report).completeObject(fields, root, false);
  const errors = report.finish();
  return errors.length > 0 ? { errors, data } : { data };
}

/** One location's answer to a field, or to an item of it. */
type Answer = readonly [container: object, slot: Slot, field: ShapeField];

/** The spec's CompleteValue. `explained` means that a fault above already accounts for any null. */
class Shaper {
  private readonly path: Slot[] = [];
  private readonly hasFaults: boolean;

  constructor(
    private readonly faults: Faults,
    private readonly report: ErrorReport,
  ) {
    this.hasFaults = !faults.isEmpty;
  }

  completeObject(fields: readonly ShapeField[], object: Data, explained: boolean): Data | null {
    const wasMuted = this.report.isMuted;
    let result: Data | null = {};
    for (const field of fields) {
      this.path.push(field.name);
      const value =
        field.constant ??
        (field.fallbacks
          ? this.completeBroadcast(object, field, fields)
          : this.completeSlot(object, field.slot, field, field.wrapping, fields, explained));
      this.path.pop();
      if (value === null && field.wrapping.required) {
        result = null;
        this.report.isMuted = true;
      } else if (result) setOwn(result, field.name, value);
    }
    this.report.isMuted = wasMuted;
    return result;
  }

  private completeList(
    length: number,
    item: Wrapping,
    complete: (index: number) => unknown,
  ): unknown[] | null {
    const wasMuted = this.report.isMuted;
    let result: unknown[] | null = [];
    for (let index = 0; index < length; index++) {
      this.path.push(index);
      const value = complete(index);
      this.path.pop();
      if (value === null && item.required) {
        result = null;
        this.report.isMuted = true;
      } else result?.push(value);
    }
    this.report.isMuted = wasMuted;
    return result;
  }

  private completeSlot(
    container: object,
    slot: Slot,
    field: ShapeField,
    { required, item }: Wrapping,
    siblings: readonly ShapeField[] | undefined,
    explained: boolean,
  ): unknown {
    const faults = this.hasFaults ? this.faults.at(container, slot) : undefined;
    if (faults?.length) {
      this.reportFaults(faults, this.path.slice(0, -1), siblings ?? field);
      explained = true;
    }

    const value = (container as Record<Slot, unknown>)[slot];
    if (value === null || value === undefined) {
      if (!required || explained) return null;
      return this.refuse(`Cannot return null for non-nullable field ${field.coordinate}.`);
    }
    if (item) {
      if (!Array.isArray(value))
        return this.refuse(`Expected a list for field ${field.coordinate}.`);
      return this.completeList(value.length, item, (index) =>
        this.completeSlot(value, index, field, item, undefined, explained),
      );
    }
    if (field.shape) return this.completeComposite(value, field, field.shape, explained);
    // The value is not named: it may be one that this client must not know of.
    if (field.values?.has(value) === false) {
      return this.refuse(`Field ${field.coordinate} has a value that its enum does not have.`);
    }
    return value;
  }

  private completeComposite(
    value: unknown,
    field: ShapeField,
    shape: Shape,
    explained: boolean,
  ): Data | null {
    if (!isRecord(value)) return this.refuse(`Expected an object for field ${field.coordinate}.`);
    const fields = shape.fieldsOf(value);
    if (fields) return this.completeObject(fields, value, explained);

    const faults = this.faults.at(value, '__typename');
    this.reportFaults(faults, this.path, field);
    if (faults.length > 0) return null;
    return this.refuse(`Field ${field.coordinate} has an object of a type that it cannot return.`);
  }

  /** Takes the first location's answer that is not null; in a list, item by item. */
  private completeBroadcast(
    object: Data,
    field: ShapeField,
    siblings: readonly ShapeField[],
  ): unknown {
    const { wrapping } = field;
    const { item } = wrapping;
    const candidates = [field, ...field.fallbacks!];
    const lists = candidates.flatMap((each) => {
      const list = object[each.slot];
      return Array.isArray(list) ? [[list as unknown[], each] as const] : [];
    });
    if (!item || lists.length === 0) {
      const answers = candidates.map((each): Answer => [object, each.slot, each]);
      return this.completeSlot(
        ...this.best(answers),
        wrapping,
        [...candidates, ...siblings],
        false,
      );
    }
    return this.completeList(Math.max(...lists.map(([list]) => list.length)), item, (index) => {
      const answers = lists.map(([list, each]): Answer => [list, index, each]);
      return this.completeSlot(...this.best(answers), item, undefined, false);
    });
  }

  private best(answers: readonly Answer[]): Answer {
    return (
      answers.find(([container, slot]) => (container as Record<Slot, unknown>)[slot] != null) ??
      answers.find(([container, slot]) => this.faults.at(container, slot).length > 0) ??
      answers[0]!
    );
  }

  /** Reports the faults of the current slot. Their paths are counted from `base`, where `fields` apply. */
  private reportFaults(faults: readonly Fault[], base: readonly Slot[], fields: PathStart): void {
    const paths = faults.map(({ path }) => path && toClientPath(path, fields));
    const isWhole = (index: number): boolean =>
      !!paths[index] && paths[index].length === faults[index]!.path!.length;
    const hasWhole = faults.some((_, index) => isWhole(index));

    for (const [index, { cause }] of faults.entries()) {
      const names = paths[index];
      if (!names) this.report.owe(cause);
      else if (isWhole(index))
        this.report.add(cause, base.length + names.length > 0 ? [...base, ...names] : this.path);
      // It arose in a field that only the gateway asked for, so it is told only if nothing else is.
      else if (!hasWhole)
        this.report.add(cause, names.length > 0 ? [...base, ...names] : this.path);
    }
  }

  private refuse(message: string): null {
    this.report.add({ message }, this.path);
    return null;
  }
}
