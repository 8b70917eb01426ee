import { Injectable, Module, Scope } from '@nestjs/common';
import { Args, Field, ID, ObjectType, Query, Resolver } from '@nestjs/graphql';
import DataLoader from 'dataloader';
import { Stitch } from 'nestjs-stitching';
import { bootGraph } from '../nest/support/apps.js';
import { schemaOf } from '../support/stitch.js';

@ObjectType()
class User {
  @Field(() => ID) id!: string;
  @Field({ nullable: true }) name?: string;
}

@Injectable()
class UserRepository {
  readonly batches: string[][] = [];

  async findByIds(ids: readonly string[]): Promise<User[]> {
    this.batches.push(ids.toSorted());
    const rows = [
      { id: '2', name: 'Second' },
      { id: '1', name: 'First' },
    ];
    return rows.filter(({ id }) => ids.includes(id));
  }
}

// #region loader
@Injectable({ scope: Scope.REQUEST })
class UserLoader extends DataLoader<string, User | undefined> {
  constructor(users: UserRepository) {
    super(async (ids) => {
      const byId = new Map((await users.findByIds(ids)).map((user) => [user.id, user]));
      return ids.map((id) => byId.get(id));
    });
  }
}

@Resolver()
class UserResolver {
  constructor(private readonly loader: UserLoader) {}

  @Stitch({ key: 'id' })
  @Query(() => User, { nullable: true })
  user(@Args('id', { type: () => ID }) id: string) {
    return this.loader.load(id);
  }
}

@Module({ providers: [UserResolver, UserLoader, UserRepository] })
class AccountsModule {}
// #endregion loader

const reviews = schemaOf(
  `type User { id: ID! }
   type Review { author: User }
   type Query { reviews: [Review!]! }`,
  { Query: { reviews: () => ['1', '2', '1', '3'].map((id) => ({ author: { id } })) } },
);

const QUERY = '{ reviews { author { name } } }';
const ANSWER = {
  data: { reviews: ['First', 'Second', 'First', null].map((name) => ({ author: { name } })) },
};

async function start(options = {}) {
  const locations = { reviews: { schema: reviews }, accounts: { module: AccountsModule } };
  const { app, run } = await bootGraph(locations, options);
  return { run, batches: app.get(UserRepository).batches };
}

it.each([
  ['interpreted', Infinity],
  ['compiled', 1],
])(
  'reads all the keys of a join at once, and again for each request, %s',
  async (_, compileAfter) => {
    const { run, batches } = await start({ compileAfter });

    for (let request = 0; request < 3; request++) expect(await run(QUERY)).toEqual(ANSWER);
    expect(batches).toEqual(Array(3).fill(['1', '2', '3']));
  },
);

it('shares no loader between requests in flight', async () => {
  const { run, batches } = await start();

  expect(await Promise.all([run(QUERY), run(QUERY)])).toEqual([ANSWER, ANSWER]);
  expect(batches).toEqual(Array(2).fill(['1', '2', '3']));
});

it('remembers a key from one step of a request to the next', async () => {
  const { run, batches } = await start();
  await run('{ user(id: 1) { name } reviews { author { name } } }');

  expect(batches.flat().sort()).toEqual(['1', '2', '3']);
});
