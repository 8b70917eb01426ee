import { EventEmitter, on } from 'node:events';
import {
  BadRequestException,
  Catch,
  ForbiddenException,
  Injectable,
  NotFoundException,
  ParseIntPipe,
  Scope,
  UnauthorizedException,
  UnprocessableEntityException,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import {
  Args,
  createUnionType,
  Field,
  GqlExecutionContext,
  ID,
  Int,
  InterfaceType,
  Mutation,
  ObjectType,
  Parent,
  Query,
  registerEnumType,
  ResolveField,
  Resolver,
  Scalar,
  Subscription,
} from '@nestjs/graphql';
import { GraphQLError } from 'graphql';
import { Stitch, StitchingModule } from 'nestjs-stitching';
import { firstValueFrom, map, take, toArray } from 'rxjs';
import { BuilderScope } from '../../src/nest/module-schema/internals/builder-scope.js';
import { boot, bootGraph, fieldsOf, moduleOf, until } from './support/apps.js';
import { CatalogModule, Product, StockModule } from './support/shop.js';

const catalog = { module: CatalogModule };
const typesOf = (service, location) =>
  [...service.supergraph.model.locations.get(location).types.keys()].sort();
const heldBy = (service, location, type) =>
  [...service.supergraph.model.locations.get(location).types.get(type).fields.keys()].sort();

describe('nothing leaks between modules', () => {
  it('when one imports another location', async () => {
    const Front = moduleOf([], { imports: [CatalogModule, StockModule] });
    const { service } = await bootGraph({
      front: { module: Front },
      stock: { module: StockModule },
    });
    expect(heldBy(service, 'front', 'Query')).toEqual(['product', 'products']);
    expect(heldBy(service, 'front', 'Product')).toEqual(['id', 'name']);
    expect(heldBy(service, 'stock', 'Product')).toEqual(['id', 'inStock']);
  });

  it('from an excluded or a global module', async () => {
    @Resolver()
    class Everywhere {
      @Query(() => Int) uptime() {}
    }
    const imports = [CatalogModule, StockModule, { module: moduleOf([Everywhere]), global: true }];
    const { service } = await bootGraph({
      front: { module: moduleOf([], { imports }), exclude: [StockModule] },
    });
    expect(fieldsOf(service.supergraph.schema, 'Query')).toEqual(['product', 'products']);
  });

  it('through a class to which both add fields', async () => {
    @ObjectType()
    class Shelf {
      @Field(() => ID) id!: string;
    }
    @Resolver(() => Shelf)
    class Widths {
      @Stitch({ key: 'id' })
      @Query(() => Shelf)
      wide(@Args('id', { type: () => ID }) id: string) {
        return { id };
      }
      @ResolveField(() => Int) width() {
        return 80;
      }
      @ResolveField(() => Int) size() {
        return 1;
      }
    }
    @Resolver(() => Shelf)
    class Colours {
      @Stitch({ key: 'id' })
      @Query(() => Shelf)
      coloured(@Args('id', { type: () => ID }) id: string) {
        return { id };
      }
      @ResolveField(() => String) colour() {
        return 'red';
      }
      @ResolveField(() => Int, { nullable: true }) size() {
        return 1;
      }
    }
    const { run, service } = await bootGraph({
      widths: { module: moduleOf([Widths]) },
      colours: { module: moduleOf([Colours]) },
    });
    expect(heldBy(service, 'widths', 'Shelf')).toEqual(['id', 'size', 'width']);
    expect(heldBy(service, 'colours', 'Shelf')).toEqual(['colour', 'id', 'size']);
    expect(service.supergraph.toSDL({ visibilityProfile: null })).toContain('size: Int\n');
    expect(await run('{ wide(id: 1) { width colour } }')).toEqual({
      data: { wide: { width: 80, colour: 'red' } },
    });
  });
});

describe('kinds of type', () => {
  @InterfaceType()
  abstract class Pet {
    @Field() name!: string;
  }
  @ObjectType({ implements: Pet })
  class Cat extends Pet {
    @Field(() => Int) lives = 9;
  }
  @ObjectType({ implements: Pet })
  class Dog extends Pet {
    @Field() good: boolean = true;
  }
  @Resolver()
  class Pets {
    @Query(() => [Pet]) pets() {
      return [Object.assign(new Cat(), { name: 'Tom' })];
    }
  }
  @Resolver()
  class Kennel {
    @Query(() => Dog) dog() {}
  }

  it("finds the implementers of a location's own interface", async () => {
    const { run } = await bootGraph({ pets: { module: moduleOf([Pets]) }, catalog });
    expect(await run('{ pets { name ... on Cat { lives } } }')).toEqual({
      data: { pets: [{ name: 'Tom', lives: 9 }] },
    });
  });

  it('leaves those of a shared interface to orphanedTypes', async () => {
    const { service } = await bootGraph({
      pets: { module: moduleOf([Pets]), orphanedTypes: [Cat] },
      kennel: { module: moduleOf([Kennel]) },
    });
    expect(typesOf(service, 'pets')).toEqual(['Cat', 'Pet', 'Query']);
    expect(typesOf(service, 'kennel')).toEqual(['Dog', 'Pet', 'Query']);
  });

  it('keeps unions, enums and scalars working once later locations are built', async () => {
    enum Mood {
      CALM = 1,
      WILD = 2,
    }
    registerEnumType(Mood, { name: 'Mood' });
    const Find = createUnionType({ name: 'Find', types: () => [Cat, Dog] });
    class Money {
      constructor(readonly cents: number) {}
    }
    @Scalar('Money', () => Money)
    class MoneyScalar {
      serialize = (money) => `$${money.cents / 100}`;
      parseValue = (text) => new Money(text.slice(1) * 100);
      parseLiteral = (node) => this.parseValue(node.value);
    }
    @Resolver()
    class Things {
      @Query(() => Find) find() {
        return new Dog();
      }
      @Query(() => Mood) wilder(@Args('than', { type: () => Mood }) than: Mood) {
        return than + 1;
      }
      @Query(() => Money) double(@Args('sum', { type: () => Money }) sum: Money) {
        return new Money(sum.cents * 2);
      }
      @Query(() => Date) epoch() {
        return new Date(0);
      }
    }
    const { run } = await bootGraph({
      things: { module: moduleOf([Things, MoneyScalar]) },
      catalog,
    });
    expect(await run('{ find { __typename } wilder(than: CALM) double(sum: "$2") epoch }')).toEqual(
      {
        data: {
          find: { __typename: 'Dog' },
          wilder: 'WILD',
          double: '$4',
          epoch: '1970-01-01T00:00:00.000Z',
        },
      },
    );
  });

  it("shares a scalar of a module that no location has, and not another location's", async () => {
    const dateScalar = (name, serialize) => {
      @Scalar(name, () => Date)
      class DateScalar {
        serialize = serialize;
      }
      return DateScalar;
    };
    const clock = (name, providers: unknown[] = []) => {
      @Resolver()
      class Clock {
        @Query(() => Date, { name }) now() {
          return new Date(0);
        }
      }
      return { module: moduleOf([Clock, ...providers]) };
    };
    const locations = {
      own: clock('own', [dateScalar('Millis', Number)]),
      shared: clock('shared'),
    };
    const { run } = await boot([
      locations.own.module,
      locations.shared.module,
      moduleOf([dateScalar('Year', (date) => date.getUTCFullYear())]),
      StitchingModule.forRoot({ locations }),
    ]);
    expect(await run('{ own shared }')).toEqual({ data: { own: 0, shared: 1970 } });
  });

  it('builds a location that has only mutations', async () => {
    @Resolver()
    class Commands {
      @Mutation(() => Int) clear() {
        return 0;
      }
    }
    const { run } = await bootGraph(
      { catalog, commands: { module: moduleOf([Commands]) } },
      { compileAfter: 1 },
    );
    for (let round = 0; round < 3; round++)
      expect(await run('mutation { clear }')).toEqual({ data: { clear: 0 } });
  });

  it('builds a schema-first module', async () => {
    @Resolver('Product')
    class Ranks {
      @Query() ranked(@Args('id') id: string) {
        return { id };
      }
      @ResolveField() rank(@Parent() { id }) {
        return Number(id);
      }
    }
    const typeDefs = `
      directive @stitch(key: String!) on FIELD_DEFINITION
      type Product { id: ID!, rank: Int }
      type Query { ranked(id: ID!): Product @stitch(key: "id") }`;
    const { run } = await bootGraph({ catalog, ranks: { module: moduleOf([Ranks]), typeDefs } });
    expect(await run('{ product(id: 2) { rank } }')).toEqual({ data: { product: { rank: 2 } } });
  });
});

describe('enhancers', () => {
  @Injectable()
  class Staff {
    canActivate(context) {
      return GqlExecutionContext.create(context).getContext().req.headers.role === 'staff';
    }
  }
  @Catch(RangeError)
  class Politely {
    catch() {
      return new GraphQLError('Out of range.');
    }
  }
  @ObjectType()
  class Till {
    @Field({ middleware: [async (_, next) => `${await next()}!`] }) greeting!: string;
  }
  @Resolver(() => Till)
  class Tills {
    @UseGuards(Staff)
    @Query(() => Int, { nullable: true })
    takings() {
      return 7;
    }
    @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((n: number) => n * 10)) })
    @Query(() => Int)
    next(@Args('after', ParseIntPipe) after: string) {
      return after + 1;
    }
    @UseFilters(Politely)
    @Query(() => Int, { nullable: true })
    far() {
      throw new RangeError('secret');
    }
    @Query(() => Till) till() {
      return { greeting: 'hello' };
    }
    @UseGuards(Staff)
    @ResolveField(() => Int, { nullable: true })
    float() {
      return 50;
    }
  }
  const module = moduleOf([Tills]);

  it('runs guards, pipes, interceptors, filters and field middleware', async () => {
    const { run } = await bootGraph({ tills: { module } });
    expect(
      await run('{ takings next(after: "4") far till { greeting } }', {
        headers: { role: 'staff' },
      }),
    ).toMatchObject({
      data: { takings: 7, next: 50, far: null, till: { greeting: 'hello!' } },
      errors: [{ message: 'Out of range.', path: ['far'] }],
    });
    expect(await run('{ takings }')).toMatchObject({
      data: { takings: null },
      errors: [{ path: ['takings'], extensions: { code: 'FORBIDDEN' } }],
    });
  });

  it("runs a lookup's guard for a join", async () => {
    @ObjectType('Product')
    class Costed {
      @Field(() => ID) id!: string;
      @Field(() => Int, { nullable: true }) cost?: number;
    }
    @Resolver()
    class Costs {
      @UseGuards(Staff)
      @Stitch({ key: 'id' })
      @Query(() => Costed, { nullable: true })
      costed(@Args('id', { type: () => ID }) id: string) {
        return { id, cost: 9 };
      }
    }
    const { run } = await bootGraph({ catalog, costs: { module: moduleOf([Costs]) } });
    expect(await run('{ product(id: 1) { name cost } }')).toMatchObject({
      data: { product: { name: 'Kettle', cost: null } },
      errors: [{ extensions: { code: 'FORBIDDEN' } }],
    });
  });

  it("passes a location's options to Nest", async () => {
    const transformed: unknown[] = [];
    const { run } = await bootGraph({
      tills: {
        module,
        fieldResolverEnhancers: ['guards'],
        buildSchemaOptions: { fieldMiddleware: [async (_, next) => (await next()).toUpperCase()] },
        transformSchema: (schema) => (transformed.push(schema), schema),
      },
    });
    expect(await run('{ till { greeting } }')).toEqual({ data: { till: { greeting: 'HELLO!' } } });
    expect((await run('{ till { float } }')).errors).toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ]);
    expect(transformed).toHaveLength(1);
  });

  it('has one request scope across all locations', async () => {
    let visits = 0;
    @Injectable({ scope: Scope.REQUEST })
    class Visit {
      readonly number = ++visits;
    }
    const imports = [moduleOf([Visit], { exports: [Visit] })];
    const locationWith = (name) => {
      @Resolver()
      class Visits {
        constructor(private readonly visit: Visit) {}
        @Query(() => Int, { name }) number() {
          return this.visit.number;
        }
      }
      return { module: moduleOf([Visits], { imports }) };
    };
    const { service } = await bootGraph({ a: locationWith('a'), b: locationWith('b') });
    expect(await service.execute({ query: '{ a b }' })).toEqual({ data: { a: 1, b: 1 } });
    expect(await service.execute({ query: '{ a b }' })).toEqual({ data: { a: 2, b: 2 } });
  });
});

