import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Listens on a free loopback port, and gives the URL of the endpoint. */
export async function listen(server: Server): Promise<string> {
  await once(server.listen(0, LOOPBACK), 'listening');
  return endpointOf(server);
}

export function endpointOf(server: Server): string {
  // Connections must outlast the other subjects' turns.
  server.keepAliveTimeout = 600_000;
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/graphql`;
}
