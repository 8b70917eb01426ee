import { builtInScalars, namedTypeOf } from '../../supergraph/type-nodes.js';
import type { Faults } from '../faults.js';
import type { Source, SourceElement, SourceInputValue, TypeKind } from '../source.js';
import { reportAt } from './reading.js';

interface Position {
  readonly described: string;
  readonly kinds: readonly TypeKind[];
}

const output: Position = {
  described: 'an output type',
  kinds: ['scalar', 'object', 'interface', 'union', 'enum'],
};
const input: Position = { described: 'an input type', kinds: ['scalar', 'input', 'enum'] };
const implemented: Position = { described: 'an interface', kinds: ['interface'] };
const member: Position = { described: 'an object type', kinds: ['object'] };

/** Whether each type that a location names is one that it defines, and of a kind that fits there. */
export function checkReferences(source: Source, faults: Faults): boolean {
  let isSound = true;

  const check = (element: SourceElement, name: string, position: Position): void => {
    const kind = builtInScalars.has(name) ? 'scalar' : source.types.get(name)?.kind;
    if (kind && position.kinds.includes(kind)) return;
    isSound = false;
    const problem = kind
      ? `names ${name} where ${position.described} must stand. Use ${position.described}.`
      : `names the type ${name}, which ${source.name} does not define. Define it there, or correct the name.`;
    reportAt(faults, 'INVALID_SCHEMA', element, problem);
  };
  const checkInputs = (values: ReadonlyMap<string, SourceInputValue>): void => {
    for (const value of values.values()) check(value, namedTypeOf(value.type), input);
  };

  for (const type of source.types.values()) {
    for (const field of type.fields.values()) {
      check(field, namedTypeOf(field.type), output);
      checkInputs(field.args);
    }
    checkInputs(type.inputFields);
    for (const name of type.interfaces) check(type, name, implemented);
    if (type.kind === 'union') for (const name of type.possibleTypes) check(type, name, member);
  }
  for (const directive of source.directives.values()) checkInputs(directive.args);
  return isSound;
}
