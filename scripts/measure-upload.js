// Sends a 1 GiB file through a gateway to a remote location, and prints the memory that it added.
// The client, the gateway and the location share this process, so the figure covers all three.
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { buildSchema } from 'graphql';
import { StitchingModule } from 'nestjs-stitching';

const MiB = 2 ** 20;
const Adapter = process.argv[2] === 'express' ? ExpressAdapter : FastifyAdapter;

const schema = buildSchema(
  'scalar Upload type Query { ok: Boolean } type Mutation { size(file: Upload!): Float }',
);
schema.getMutationType().getFields().size.resolve = async (_, { file }) => {
  let size = 0;
  for await (const chunk of (await file).createReadStream()) size += chunk.length;
  return size;
};

async function serve(files) {
  const module = StitchingModule.forRoot({
    locations: { files },
    uploads: { maxFileBytes: 1024 * MiB },
  });
  const app = await NestFactory.create(module, new Adapter(), { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return { app, url: `${await app.getUrl()}/graphql` };
}

function* form(bytes) {
  const part = (name) => `--b\r\ncontent-disposition: form-data; name=${name}\r\n\r\n`;
  const query = 'mutation ($file: Upload!) { size(file: $file) }';
  yield `${part('operations')}${JSON.stringify({ query, variables: { file: null } })}\r\n`;
  yield `${part('map')}{"0":["variables.file"]}\r\n${part('0; filename=zeros')}`;
  const chunk = Buffer.alloc(MiB);
  for (let sent = 0; sent < bytes; sent += MiB) yield chunk;
  yield '\r\n--b--\r\n';
}

async function upload(url, bytes) {
  const headers = {
    'content-type': 'multipart/form-data; boundary=b',
    'apollo-require-preflight': 'true',
  };
  const call = request(url, { method: 'POST', headers });
  const [[response]] = await Promise.all([once(call, 'response'), pipeline(form(bytes), call)]);
  const result = await json(response);
  if (result.data?.size !== bytes) throw new Error(`Wrong answer: ${JSON.stringify(result)}`);
}

const location = await serve({ schema });
const gateway = await serve({ url: location.url, timeoutMs: 600_000 });
await upload(gateway.url, MiB);

const before = process.memoryUsage.rss();
let peak = before;
const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5);
await upload(gateway.url, 1024 * MiB);
clearInterval(sampler);

console.log(`1 GiB added ${Math.round((peak - before) / MiB)} MiB of resident memory.`);
await gateway.app.close();
await location.app.close();
