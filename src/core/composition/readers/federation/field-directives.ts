import type { ConstDirectiveNode, SelectionSetNode } from 'graphql';
import type { Faults } from '../../faults.js';
import { argumentsOf } from '../../literals.js';
import {
  isField,
  isRoot,
  type Source,
  type SourceElement,
  type SourceField,
} from '../../source.js';
import { readFieldSet, reportAt } from '../reading.js';
import type { Vocabulary } from './vocabulary.js';

/** Reads the directives on a subgraph's fields, and `@inaccessible` wherever it stands. */
export function readFieldDirectives(source: Source, vocabulary: Vocabulary, faults: Faults): void {
  for (const element of source.annotated) {
    for (const use of element.directives) {
      const name = vocabulary.directive(use.name.value);
      if (name === 'inaccessible') element.hidden = true;
      else if (!name || !isField(element)) continue;
      else if (element.parent.kind === 'object') readUse(name, use, element, source, faults);
      // Federation 1 allows these on an interface's field, and gives them no meaning there.
      else if (vocabulary.version === 2 && ['requires', 'provides', 'override'].includes(name)) {
        const problem = `uses @${name} on an interface, which is not supported. Put it on the field of each implementation.`;
        reportAt(faults, 'UNSUPPORTED_FEATURE', element, problem);
      }
    }
  }
}

function readUse(
  name: string,
  use: ConstDirectiveNode,
  field: SourceField,
  source: Source,
  faults: Faults,
): void {
  switch (name) {
    case 'external':
      field.external = true;
      break;
    case 'shareable':
      field.shareable = true;
      break;
    case 'provides':
      field.provides = readFieldsArgument(use, 'INVALID_PROVIDES', field, source, faults);
      break;
    case 'requires':
      if (isRoot(field.parent, source)) {
        const problem = `uses @requires on a root field, which is not supported. Take the values as arguments, or move the field to an entity.`;
        return reportAt(faults, 'UNSUPPORTED_FEATURE', field, problem);
      }
      field.requires = readFieldsArgument(use, 'INVALID_REQUIRES', field, source, faults);
      break;
    case 'override': {
      const { from } = argumentsOf(use);
      if (typeof from === 'string' && from !== source.name) field.overrides = from;
      else
        reportAt(faults, 'INVALID_OVERRIDE', field, 'needs another location for @override(from:).');
    }
  }
}

/** Parses the `fields` of `@key`, `@requires` or `@provides`. Federation 1 also takes a list. */
export function readFieldsArgument(
  use: ConstDirectiveNode,
  code: string,
  element: SourceElement,
  source: Source,
  faults: Faults,
): SelectionSetNode | undefined {
  const { fields } = argumentsOf(use);
  const text = Array.isArray(fields) ? fields.join(' ') : fields;
  return readFieldSet(
    text,
    { label: `@${use.name.value}(fields:)`, code },
    element,
    source,
    faults,
  );
}
