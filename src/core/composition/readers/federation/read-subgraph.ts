import { OperationTypeNode } from 'graphql';
import type { Faults } from '../../faults.js';
import type { Settings } from '../../settings.js';
import type { Source } from '../../source.js';
import { keepComposedDirectives } from './composed-directives.js';
import { readEntities } from './entities.js';
import { readFieldDirectives } from './field-directives.js';
import { refuseUnsupported } from './unsupported.js';
import { protocolFields, Vocabulary } from './vocabulary.js';

/** If a location is a Federation subgraph, reads what its directives say and removes the protocol. */
export function readSubgraph(source: Source, settings: Settings, faults: Faults): void {
  const vocabulary = Vocabulary.of(source);
  if (!vocabulary) return;
  source.isSubgraph = true;

  refuseUnsupported(source, vocabulary, faults);
  removeProtocol(source, vocabulary);
  readFieldDirectives(source, vocabulary, faults);
  readEntities(source, vocabulary, faults);
  keepComposedDirectives(source, vocabulary, settings, faults);
}

function removeProtocol(source: Source, vocabulary: Vocabulary): void {
  const query = source.types.get(source.roots.get(OperationTypeNode.QUERY) ?? '');
  for (const name of protocolFields) query?.fields.delete(name);
  for (const name of source.types.keys()) if (vocabulary.ownsType(name)) source.types.delete(name);
}
