import type { Exchange } from '../../../http/exchange.js';
import { express } from './express.js';
import { fastify } from './fastify.js';

/** All that differs between Express and Fastify. */
export interface Platform {
  /** Has `receiveBody` read the POSTs to one path, and leaves every other route as it was. */
  receiveBodies(app: unknown, path: string, maxBytes: number): void;
  /** Wraps the platform's request and response. */
  exchange(req: unknown, res: unknown): Exchange;
}

/** The platform of an HTTP adapter, by the adapter's type. */
export function platformOf(type: string): Platform {
  if (type === 'express') return express;
  if (type === 'fastify') return fastify;
  throw new Error(
    `The GraphQL endpoint runs on Express and Fastify, not on ${type}. ` +
      'Set endpoint: false, and call StitchingService from a controller of your own.',
  );
}
