import {
  Kind,
  print,
  stripIgnoredCharacters,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { type Digest } from '../digest.js';
import type { Caller, RequestInput, StitchingRequest, Variables } from './request.js';

/** A document's text, and its digests, which are worked out once and only if asked for. */
export class DocumentText {
  #digest: string | undefined;
  #normalizedDigest: string | undefined;

  constructor(
    readonly text: string,
    private readonly digestOf: Digest,
  ) {}

  get digest(): string {
    return (this.#digest ??= this.digestOf(this.text));
  }

  get normalizedDigest(): string {
    return (this.#normalizedDigest ??= this.digestOf(normalize(this.text)));
  }
}

function normalize(text: string): string {
  try {
    return stripIgnoredCharacters(text);
  } catch {
    // Hooks see requests that do not parse, too.
    return text;
  }
}

const NOTHING: Variables = Object.freeze({});
const printed = new WeakMap<DocumentNode, string>();

/** A request on its way through the pipeline, which fills in what it learns. */
export class ClientRequest implements StitchingRequest {
  readonly query: string;
  readonly variables: Variables;
  readonly extensions: Variables;
  readonly context: unknown;
  readonly visibilityProfile: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly caller: Caller | undefined;
  operationName: string | undefined;
  document: DocumentNode | undefined;
  operation: OperationDefinitionNode | undefined;
  schema: GraphQLSchema | undefined;
  #text: DocumentText | undefined;
  readonly #digestOf: Digest;

  constructor(input: RequestInput, digestOf: Digest) {
    this.query = textOf(input.query);
    this.variables = input.variables ?? NOTHING;
    this.extensions = input.extensions ?? NOTHING;
    this.context = input.context === undefined ? {} : input.context;
    this.visibilityProfile = input.visibilityProfile ?? undefined;
    this.signal = input.signal;
    this.caller = input.caller;
    this.operationName = input.operationName ?? undefined;
    this.#digestOf = digestOf;
  }

  get digest(): string {
    return this.text.digest;
  }

  get normalizedDigest(): string {
    return this.text.normalizedDigest;
  }

  get text(): DocumentText {
    return (this.#text ??= new DocumentText(this.query, this.#digestOf));
  }

  /** Earlier requests with the same text may have worked out its digests. */
  set text(text: DocumentText) {
    this.#text = text;
  }
}

/** Empty for what is no query, which is refused in its turn. */
function textOf(query: string | DocumentNode): string {
  if (typeof query === 'string') return query;
  if (query?.kind !== Kind.DOCUMENT) return '';
  let text = printed.get(query);
  if (text === undefined) {
    try {
      printed.set(query, (text = print(query)));
    } catch {
      return '';
    }
  }
  return text;
}
