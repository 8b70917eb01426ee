import { once } from 'node:events';
import { Socket } from 'node:net';
import { disconnectSignal } from '../../src/http/disconnect.js';

it('gives a connection one signal, which aborts when it closes', async () => {
  const socket = new Socket();
  const signal = disconnectSignal(socket);
  expect([signal.aborted, disconnectSignal(socket) === signal]).toEqual([false, true]);
  await once(socket.destroy(), 'close');
  expect(signal.aborted).toBe(true);
});

it('is aborted from the start if the client has already gone', () => {
  expect(disconnectSignal(new Socket().destroy()).aborted).toBe(true);
});

it("accepts a serverless adapter's stand-in for a socket", () => {
  expect(disconnectSignal({ encrypted: true }).aborted).toBe(false);
});
