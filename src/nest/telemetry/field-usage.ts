import {
  isInterfaceType,
  isObjectType,
  Kind,
  separateOperations,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Instrument } from '../../core/instrument.js';
import type { StitchingRequest } from '../../core/request/request.js';
import type { ClientNamer } from './client-name.js';

/** One client's use of one field. */
export interface FieldUse {
  /** Such as `Product.price`. */
  readonly coordinate: string;
  /** The client's name, `(unnamed)`, or `(other)` once `maxClients` names are known. */
  readonly client: string;
  /** How many of its requests asked for the field. */
  readonly count: number;
  /** When the last of them came. */
  readonly lastUsed: Date;
  /** Why the field is deprecated in the graph now serving, if it is. */
  readonly deprecationReason?: string;
}

/** Which clients have asked this replica for which fields, since it started or was reset. */
export interface FieldUsage {
  /** Every use, by field and then by client. */
  list(): FieldUse[];
  /** The uses of deprecated fields. */
  deprecated(): FieldUse[];
  /** Forgets all uses and client names. */
  reset(): void;
}

interface Tally {
  count: number;
  lastUsed: number;
}

/** Holds one tally for each client and field, so that no traffic can make it grow past that. */
export class UsageCounter implements FieldUsage, Instrument {
  #schema: GraphQLSchema | undefined;
  readonly #clients = new Map<string, Map<string, Tally>>();
  #coordinates = new WeakMap<OperationDefinitionNode, readonly string[]>();

  constructor(
    private readonly nameClient: ClientNamer,
    private readonly maxClients: number,
  ) {}

  onPlan(request: StitchingRequest): void {
    const { schema, document, operation } = request;
    if (!schema || !document || !operation) return;
    let coordinates = this.#coordinates.get(operation);
    if (!coordinates) {
      coordinates = coordinatesIn(schema, document, operation);
      this.#coordinates.set(operation, coordinates);
    }
    const tallies = this.#talliesOf(this.nameClient(request) ?? '(unnamed)');
    const now = Date.now();
    for (const coordinate of coordinates) {
      let tally = tallies.get(coordinate);
      if (!tally) tallies.set(coordinate, (tally = { count: 0, lastUsed: now }));
      tally.count++;
      tally.lastUsed = now;
    }
  }

  /** Takes note of a new graph, in which the same document may reach other types. */
  serve(schema: GraphQLSchema): void {
    this.#schema = schema;
    this.#coordinates = new WeakMap();
  }

  list(): FieldUse[] {
    const uses = [...this.#clients].flatMap(([client, tallies]) =>
      [...tallies].map(([coordinate, { count, lastUsed }]): FieldUse => {
        const deprecationReason = this.#deprecationOf(coordinate);
        const use = { coordinate, client, count, lastUsed: new Date(lastUsed) };
        return deprecationReason === undefined ? use : { ...use, deprecationReason };
      }),
    );
    return uses.sort(
      (a, b) => a.coordinate.localeCompare(b.coordinate) || a.client.localeCompare(b.client),
    );
  }

  deprecated(): FieldUse[] {
    return this.list().filter(({ deprecationReason }) => deprecationReason !== undefined);
  }

  reset(): void {
    this.#clients.clear();
  }

  #talliesOf(name: string): Map<string, Tally> {
    const client =
      this.#clients.has(name) || this.#clients.size < this.maxClients ? name : '(other)';
    let tallies = this.#clients.get(client);
    if (!tallies) this.#clients.set(client, (tallies = new Map<string, Tally>()));
    return tallies;
  }

  #deprecationOf(coordinate: string): string | undefined {
    const [typeName = '', fieldName = ''] = coordinate.split('.');
    const type = this.#schema?.getType(typeName);
    if (!isObjectType(type) && !isInterfaceType(type)) return undefined;
    return type.getFields()[fieldName]?.deprecationReason ?? undefined;
  }
}

/** The fields that an operation names, also under a condition: removing one would break it. */
function coordinatesIn(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): string[] {
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const [own] = Object.values(
    separateOperations({ kind: Kind.DOCUMENT, definitions: [operation, ...fragments] }),
  );
  const types = new TypeInfo(schema);
  const coordinates = new Set<string>();
  const Field = (): void => {
    const [type, field] = [types.getParentType()?.name, types.getFieldDef()?.name];
    if (!type || !field || type.startsWith('__') || field.startsWith('__')) return;
    coordinates.add(`${type}.${field}`);
  };
  visit(own!, visitWithTypeInfo(types, { Field }));
  return [...coordinates];
}
