import { Catch, ForbiddenException, UseFilters, UseGuards, UseInterceptors } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import {
  Args,
  Context,
  Field,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { versionInfo } from 'graphql';
import { StitchingModule } from 'nestjs-stitching';
import { map, of } from 'rxjs';
import { boot, bootGraph, moduleOf } from './support/apps.js';

const shout = async (_, next) => `${await next()}!`;
const isDirect = () => !new Error().stack.includes('external-context-creator');

@Catch()
class Rescue {
  catch() {
    return 'rescued';
  }
}

@ObjectType()
class Word {
  @Field(() => String) text;
  @Field(() => String, { middleware: [shout] }) declared;
}

@Resolver(() => Word)
class WordResolver {
  @Query(() => Word)
  word(@Args('text', { type: () => String }) text, @Context('suffix') suffix = '') {
    return { text: text + suffix };
  }

  @Query(() => Boolean)
  rootIsDirect(@Args('n', { type: () => String, nullable: true }) _n) {
    return isDirect();
  }

  @ResolveField(() => Boolean)
  isDirect(@Parent() _word) {
    return isDirect();
  }

  @ResolveField(() => String)
  async streamed(@Parent() { text }) {
    return of('first', text);
  }

  @ResolveField(() => String, { middleware: [shout] })
  wrapped(@Parent() { text }) {
    return text;
  }

  @ResolveField(() => String)
  declared(@Parent() { text }) {
    return text;
  }

  @ResolveField(() => String)
  piped(@Args('v', { type: () => String }, { transform: () => 'piped' }) v) {
    return v;
  }

  @Query(() => String, { nullable: true })
  @UseGuards({ canActivate: () => false })
  guarded() {
    return 'secret';
  }

  @Query(() => String)
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map(() => 'intercepted')) })
  intercepted() {
    return 'plain';
  }

  @Query(() => String)
  @UseFilters(Rescue)
  filtered() {
    throw new Error('Lost');
  }

  @Query(() => String, { nullable: true })
  async refused() {
    throw new ForbiddenException();
  }
}

const words = moduleOf([WordResolver]);

(versionInfo.major === 16 ? it : it.skip)(
  'calls a resolver directly once it is hot, if nothing surrounds it',
  async () => {
    const { run } = await bootGraph({ words: { module: words } }, { compileAfter: 1 });
    const query = '{ rootIsDirect word(text: "a") { isDirect } }';
    expect((await run(query)).data).toEqual({ rootIsDirect: false, word: { isDirect: false } });
    expect((await run(query)).data).toEqual({ rootIsDirect: true, word: { isDirect: true } });
  },
);

it('answers the same hot as cold, with every kind of enhancer', async () => {
  const { service } = await bootGraph({ words: { module: words } }, { compileAfter: 1 });
  const query = `{
    word(text: "a") { text streamed wrapped declared piped(v: "v") } guarded intercepted filtered refused
  }`;
  const run = async () =>
    JSON.parse(JSON.stringify(await service.execute({ query, context: { suffix: 'b' } })));
  const cold = await run();
  expect(cold).toMatchObject({
    data: {
      word: { text: 'ab', streamed: 'ab', wrapped: 'ab!', piped: 'piped' },
      guarded: null,
      intercepted: 'intercepted',
      filtered: 'rescued',
    },
    errors: [{ extensions: { code: 'FORBIDDEN' } }, { extensions: { code: 'FORBIDDEN' } }],
  });
  expect(await run()).toEqual(cold);
});

it('keeps to a global pipe', async () => {
  const pipes = moduleOf([{ provide: APP_PIPE, useValue: { transform: (value) => `<${value}>` } }]);
  const stitching = StitchingModule.forRoot({
    locations: { words: { module: words } },
    compileAfter: 0,
  });
  const { run } = await boot([pipes, words, stitching]);
  expect((await run('{ word(text: "a") { text } }')).data.word.text).toContain('<a>');
});
