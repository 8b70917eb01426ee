import { printPosition, type FilePosition } from '../errors.js';
import type { SchemaChange, SchemaChanges } from './schema-changes.js';

/** One place where a consumer's operation does not fit the graph. */
export interface OperationFault extends FilePosition {
  readonly consumer: string;
  /** The operation's name, if it has one. */
  readonly operation?: string;
  /** Its id in a manifest. */
  readonly id?: string;
  /** The field, input field or enum value at fault. */
  readonly coordinate?: string;
  readonly message: string;
}

/** All that `check` found. */
export interface Report extends SchemaChanges {
  readonly broken: readonly OperationFault[];
  /** Faults that the old graph had too. */
  readonly alreadyInvalid: readonly OperationFault[];
  /** How many operations were checked. */
  readonly operations: number;
}

/** Prints a report for people, with the verdict last. */
export function printReport(report: Report): string {
  const { breaking, dangerous, broken, alreadyInvalid, operations } = report;
  const sections = Object.entries({
    'Breaking changes': breaking.map(printChange),
    'Changes that may surprise clients': dangerous.map(printChange),
    'Operations that were already invalid': alreadyInvalid.map(printFault),
    'Broken operations': broken.map(printFault),
  })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [`${title}:`, ...lines].join('\n  '));

  const verdict = [`${count(breaking.length, 'breaking change')}.`];
  if (operations > 0) {
    verdict.push(
      `${count(broken.length, 'fault')} in the ${count(operations, 'operation')} checked.`,
    );
  }
  return [...sections, verdict.join(' ')].join('\n\n');
}

function printChange({ message, profile }: SchemaChange): string {
  return profile === undefined ? message : `[${profile}] ${message}`;
}

function printFault(fault: OperationFault): string {
  const { consumer, operation, id, coordinate, message } = fault;
  const on = coordinate ? ` on ${coordinate}` : '';
  return `${consumer}: ${operation ?? id ?? 'unnamed operation'}${on} (${printPosition(fault)})\n    ${message}`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