describe('exceptions', () => {
  async function throwing(exception) {
    @Resolver()
    class Failing {
      @Query(() => Int, { nullable: true }) fail() {
        throw exception;
      }
    }
    const seen: GraphQLError[] = [];
    const { run } = await bootGraph(
      { failing: { module: moduleOf([Failing]) } },
      { maskErrors: true, errorHooks: [{ onError: (error) => void seen.push(error) }] },
    );
    const { errors } = await run('{ fail }');
    expect(seen.map(({ originalError }) => originalError)).toEqual([exception]);
    return errors![0]!;
  }

  it.each([
    [new BadRequestException('No.'), { code: 'BAD_REQUEST' }],
    [new UnauthorizedException('No.'), { code: 'UNAUTHENTICATED' }],
    [new ForbiddenException('No.'), { code: 'FORBIDDEN' }],
    [new UnprocessableEntityException('No.'), { code: 'BAD_USER_INPUT' }],
    [new NotFoundException('No.'), { code: 'INTERNAL_SERVER_ERROR', status: 404 }],
  ])(
    'gives an HttpException the code that @nestjs/apollo does, unmasked (%#)',
    async (exception, extensions) => {
      const error = await throwing(exception);
      expect(error).toMatchObject({ message: 'No.', path: ['fail'] });
      expect(error.extensions).toEqual({ ...extensions, originalError: exception.getResponse() });
    },
  );

  it('masks any other', async () => {
    expect(JSON.stringify(await throwing(new Error('password')))).not.toContain('password');
  });
});

