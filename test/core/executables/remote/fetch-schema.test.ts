import {
  buildSchema,
  graphql,
  NoSchemaIntrospectionCustomRule,
  parse,
  print,
  validate,
} from 'graphql';
import { fetchSchema } from '../../../../src/core/executables/remote/fetch-schema.js';
import { remote, reply, reset, serve } from './service.js';

/** A service for a schema. `alter` may change its answers. */
const serviceOf = (sdl, rootValue = {}, alter = (result, _query) => result) =>
  serve(async (res, { body }) => {
    const { query } = JSON.parse(body);
    const result = await graphql({ schema: buildSchema(sdl), source: query, rootValue });
    reply(alter(JSON.parse(JSON.stringify(result)), query), result.data ? 200 : 400)(res);
  });

const SUBGRAPH = 'type Query { _service: _Service! } type _Service { sdl: String }';

describe('fetchSchema', () => {
  it("takes a subgraph's own SDL, in one call", async () => {
    const sdl = 'type Product @key(fields: "id") { id: ID! }';
    const service = await serviceOf(SUBGRAPH, { _service: { sdl } });
    const headers = ({ req }) => ({ authorization: req.headers.authorization });
    expect(await fetchSchema(remote(service, { headers }), 'stock')).toBe(sdl);
    expect(service.requests).toHaveLength(1);
  });

  it('explains a headers function that needs a user', async () => {
    const headers = ({ user }) => ({ 'x-user': user.id });
    await expect(
      fetchSchema(remote(await serviceOf(SUBGRAPH), { headers }), 'stock'),
    ).rejects.toThrow(/reading 'id'.*No client asks for a schema/s);
  });

  it('keeps all that introspection tells', async () => {
    const sdl = `schema { query: Root }
      directive @tag(name: String = "a") repeatable on FIELD
      scalar Day @specifiedBy(url: "https://example.com/day")
      input By @oneOf { id: ID, slug: String }
      input Page { size: Int = 10, from: Int @deprecated(reason: "Use a cursor.") }
      type Root { """Finds one.""" find(by: By, page: Page = { size: 5 }, old: Int @deprecated): Day }`;
    expect(await fetchSchema(remote(await serviceOf(sdl)), 'shop')).toBe(print(parse(sdl)));
  });

  it("keeps a custom scalar's default that is an object", async () => {
    const service = await serviceOf(
      'scalar JSON type Query { a(b: JSON = 1): Int }',
      {},
      (result) =>
        JSON.stringify(result).replace(
          '"defaultValue":"1"',
          '"defaultValue":"{c: [12345678901234567890]}"',
        ),
    );
    expect(await fetchSchema(remote(service), 'shop')).toMatch(
      /b: JSON = \{ ?c: \[12345678901234567890\]/,
    );
  });

  it('asks an old service only what it knows', async () => {
    const recent = /specifiedByURL|isOneOf|isRepeatable/g;
    const service = await serviceOf('type Query { a: Int }', {}, (result, query) =>
      query.match(recent)
        ? { errors: [{ message: 'Unknown field.' }] }
        : JSON.stringify(result).replace(recent, 'x'),
    );
    expect(await fetchSchema(remote(service), 'shop')).toContain('a: Int');
  });

  it('says what to do if introspection is off', async () => {
    const sdl = 'type Query { a: Int }';
    const service = await serviceOf(sdl, {}, (result, query) => {
      const errors = validate(buildSchema(sdl), parse(query), [NoSchemaIntrospectionCustomRule]);
      return errors.length > 0 ? { errors } : result;
    });
    await expect(fetchSchema(remote(service), 'shop')).rejects.toThrow(
      /schema of shop cannot be fetched: GraphQL introspection has been disabled.*\n.*`schemaFile`/,
    );
  });

  it('does not take a subgraph without its keys when _service fails', async () => {
    const service = await serviceOf(SUBGRAPH, { _service: new Error('Still starting.') });
    await expect(fetchSchema(remote(service), 'stock')).rejects.toThrow('Still starting.');
  });

  it('gives up on a service that is down', async () => {
    const executable = remote(await serve(reset), { retries: 0 });
    await expect(fetchSchema(executable, 'shop')).rejects.toMatchObject({
      code: 'LOCATION_UNAVAILABLE',
    });
    expect(executable.health.consecutiveFailures).toBe(1);
  });
});
