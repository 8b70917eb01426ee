import { createHash } from 'node:crypto';
import { printSchema, type GraphQLSchema } from 'graphql';
import type { SupergraphModel } from './model.js';
import { buildVisibleSchema } from './visibility.js';

/** The merged schema, and the map of which location holds which field. */
export class Supergraph {
  readonly #schemas = new Map<string | undefined, GraphQLSchema>();
  #digest: string | undefined;

  constructor(
    /** What the planner knows of the graph. */
    readonly model: SupergraphModel,
  ) {}

  /** The schema that a request with no profile sees. It has no resolvers. */
  get schema(): GraphQLSchema {
    return this.schemaFor();
  }

  /** The names of the visibility profiles. */
  get profiles(): readonly string[] {
    return this.model.visibility.profiles;
  }

  /** The names of the locations, in the order in which they were registered. */
  get locations(): readonly string[] {
    return [...this.model.locations.keys()];
  }

  /** Equal wherever the same graph is loaded, and different whenever plans could be. */
  get digest(): string {
    const { schema, ...map } = this.model;
    return (this.#digest ??= createHash('sha256')
      .update(printSchema(schema))
      .update(
        JSON.stringify(map, (_, v: unknown) => (v instanceof Map || v instanceof Set ? [...v] : v)),
      )
      .digest('hex'));
  }

  /** The schema that a visibility profile sees. Throws if there is no such profile. */
  schemaFor(profile?: string): GraphQLSchema {
    let schema = this.#schemas.get(profile);
    if (schema) return schema;
    if (profile !== undefined && !this.profiles.includes(profile)) {
      const known = this.profiles.map((name) => `"${name}"`).join(', ') || 'none';
      throw new Error(`Unknown visibility profile "${profile}". The supergraph has ${known}.`);
    }
    schema = buildVisibleSchema(this.model, profile);
    this.#schemas.set(profile, schema);
    return schema;
  }
}
