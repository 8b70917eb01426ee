import {
  getIntrospectionQuery,
  getOperationAST,
  parse,
  type IntrospectionOptions,
  type IntrospectionQuery,
} from 'graphql';
import { sha256 } from '../../digest.js';
import type { ExecutableObject, LocationRequest, LocationResult } from '../executable.js';
import { LocationCallError } from '../location-call-error.js';
import { sdlFromIntrospection } from './introspection-sdl.js';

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
  const printed = sdlFromIntrospection(introspection.data as unknown as IntrospectionQuery);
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

function firstError({ errors }: LocationResult): string {
  return errors?.[0]?.message ?? 'it gave no schema, and no error.';
}

/** A call that no client made. Its context has the usual shape, for `headers` functions to read. */
function requestFor(query: string, location: string, signal?: AbortSignal): LocationRequest {
  const document = parse(query);
  const operation = getOperationAST(document) ?? undefined;
  const digest = sha256(query);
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
