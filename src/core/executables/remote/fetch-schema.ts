import {
  buildClientSchema,
  getIntrospectionQuery,
  getOperationAST,
  Kind,
  parse,
  parseConstValue,
  print,
  printSchema,
  visit,
  type IntrospectionOptions,
  type IntrospectionQuery,
} from 'graphql';
import { createHash } from 'node:crypto';
import type { ExecutableObject, LocationRequest, LocationResult } from '../executable.js';
import { LocationCallError } from '../location-call-error.js';

type Ask = (query: string) => Promise<LocationResult>;

interface MetaType {
  readonly fields?: readonly { name: string; args?: readonly { name: string }[] }[];
}

const SERVICE_QUERY = '{ _service { sdl } }';

const FEATURES_QUERY = `{
  type: __type(name: "__Type") { fields { name } }
  directive: __type(name: "__Directive") { fields { name } }
  inputValue: __type(name: "__InputValue") { fields { name } }
}`;

/** A location's schema as SDL: from Federation's `_service` if it has that, else by introspection. */
export async function fetchSchema(
  executable: ExecutableObject,
  locationName: string,
  signal?: AbortSignal,
): Promise<string> {
  const ask: Ask = async (query) => executable.execute(requestFor(query, locationName, signal));
  const cannotFetch = (reason: string): Error =>
    new Error(
      `The schema of ${locationName} cannot be fetched: ${reason}\n` +
        'Give the location a `schema` or a `schemaFile`, or `headers` that let it be read.',
    );

  const service = await askOptional(ask, SERVICE_QUERY).catch(explainMissingContext);
  const sdl = (service.data?._service as { sdl?: unknown } | null | undefined)?.sdl;
  if (typeof sdl === 'string' && sdl.trim() !== '') return sdl;

  const introspection = await ask(getIntrospectionQuery(await supportedFeatures(ask)));
  if (!introspection.data?.__schema) throw cannotFetch(firstError(introspection));
  const printed = printIntrospection(introspection.data as unknown as IntrospectionQuery);
  // Introspection does not show @key, so a subgraph read that way would lose its joins.
  if (/^ {2}_service: _Service/m.test(printed)) throw cannotFetch(firstError(service));
  return printed;
}

/** A failed call is a `LocationCallError`, so a `TypeError` comes from making its headers. */
function explainMissingContext(error: unknown): never {
  if (!(error instanceof TypeError)) throw error;
  throw new Error(
    `Its headers could not be made: ${error.message}\n` +
      'No client asks for a schema, so a `headers` function gets the context { req: { headers: {} } }. ' +
      'Allow for that, or give the location a `schema` or a `schemaFile`.',
    { cause: error },
  );
}

/** Asks what a service need not understand, and may refuse with something other than GraphQL. */
async function askOptional(ask: Ask, query: string): Promise<LocationResult> {
  try {
    return await ask(query);
  } catch (error) {
    if (error instanceof LocationCallError && error.code === 'LOCATION_BAD_RESPONSE') return {};
    throw error;
  }
}

/** The later additions to introspection that this service has. */
async function supportedFeatures(ask: Ask): Promise<IntrospectionOptions> {
  const { data } = await askOptional(ask, FEATURES_QUERY);
  const has = (type: string, field: string): boolean =>
    (data?.[type] as MetaType | undefined)?.fields?.some(({ name }) => name === field) ?? false;
  return {
    specifiedByUrl: has('type', 'specifiedByURL'),
    oneOf: has('type', 'isOneOf'),
    directiveIsRepeatable: has('directive', 'isRepeatable'),
    inputValueDeprecation: has('inputValue', 'isDeprecated'),
  };
}

/**
 * `printSchema` throws on a custom scalar's default if that is an object or a list, and rounds long
 * numbers. So defaults pass it by: each is taken out before, and put back as the service wrote it.
 */
function printIntrospection({ __schema: schema }: IntrospectionQuery): string {
  const defaults = new Map<string, string>();
  const takeDefaults = (value: unknown, path: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => takeDefaults(item, path));
    if (typeof value !== 'object' || value === null) return value;
    const { defaultValue, ...rest } = value as Record<string, unknown>;
    const own = typeof rest.name === 'string' ? `${path}.${rest.name}` : path;
    if (typeof defaultValue === 'string') defaults.set(own, defaultValue);
    return Object.fromEntries(Object.entries(rest).map(([k, v]) => [k, takeDefaults(v, own)]));
  };
  const bare = {
    ...schema,
    types: takeDefaults(schema.types, ''),
    directives: takeDefaults(schema.directives ?? [], '@'),
  } as IntrospectionQuery['__schema'];
  const sdl = printSchema(buildClientSchema({ __schema: bare }, { assumeValid: true }));

  const restored = visit(parse(sdl, { noLocation: true }), {
    InputValueDefinition(node, _key, _parent, _path, ancestors) {
      const owners = ancestors.flatMap((owner) => ('name' in owner && owner.name ? [owner] : []));
      const names = [...owners, node].map(({ name }) => `.${name?.value}`).join('');
      const text = defaults.get(
        owners[0]?.kind === Kind.DIRECTIVE_DEFINITION ? `@${names}` : names,
      );
      return text === undefined ? undefined : { ...node, defaultValue: parseConstValue(text) };
    },
  });
  return print(restored);
}

function firstError({ errors }: LocationResult): string {
  return errors?.[0]?.message ?? 'it gave no schema, and no error.';
}

/** A call that no client made. Its context has the usual shape, for `headers` functions to read. */
function requestFor(query: string, location: string, signal?: AbortSignal): LocationRequest {
  const document = parse(query);
  const operation = getOperationAST(document) ?? undefined;
  const digest = createHash('sha256').update(query).digest('hex');
  const shared = {
    query,
    document,
    operationName: operation?.name?.value,
    variables: {},
    context: { req: { headers: {} } },
    signal,
  };
  const request = {
    ...shared,
    operation,
    extensions: {},
    visibilityProfile: undefined,
    schema: undefined,
    caller: undefined,
    digest,
    normalizedDigest: digest,
  };
  return { ...shared, location, operationType: 'query', request, steps: [] };
}
