import type { Coordinate } from '../../supergraph/model.js';
import type { Faults } from '../faults.js';
import type { Candidates } from '../grouping.js';
import type { MergerInfo } from '../options.js';
import type { Settings } from '../settings.js';
import type { SourceDirective, SourceType } from '../source.js';
import type { Hierarchy } from './hierarchy.js';

/** What the mergers share: what all locations define, and what SDL has no place for. */
export interface Merge {
  readonly settings: Settings;
  readonly faults: Faults;
  readonly types: ReadonlyMap<string, Candidates<SourceType>>;
  readonly directives: ReadonlyMap<string, Candidates<SourceDirective>>;
  readonly hierarchy: Hierarchy;
  /** The names of the locations that are Federation subgraphs. */
  readonly subgraphs: ReadonlySet<string>;
  /** The types that some argument or input field has, in any location. */
  readonly inputTypes: ReadonlySet<string>;

  readonly restricted: Map<Coordinate, readonly string[]>;
  readonly hidden: Set<Coordinate>;
  readonly disputedDefaults: Set<Coordinate>;
  readonly complexities: { typeName: string; fieldName: string; complexity: unknown }[];
}

/** The coordinate of the element that is being merged. */
export function coordinateOf(info: MergerInfo): Coordinate {
  const { typeName, fieldName, enumValue, argumentName, directiveName } = info;
  const member = fieldName ?? enumValue;
  const owner = typeName ?? (directiveName === undefined ? 'schema' : `@${directiveName}`);
  const element = member === undefined ? owner : `${owner}.${member}`;
  return argumentName === undefined ? element : `${element}(${argumentName}:)`;
}
