import {
  findBreakingChanges,
  findDangerousChanges,
  isScalarType,
  isSpecifiedScalarType,
  type GraphQLSchema,
} from 'graphql';
import type { Supergraph } from '../../core/supergraph/supergraph.js';

/** A difference between two supergraphs that clients can see. */
export interface SchemaChange {
  /** Such as `FIELD_REMOVED`. */
  readonly code: string;
  readonly message: string;
  /** The profile that alone sees the change. Absent if a request with no profile sees it. */
  readonly profile?: string;
}

/** Changes that make valid operations invalid, and changes that may surprise a client. */
export interface SchemaChanges {
  readonly breaking: SchemaChange[];
  readonly dangerous: SchemaChange[];
}

type Finder = (
  before: GraphQLSchema,
  after: GraphQLSchema,
) => readonly { type: string; description: string }[];

/** Compares what one profile sees, or else the whole graph and what each profile sees. */
export function findChanges(before: Supergraph, after: Supergraph, only?: string): SchemaChanges {
  [before, after].forEach(letObjectDefaultsPrint);
  const profiles = only === undefined ? [undefined, ...before.profiles] : [only];
  const removed = profiles.filter((name) => name !== undefined && !after.profiles.includes(name));

  const collect = (find: Finder): SchemaChange[] => {
    const common = new Set<string>();
    return profiles
      .filter((profile) => !removed.includes(profile))
      .flatMap((profile) => {
        const changes = find(before.schemaFor(profile), after.schemaFor(profile))
          // A built-in scalar goes with the last thing that used it, which is reported itself.
          .filter(({ description }) => !description.startsWith('Standard scalar'))
          .filter(({ description }) => !common.has(description));
        if (profile === undefined) changes.forEach(({ description }) => common.add(description));
        return changes.map(({ type, description }) => ({
          code: type,
          message: description,
          profile,
        }));
      });
  };
  const lost = removed.map((profile) => ({
    code: 'PROFILE_REMOVED',
    message: `The visibility profile "${profile}" was removed.`,
    profile,
  }));
  return {
    breaking: [...lost, ...collect(findBreakingChanges)],
    dangerous: collect(findDangerousChanges),
  };
}

/** graphql 16 prints defaults to compare them, and throws on a custom scalar that is an object. */
function letObjectDefaultsPrint({ model }: Supergraph): void {
  for (const type of Object.values(model.schema.getTypeMap())) {
    if (isScalarType(type) && !isSpecifiedScalarType(type))
      type.serialize = (value) => JSON.stringify(value);
  }
}
