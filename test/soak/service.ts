// A remote location, in a process of its own.
import { buildSchema, execute, parse } from 'graphql';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { obey } from './child.js';
import { reviewsOf, soldOf } from './facts.js';

const settings = JSON.parse(process.argv[2]);

const SCHEMAS = {
  // Each version has a field that no other has.
  reviews: ({ version }) => `type Query { reviewed(ids: [ID!]!): [Product]!, v${version}: Int }
    type Product { id: ID!, reviews: [Review!] } type Review { body: String! }`,
  orders: () => `type Query { ordered(ids: [ID!]!): [Product]! } type Product { id: ID!, sold: Int }
    type Mutation { order(token: String!, id: ID!): Product }`,
};

const rootValue = {
  // Backwards, as a database may: a join by position would mix products up.
  reviewed: ({ ids }) => ids.map((id) => ({ id, reviews: reviewsOf(id) })).reverse(),
  ordered: ({ ids }) => ids.map((id) => ({ id, sold: soldOf(id) })),
  order({ token, id }) {
    // Written before anything else happens, so that it outlives a kill.
    appendFileSync(settings.ledger, `${token}\n`);
    return { id, sold: soldOf(id) };
  },
};

let schema = buildSchema(SCHEMAS[settings.name](settings));
let isLossy = false;

const server = createServer(async (req, res) => {
  const body = (await json(req).catch(() => undefined)) as { query; variables } | undefined;
  if (!body) return;
  const document = parse(body.query);
  const result = execute({ schema, document, rootValue, variableValues: body.variables });
  const fate = isLossy ? Math.random() : 1;
  if (fate < 0.1) res.socket.resetAndDestroy();
  else if (fate < 0.2) res.writeHead(503).end('<html>Try again.</html>');
  else res.setHeader('content-type', 'application/json').end(JSON.stringify(result));
});
await once(server.listen(settings.port, '127.0.0.1'), 'listening');

obey({
  /** While this is on, a fifth of the calls do their work and lose their answer. */
  lose: (on) => void (isLossy = on),
  upgrade: (version) => void (schema = buildSchema(SCHEMAS[settings.name]({ version }))),
  stop: () => process.exit(),
});