describe('subscriptions', () => {
  async function ticker() {
    const bell = new EventEmitter();
    @ObjectType('Product')
    class Sold {
      @Field(() => ID) id!: string;
    }
    @Resolver()
    class Sales {
      @Subscription(() => Sold, {
        filter: ([id], { except }) => id !== except,
        resolve: ([id]) => ({ id }),
      })
      sold(@Args('except') _except: string) {
        return on(bell, 'sale');
      }
    }
    const graph = await bootGraph({ catalog, sales: { module: moduleOf([Sales]) } });
    return { ...graph, bell, query: 'subscription { sold(except: "1") { name } }' };
  }
  const teapot = { data: { sold: { name: 'Teapot' } } };

  it('filters and joins each event, and releases the source without waiting for another', async () => {
    const { client, bell, query } = await ticker();
    const events = await client.subscribe(query);
    bell.emit('sale', '1');
    bell.emit('sale', '2');
    expect((await events.next()).value).toEqual(teapot);

    const pending = events.next();
    await events.return!();
    expect(await pending).toMatchObject({ done: true });
    expect(bell.listenerCount('sale')).toBe(0);
  });

  it('is an Observable too', async () => {
    const { service, bell, query } = await ticker();
    const two = firstValueFrom(service.observe({ query }).pipe(take(2), toArray()));
    await until(() => bell.listenerCount('sale') === 1);
    for (const id of ['2', '1', '2']) bell.emit('sale', id);
    expect(await two).toEqual([teapot, teapot]);
    await until(() => bell.listenerCount('sale') === 0);
  });

  it('emits a refusal and completes', async () => {
    const { service } = await ticker();
    expect(
      await firstValueFrom(service.observe({ query: 'subscription { none }' }).pipe(toArray())),
    ).toMatchObject([{ errors: [{ extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }] }]);
  });
});

it('says so if an internal of @nestjs/graphql has moved', () => {
  const scope = new BuilderScope(undefined as never);
  expect(() => scope.internal('SchemaWizard')).toThrow(
    'SchemaWizard is gone. Install a version in its peer range',
  );
  expect(() => scope.internal<{ wave }>('OrphanedReferenceRegistry', 'wave')).toThrow(
    'OrphanedReferenceRegistry.wave is gone',
  );
});

// Last, because @nestjs/graphql 13 can build nothing more once it has seen such a resolver.
it('refuses a resolver that names an ambiguous type by text', async () => {
  @Resolver('Product')
  class ByName {
    @Query(() => Product) first() {}
    @ResolveField(() => Int) rank() {}
  }
  await expect(bootGraph({ ranks: { module: moduleOf([ByName]) } })).rejects.toThrow(
    'Give it the class: @Resolver(() => Product)',
  );
});
