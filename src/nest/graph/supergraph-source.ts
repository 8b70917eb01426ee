import { checkOptionNames } from '../../core/option-names.js';
import { Supergraph } from '../../core/supergraph/supergraph.js';
import { decodeText, readTextFile } from '../../core/text/read-text.js';

/** A supergraph in a file. */
export interface SupergraphFile {
  /** Its path. */
  readonly file: string;
  /** Reloads when the file changes. Default: `false`. */
  readonly watch?: boolean;
}

/** A supergraph at a URL. To watch it, set the module's `pollIntervalMs`. */
export interface SupergraphUrl {
  /** Where to GET it. */
  readonly url: string;
  /** Sent to that URL's origin, and to no other that it redirects to. */
  readonly headers?: Readonly<Record<string, string>>;
  /** How long one fetch may take. Default: 30,000. */
  readonly timeoutMs?: number;
}

/** A supergraph composed earlier. A string is its SDL or, if it is one line with no brace, a path or URL. */
export type SupergraphSource = string | Supergraph | SupergraphFile | SupergraphUrl;

/** Reads a supergraph from one place. */
export interface SupergraphReader {
  /** What to call it in errors. */
  readonly label: string;
  /** Whether a failed read may pass if it is tried again. */
  readonly isRemote: boolean;
  readonly watchedFile?: string;
  read(signal: AbortSignal): Promise<string | Supergraph>;
}

const MAX_REDIRECTS = 5;

/** Understands each form of the `supergraph` option. */
export function createSupergraphReader(source: SupergraphSource): SupergraphReader {
  if (typeof source === 'string' && /^[^\n{]+$/.test(source.trim())) {
    const place = source.trim();
    return createSupergraphReader(/^https?:\/\//.test(place) ? { url: place } : { file: place });
  }
  if (typeof source === 'string' || source instanceof Supergraph) {
    return {
      label: 'the option "supergraph"',
      isRemote: false,
      read: () => Promise.resolve(source),
    };
  }

  const { file, watch, url } = (source ?? {}) as Partial<SupergraphFile & SupergraphUrl>;
  if (typeof file === 'string') {
    checkOptionNames(source, ['file', 'watch'], 'supergraph.');
    const watchedFile = watch ? file : undefined;
    return { label: file, isRemote: false, watchedFile, read: () => readTextFile(file) };
  }
  if (typeof url === 'string' && URL.canParse(url)) {
    checkOptionNames(source, ['url', 'headers', 'timeoutMs'], 'supergraph.');
    // The query may hold a token.
    const label = new URL(url).origin + new URL(url).pathname;
    const read = async (signal: AbortSignal): Promise<string> =>
      decodeText(await download(source as SupergraphUrl, signal), label);
    return { label, isRemote: true, read };
  }
  throw new TypeError(
    'The option "supergraph" must be SDL, a path, { file }, or { url } with a whole URL.',
  );
}

async function download(source: SupergraphUrl, stop: AbortSignal): Promise<Uint8Array> {
  const { origin } = new URL(source.url);
  const timeout = AbortSignal.timeout(source.timeoutMs ?? 30_000);
  const signal = AbortSignal.any([stop, timeout]);

  let url = new URL(source.url);
  try {
    for (let redirects = 0; ; redirects++) {
      const headers = url.origin === origin ? source.headers : undefined;
      const response = await fetch(url, { headers, signal, redirect: 'manual' });
      if (response.ok) return new Uint8Array(await response.arrayBuffer());

      await response.body?.cancel();
      const next = response.status < 400 && response.headers.get('location');
      if (!next || redirects === MAX_REDIRECTS) throw new Error(`it answered ${response.status}`);
      url = new URL(next, url);
    }
  } catch (error) {
    if (timeout.aborted) throw new Error('it did not answer in time', { cause: error });
    // `fetch` itself says only "fetch failed".
    throw (error as Error).cause ?? error;
  }
}
