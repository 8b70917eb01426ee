import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpExecutable } from '../../../../src/core/executables/remote/http-executable.js';

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0)) await cleanup();
});

/** A server on loopback that lasts for one test. `handle` may be replaced as the test goes. */
export async function listen(handle) {
  const sockets = new Set<import('node:net').Socket>();
  const server = createServer((req, res) => service.handle(req, res));
  server.on('connection', (socket) => {
    service.connections++;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as { port }).port}/graphql`;
  const stop = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  cleanups.push(stop);
  const service = { server, url, sockets, handle, stop, connections: 0 };
  return service;
}

/** As `listen`, but it reads and records each request before `answer(res, request)` is called. */
export async function serve(answer) {
  const requests = [];
  const service = Object.assign(
    await listen(async (req, res) => {
      const body = await buffer(req).catch(() => undefined);
      if (!body) return;
      const request = { url: req.url, headers: req.headers, body, at: performance.now() };
      requests.push(request);
      await service.answer(res, request);
    }),
    { requests, answer },
  );
  return service;
}

/** An answer with this status and body. */
export const reply =
  (body, status = 200, headers = {}) =>
  (res) => {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    res.writeHead(status, { 'content-type': 'application/json', ...headers });
    res.end(isRaw ? body : JSON.stringify(body));
  };

/** Gives these answers in turn, and then the last for ever. */
export const inTurn =
  (...answers) =>
  (res, request) =>
    (answers.length > 1 ? answers.shift() : answers[0])(res, request);

export const reset = (res) => res.socket.resetAndDestroy();
export const hang = () => undefined;

/** An executable that is closed after the test. */
export function remote({ url }, options = {}) {
  const executable = new HttpExecutable({ url, ...options });
  cleanups.push(() => executable.close());
  return executable;
}

export async function until(condition) {
  for (let waited = 0; !(await condition()); waited += 5) {
    if (waited > 10_000) throw new Error(`Gave up waiting for ${condition}`);
    await sleep(5);
  }
}
