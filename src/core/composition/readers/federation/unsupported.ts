import type { ConstDirectiveNode } from 'graphql';
import type { Link } from '../../../supergraph/apollo/links.js';
import { SECURITY_DIRECTIVES } from '../../../supergraph/apollo/unsupported.js';
import type { Faults } from '../../faults.js';
import { argumentsOf } from '../../literals.js';
import type { Source, SourceElement } from '../../source.js';
import { reportAt } from '../reading.js';
import { supportedDirectives, type Vocabulary } from './vocabulary.js';

const code = 'UNSUPPORTED_FEATURE';

/** Apollo's specifications whose directives are judged one by one, where they are used. */
const knownSpecifications = new Set([
  ...['federation', 'link', 'tag', 'inaccessible', 'cost', 'context', 'cacheTag'],
  ...SECURITY_DIRECTIVES,
]);

/** Refuses each Federation feature that the engine lacks. Importing one without using it is fine. */
export function refuseUnsupported(source: Source, vocabulary: Vocabulary, faults: Faults): void {
  for (const link of vocabulary.links) {
    const problem = linkProblem(link);
    if (problem) reportAt(faults, code, source.schema, problem);
  }
  for (const element of source.annotated) {
    for (const use of element.directives) checkUse(use, element, vocabulary, faults);
  }
}

function linkProblem({ url, name, isApollo, major, purpose }: Link): string | undefined {
  if (isApollo && name === 'federation' && (major ?? 2) > 2) {
    return `links to ${url}, but only Federation 1 and 2 are supported. Link to version 2.`;
  }
  if (isApollo && name === 'connect') {
    return `links to ${url}, but Apollo Connectors are not supported. Serve these fields from a GraphQL location.`;
  }
  if (isApollo && name === 'join') {
    return `links to ${url}, so it is a supergraph. Pass it as the supergraph option, not as a location.`;
  }
  if (purpose && !(isApollo && knownSpecifications.has(name))) {
    return `links to ${url} for ${purpose}, which is not supported, and without which the subgraph cannot be served safely. Remove the link and its directives.`;
  }
  return undefined;
}

function checkUse(
  use: ConstDirectiveNode,
  element: SourceElement,
  vocabulary: Vocabulary,
  faults: Faults,
): void {
  const localName = use.name.value;
  const name = vocabulary.directive(localName);
  if (name === undefined) return;
  const used = name === localName ? `@${name}` : `@${name} (as @${localName})`;

  if (SECURITY_DIRECTIVES.has(name)) {
    const problem = `uses Federation's ${used}, which is not enforced here, so serving it would open protected data. Enforce the rule in the subgraph or with a guard, and remove the directive.`;
    reportAt(faults, 'UNENFORCED_SECURITY', element, problem);
  } else if (!supportedDirectives.has(name)) {
    const problem = `uses Federation's ${used}, which is not supported. Remove it.`;
    reportAt(faults, code, element, problem);
  } else if (name === 'override' && typeof argumentsOf(use).label === 'string') {
    const problem = `uses ${used} with a label, but progressive override is not supported. Remove the label to move all requests at once.`;
    reportAt(faults, code, element, problem);
  }
}
