import { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { badRequest, tooLarge, HttpError } from './http-error.js';
import { readContentType } from './media-types.js';
import { parseJson } from './params.js';
import { ReplaySocket } from './subscriptions/replay.js';

/** Takes a body's value, or the `HttpError` that refuses it, and the bytes if they were read. */
type OnBody = (body: unknown, bytes?: Buffer) => void;

const DECOMPRESSORS = new Map([
  ['gzip', gunzip],
  ['deflate', inflate],
  ['br', brotliDecompress],
]);

/** Each chunk costs memory beyond its bytes, and a client chooses how small they are. */
const MAX_CHUNKS = 1024;

/**
 * Reads a POST's JSON in place of the platform's parser, whose limit and errors are the app's.
 * A refusal is handed on as the body, to be sent once middleware and guards have had their say.
 * A multipart body is left unread until then too.
 */
export function receiveBody(
  incoming: IncomingMessage,
  stream: Readable,
  maxBytes: number,
  done: OnBody,
): void {
  if (incoming.socket instanceof ReplaySocket) return done(incoming.socket.body);

  const { headers } = incoming;
  let kind;
  try {
    kind = readContentType(headers['content-type']);
  } catch (refusal) {
    return done(refusal);
  }
  if (kind === 'multipart') return done(undefined);
  if (Number(headers['content-length']) > maxBytes) return done(bodyTooLarge(maxBytes));

  // Where the app has put its own stream in front, that has decompressed it.
  const encoding = stream === incoming ? headers['content-encoding']?.toLowerCase() : undefined;
  collect(stream, maxBytes, (bytes) => {
    if (bytes instanceof HttpError) done(bytes);
    else if (encoding && encoding !== 'identity') decompress(bytes, encoding, maxBytes, done);
    else done(parse(bytes), bytes);
  });
}

function collect(
  stream: Readable,
  maxBytes: number,
  done: (bytes: Buffer | HttpError) => void,
): void {
  // A stream's events lose the AsyncLocalStorage context that middleware has entered.
  const scope = new AsyncResource('GraphQLRequestBody');
  let chunks: Buffer[] = [];
  let size = 0;
  let isSettled = false;

  const settle = (outcome: Buffer | HttpError): void => {
    if (isSettled) return;
    isSettled = true;
    scope.runInAsyncScope(done, null, outcome);
  };
  stream.on('data', (chunk: Buffer) => {
    // Past the limit, the rest flows on unread. Closing instead could cost the client our reply.
    if (isSettled) return;
    size += chunk.length;
    if (size > maxBytes) settle(bodyTooLarge(maxBytes));
    else if (chunks.push(chunk) > MAX_CHUNKS) chunks = [Buffer.concat(chunks)];
  });
  stream.on('end', () => settle((chunks.length === 1 && chunks[0]) || Buffer.concat(chunks)));
  stream.on('error', () => settle(badRequest('The request body was cut short.')));
}

function decompress(bytes: Buffer, encoding: string, maxBytes: number, done: OnBody): void {
  const decompressor = DECOMPRESSORS.get(encoding);
  if (!decompressor) {
    const known = [...DECOMPRESSORS.keys()].join(', ');
    return done(badRequest(`The Content-Encoding ${encoding} is not one of ${known}.`, 415));
  }
  const options = maxBytes === Infinity ? {} : { maxOutputLength: maxBytes };
  decompressor(bytes, options, (error: NodeJS.ErrnoException | null, plain) => {
    if (!error) done(parse(plain), plain);
    else if (error.code === 'ERR_BUFFER_TOO_LARGE') done(bodyTooLarge(maxBytes));
    else done(badRequest(`The request body is not valid ${encoding}: ${error.message}.`));
  });
}

function parse(bytes: Buffer): unknown {
  const text = bytes.toString();
  if (text === '') return badRequest('The request body is empty. Send JSON with a "query".');
  try {
    return parseJson(text.startsWith('\uFEFF') ? text.slice(1) : text, 'The request body');
  } catch (refusal) {
    return refusal;
  }
}

function bodyTooLarge(maxBytes: number): HttpError {
  return tooLarge('The request body has too many bytes', 'limits.maxBodyBytes', maxBytes);
}
