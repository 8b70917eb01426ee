import type { ConstDirectiveNode } from 'graphql';
import { executablePositions } from '../../../supergraph/executable-positions.js';
import { namedTypeOf, nameNode } from '../../../supergraph/type-nodes.js';
import type { Faults } from '../../faults.js';
import { argumentsOf } from '../../literals.js';
import type { Settings } from '../../settings.js';
import type { Source, SourceDirective, SourceInputValue } from '../../source.js';
import { reportAt } from '../reading.js';
import { tagDefinition } from './tag.js';
import type { Vocabulary } from './vocabulary.js';

/**
 * Leaves a subgraph with the directives that Federation passes on: executable ones, `@tag`, and those
 * that `@composeDirective` names. Any other is the subgraph's private business.
 */
export function keepComposedDirectives(
  source: Source,
  vocabulary: Vocabulary,
  settings: Settings,
  faults: Faults,
): void {
  const kept = new Set([
    ...['deprecated', 'specifiedBy', 'oneOf'],
    ...[settings.stitchDirective, settings.computedDirective, settings.visibilityDirective],
    ...composedNames(source, vocabulary, faults),
  ]);

  const dropped: SourceDirective[] = [];
  for (const [name, directive] of source.directives) {
    if (kept.has(name)) continue;
    const positions = vocabulary.directive(name) ? [] : executablePositions(directive.positions);
    if (positions.length > 0) {
      source.directives.set(name, { ...directive, positions });
    } else {
      source.directives.delete(name);
      dropped.push(directive);
    }
  }
  dropFieldSetScalar(source, dropped);

  const isTag = (use: ConstDirectiveNode): boolean =>
    vocabulary.directive(use.name.value) === 'tag';
  for (const element of source.annotated) {
    if (element.directives.some(isTag)) source.directives.set('tag', tagDefinition(source.name));
    element.directives = element.directives.flatMap((use) => {
      if (isTag(use)) return { ...use, name: nameNode('tag') };
      return kept.has(use.name.value) ? use : [];
    });
  }
}

function composedNames(source: Source, vocabulary: Vocabulary, faults: Faults): string[] {
  return source.schema.directives.flatMap((use) => {
    if (vocabulary.directive(use.name.value) !== 'composeDirective') return [];
    const name = String(argumentsOf(use).name).replace(/^@/, '');
    if (source.directives.has(name) && !vocabulary.directive(name)) return name;
    const problem = `names @${name} in @composeDirective. Name a directive of its own that it defines.`;
    reportAt(faults, 'INVALID_SCHEMA', source.schema, problem);
    return [];
  });
}

/** Some servers define Federation's `FieldSet` under its bare name without importing it. */
function dropFieldSetScalar(source: Source, dropped: readonly SourceDirective[]): void {
  const name = 'FieldSet';
  const takesIt = (inputs: ReadonlyMap<string, SourceInputValue>): boolean =>
    [...inputs.values()].some(({ type }) => namedTypeOf(type) === name);
  if (source.types.get(name)?.kind !== 'scalar' || !dropped.some(({ args }) => takesIt(args)))
    return;

  const isUsed =
    [...source.directives.values()].some(({ args }) => takesIt(args)) ||
    [...source.types.values()].some(
      ({ fields, inputFields }) =>
        takesIt(inputFields) ||
        [...fields.values()].some(({ type, args }) => namedTypeOf(type) === name || takesIt(args)),
    );
  if (!isUsed) source.types.delete(name);
}
