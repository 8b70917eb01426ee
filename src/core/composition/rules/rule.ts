import type { SupergraphModel } from '../../supergraph/model.js';
import type { Faults } from '../faults.js';
import type { Merged } from '../mergers/merge-sources.js';
import type { Settings } from '../settings.js';

/** A supergraph that has yet to be validated, with what it was made from. */
export interface Draft extends Merged {
  readonly model: SupergraphModel;
  readonly settings: Settings;
}

/** Reports one kind of fault. */
export type Rule = (draft: Draft, faults: Faults) => void;

/** The locations that define what a coordinate names, or else its type. */
export function locationsAt(coordinate: string, { types, sources }: Merged): string[] {
  const [typeName = '', memberName = ''] = coordinate.split(/[.(]/);
  if (typeName.startsWith('@')) {
    return sources
      .filter(({ directives }) => directives.has(typeName.slice(1)))
      .map(({ name }) => name);
  }
  const owners = types.get(typeName) ?? [];
  const having = owners.filter(({ fields, inputFields, values }) =>
    [fields, inputFields, values].some((members) => members.has(memberName)),
  );
  return (having.length > 0 ? having : owners).map(({ location }) => location);
}
