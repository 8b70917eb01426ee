import { Module } from '@nestjs/common';
import { Args, Field, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { StitchingModule } from 'nestjs-stitching';
import { listen } from '../e2e/endpoint/app.js';

// #region complexity
@ObjectType()
class Book {
  @Field()
  title: string;

  @Field({ complexity: 10 })
  summary: string;
}

@Resolver()
class BooksResolver {
  @Query(() => [Book])
  books(@Args('first', { type: () => Int, defaultValue: 20 }) first: number) {
    return library.slice(0, first);
  }

  @Query(() => [Book], { complexity: ({ childComplexity }) => 1000 + childComplexity })
  everyBook() {
    return library;
  }
}
// #endregion complexity

const library = [{ title: 'Emma', summary: 'A match is made.' }];

@Module({ providers: [BooksResolver] })
class BooksModule {}

// #region app
const stitching = StitchingModule.forRoot({
  locations: { books: { module: BooksModule } },
  limits: { maxDepth: 12, maxComplexity: 1000 },
  introspection: false,
});
// #endregion app

it('holds to the limits, by what the resolvers declare', async () => {
  const { post } = await listen('express', { imports: [BooksModule, stitching] });
  const ask = async (query, variables?) => (await post({ query, variables })).body;
  const books = 'query ($n: Int!) { books(first: $n) { title summary } }';

  expect(await ask(books, { n: 90 })).toEqual({ data: { books: library } });
  expect((await ask(books, { n: 100 })).errors).toMatchObject([
    // #region refusal
    {
      message:
        'The operation is too complex: it costs 1101. The limit is 1000 (option limits.maxComplexity).',
      extensions: { code: 'LIMIT_EXCEEDED' },
    },
    // #endregion refusal
  ]);
  expect((await ask('{ everyBook { title } }')).errors[0].message).toContain('costs 1001');
  expect((await ask(`${'{ a '.repeat(13)}${'}'.repeat(13)}`)).errors[0].message).toContain(
    'limits.maxDepth',
  );
  expect((await ask('{ __schema { types { name } } }')).errors[0].message).toMatch(
    /introspection/i,
  );
});
