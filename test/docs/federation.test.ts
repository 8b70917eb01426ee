import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { ExpressAdapter } from '@nestjs/platform-express';
import { parse } from 'graphql';
import { StitchingModule } from 'nestjs-stitching';
import { afterTest, listen, serveSchema } from '../nest/support/apps.js';

const usersSchema = buildSubgraphSchema([
  {
    typeDefs: parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
    type User @key(fields: "id") { id: ID!, name: String! }
    type Query { me: User }`),
    resolvers: { Query: { me: () => ({ id: '1', name: 'Ann' }) } },
  },
]);

const postsSchema = buildSubgraphSchema([
  {
    typeDefs: parse('extend type User @key(fields: "id") { id: ID! @external, posts: Int! }'),
    resolvers: { User: { posts: () => 3 } },
  },
]);

const supergraphOf = (usersUrl, postsUrl) => `
  schema
    @link(url: "https://specs.apollo.dev/link/v1.0")
    @link(url: "https://specs.apollo.dev/join/v0.3", for: EXECUTION) { query: Query }
  directive @link(url: String, for: link__Purpose) repeatable on SCHEMA
  directive @join__graph(name: String!, url: String!) on ENUM_VALUE
  directive @join__type(graph: join__Graph!, key: join__FieldSet) repeatable on OBJECT
  directive @join__field(graph: join__Graph) repeatable on FIELD_DEFINITION
  scalar join__FieldSet
  enum link__Purpose { SECURITY, EXECUTION }
  enum join__Graph {
    USERS @join__graph(name: "users", url: "${usersUrl}")
    POSTS @join__graph(name: "posts", url: "${postsUrl}")
  }
  type Query @join__type(graph: USERS) { me: User }
  type User @join__type(graph: USERS, key: "id") @join__type(graph: POSTS, key: "id") {
    id: ID!
    name: String! @join__field(graph: USERS)
    posts: Int! @join__field(graph: POSTS)
  }`;

describe('docs/federation.md', () => {
  let users, posts;

  beforeEach(async () => {
    users = await serveSchema(usersSchema);
    posts = await serveSchema(postsSchema);
  });

  async function expectJoin(imports) {
    const { post } = await listen({ imports }, new ExpressAdapter());
    expect(await post('{ me { name posts } }', { authorization: 'Bearer ann' })).toEqual({
      data: { me: { name: 'Ann', posts: 3 } },
    });
    expect(posts.headers.at(-1).authorization).toBe('Bearer ann');
  }

  it('composes running subgraphs', async () => {
    const [usersUrl, postsUrl] = [users.url, posts.url];
    await expectJoin([
      // #region subgraphs
      StitchingModule.forRoot({
        locations: {
          users: { url: usersUrl },
          posts: { url: postsUrl },
        },
        remoteDefaults: { forwardHeaders: ['authorization'] },
      }),
      // #endregion subgraphs
    ]);
  });

  it("starts from Apollo's supergraph", async () => {
    const folder = await mkdtemp(join(tmpdir(), 'supergraph-'));
    afterTest(() => rm(folder, { recursive: true }));
    const file = join(folder, 'supergraph.graphql');
    await writeFile(file, supergraphOf(users.url, posts.url));
    await expectJoin([
      // #region supergraph
      StitchingModule.forRoot({
        supergraph: { file, watch: true },
        remoteDefaults: { headers: ({ req }) => ({ authorization: req.headers.authorization }) },
      }),
      // #endregion supergraph
    ]);
  });
});
