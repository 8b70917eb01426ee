import type { GraphQLSchema } from 'graphql';
import { sha256 } from '../digest.js';
import type { SupergraphModel } from './model.js';
import { readSupergraph } from './read-supergraph.js';
import { printDefinitions } from './sdl/print-schema.js';
import { writeSupergraph } from './sdl/write-supergraph.js';
import { buildVisibleSchema } from './visibility.js';

/** The options of `Supergraph.toSDL`. */
export interface SupergraphSDLOptions {
  /**
   * Prints the plain schema that this profile sees, for review, in place of the supergraph. `null`
   * prints what a request with no profile sees.
   */
  readonly visibilityProfile?: string | null;
}

/** The merged schema, and the map of which location holds which field. */
export class Supergraph {
  readonly #schemas = new Map<string | undefined, GraphQLSchema>();
  #digest: string | undefined;

  /** @internal */
  readonly model: SupergraphModel;

  /** @internal */
  constructor(model: SupergraphModel) {
    this.model = model;
  }

  /** Loads what `toSDL`, Apollo's tools or the Ruby gem wrote. Throws a `SupergraphError`. */
  static fromSDL(text: string): Supergraph {
    return new Supergraph(readSupergraph(text));
  }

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
    return (this.#digest ??= sha256(this.toSDL()));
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

  /** The supergraph as text that `fromSDL` loads. The same graph always gives the same text. */
  toSDL({ visibilityProfile }: SupergraphSDLOptions = {}): string {
    if (visibilityProfile === undefined) return writeSupergraph(this.model);
    return `${printDefinitions(this.schemaFor(visibilityProfile ?? undefined)).join('\n\n')}\n`;
  }
}
