import { isRecord } from '../../core/data.js';
import { sha256 } from '../../core/digest.js';
import type { StitchingLogger } from '../../core/logger.js';
import type { MaybePromise } from '../../core/maybe-promise.js';
import { badRequest, HttpError } from '../http-error.js';
import type { PersistedOperationOptions, PersistedQueryStore } from '../options.js';
import { type Params } from '../params.js';
import { AutomaticQueries } from './automatic-queries.js';
import { readManifests } from './manifests.js';

/** Finds the text of an operation: in the request, in a trusted manifest, or by its hash. */
export class PersistedOperations {
  private readonly automatic: AutomaticQueries | undefined;
  private trusted: ReadonlyMap<string, string> = new Map();
  private trustedTexts: ReadonlySet<string> = new Set();

  constructor(
    private readonly settings: Required<PersistedOperationOptions>,
    store: PersistedQueryStore | undefined,
    logger: StitchingLogger,
  ) {
    if (settings.only && settings.manifests.length === 0) {
      throw new TypeError(
        'persistedOperations.only would refuse every request. List your operations in manifests.',
      );
    }
    if (settings.only && settings.automatic) {
      throw new TypeError(
        'persistedOperations cannot be both only and automatic, which lets any client register any operation.',
      );
    }
    if (settings.automatic) this.automatic = new AutomaticQueries(settings, store, logger);
  }

  /** Reads the manifests. */
  async load(): Promise<void> {
    this.trusted = await readManifests(this.settings.manifests);
    this.trustedTexts = new Set(this.trusted.values());
  }

  /** The text to run. Throws if there is none, or none that may run. */
  resolve(params: Params): MaybePromise<string> {
    const hash = hashOf(params);
    if (params.query !== undefined) return this.admit(params.query, hash);

    const id = hash ?? idOf(params);
    const trusted = this.trusted.get(id) ?? this.trusted.get(id.replace(/^sha256:/, ''));
    if (trusted !== undefined) return trusted;
    if (hash === undefined || this.settings.only) {
      const message = `No manifest has an operation with the id ${JSON.stringify(id.slice(0, 100))}.`;
      throw new HttpError(undefined, 'PERSISTED_QUERY_NOT_IN_LIST', message);
    }
    return this.findAutomatic(hash);
  }

  /** Keeps an operation that came with its hash. Call it once the operation has proved valid. */
  register(params: Params): void {
    const hash = hashOf(params);
    if (hash === undefined || params.query === undefined || this.trusted.has(hash)) return;
    this.automatic?.set(hash, params.query);
  }

  private admit(query: string, hash: string | undefined): string {
    if (this.settings.only && !this.trustedTexts.has(query)) {
      const message =
        'This endpoint runs only the operations in its manifests (option persistedOperations.only).';
      throw new HttpError(undefined, 'PERSISTED_QUERY_REQUIRED', message);
    }
    // A manifest's ids need not be hashes, and are never registered.
    if (this.automatic && hash !== undefined && !this.trusted.has(hash) && sha256(query) !== hash) {
      throw badRequest('extensions.persistedQuery.sha256Hash is not the SHA-256 of the query.');
    }
    return query;
  }

  /** Clients know these two refusals by their exact text, and answer them by sending the query. */
  private async findAutomatic(hash: string): Promise<string> {
    if (!this.automatic) {
      throw new HttpError(200, 'PERSISTED_QUERY_NOT_SUPPORTED', 'PersistedQueryNotSupported');
    }
    const query = await this.automatic.get(hash);
    if (query !== undefined) return query;
    throw new HttpError(200, 'PERSISTED_QUERY_NOT_FOUND', 'PersistedQueryNotFound');
  }
}

function hashOf({ extensions }: Params): string | undefined {
  const persisted = extensions?.persistedQuery;
  if (persisted === undefined || persisted === null) return undefined;
  if (isRecord(persisted) && persisted.version === 1 && typeof persisted.sha256Hash === 'string') {
    return persisted.sha256Hash;
  }
  throw badRequest('extensions.persistedQuery must be { "version": 1, "sha256Hash": "…" }.');
}

function idOf({ documentId }: Params): string {
  if (typeof documentId === 'string' || typeof documentId === 'number') return String(documentId);
  throw badRequest('The request has no "query", and no id of a persisted operation.');
}
