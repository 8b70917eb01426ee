import type { IncomingMessage } from 'node:http';
import { badRequest } from '../http-error.js';
import { parseJson } from '../params.js';
import type { Settings } from '../settings.js';
import { placeFiles } from './file-map.js';
import { readForm, type Form } from './form.js';
import { Spool } from './spool.js';

/** A page on another site can post a form unasked, but can add a header only after a preflight. */
const PREFLIGHT_HEADERS = [
  'apollo-require-preflight',
  'graphql-require-preflight',
  'graphql-preflight',
  'x-apollo-operation-name',
];

/** Runs the operations of a multipart request once its files have all come, then removes them. */
export async function withUploads<T>(
  incoming: IncomingMessage,
  { uploads, limits }: Settings,
  run: (payload: unknown) => Promise<T>,
): Promise<T> {
  if (!uploads)
    throw badRequest('This endpoint takes no multipart requests (option uploads).', 415);
  if (!PREFLIGHT_HEADERS.some((name) => incoming.headers[name])) {
    throw badRequest(
      'A multipart request could be a forgery from another site (CSRF). ' +
        'Send it with the header Apollo-Require-Preflight: true.',
    );
  }
  if (incoming.readableDidRead) {
    throw new Error('Middleware has read the multipart body. Take it off the GraphQL path.');
  }

  const spool = new Spool(uploads.directory);
  try {
    const form = await readForm(incoming, spool, { ...uploads, maxBodyBytes: limits.maxBodyBytes });
    const operations = jsonField(form, 'operations');
    placeFiles(operations, jsonField(form, 'map'), form.files);
    return await run(operations);
  } finally {
    await spool.release();
  }
}

function jsonField(form: Form, name: string): unknown {
  const text = form.fields.get(name);
  if (text === undefined) throw badRequest(`The multipart form has no field "${name}".`);
  return parseJson(text, `The form field "${name}"`);
}
