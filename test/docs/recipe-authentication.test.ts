import {
  Injectable,
  Module,
  SetMetadata,
  UnauthorizedException,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { APP_GUARD, Reflector } from '@nestjs/core';
import {
  Args,
  Field,
  GqlExecutionContext,
  ID,
  Int,
  ObjectType,
  Query,
  Resolver,
  type GqlContextType,
} from '@nestjs/graphql';
import { Stitch, StitchingModule, Visibility } from 'nestjs-stitching';
import { boot, listen, platforms, serveSchema } from '../nest/support/apps.js';
import { reviewsLookups as stitch, reviewsSchema } from '../nest/support/shop.js';
import { schemaOf } from '../support/stitch.js';

const customer = { authorization: 'Bearer customer' };
const staff = { authorization: 'Bearer staff' };

@Injectable()
class Sessions {
  async find(authorization?: string) {
    if (authorization === staff.authorization) return { isStaff: true };
    return authorization === customer.authorization ? { isStaff: false } : undefined;
  }
}

// #region context
interface AppContext {
  req: { user?: { isStaff: boolean } };
}
// #endregion context

// #region guard
const Public = () => SetMetadata('isPublic', true);

function requestOf(context: ExecutionContext) {
  return context.getType<GqlContextType>() === 'graphql'
    ? GqlExecutionContext.create(context).getContext().req
    : context.switchToHttp().getRequest();
}

@Injectable()
class AuthGuard implements CanActivate {
  constructor(
    private readonly sessions: Sessions,
    private readonly reflector: Reflector,
  ) {}

  async canActivate(context: ExecutionContext) {
    const req = requestOf(context);
    req.user ??= await this.sessions.find(req.headers.authorization);
    if (req.user || this.reflector.get('isPublic', context.getHandler())) return true;
    throw new UnauthorizedException();
  }
}

@Module({ providers: [Sessions, { provide: APP_GUARD, useClass: AuthGuard }] })
class AuthModule {}
// #endregion guard

@ObjectType()
class Product {
  @Field(() => ID) id!: string;
  @Field() name!: string;
  @Visibility('staff') @Field(() => Int) cost!: number;
}

@Resolver()
class CatalogResolver {
  @Public()
  @Query(() => [Product])
  products() {
    return [{ id: '1', name: 'Kettle', cost: 7 }];
  }

  @Stitch({ key: 'id', internal: true })
  @Query(() => Product, { nullable: true })
  product(@Args('id', { type: () => ID }) id: string) {
    return this.products().find((product) => product.id === id);
  }

  @Query(() => Int, { nullable: true })
  basketSize() {
    return 2;
  }
}

@Module({ providers: [CatalogResolver] })
class CatalogModule {}

// #region lookup
class StaffGuard implements CanActivate {
  canActivate(context: ExecutionContext) {
    return requestOf(context).user?.isStaff === true;
  }
}

@ObjectType('Product')
class StockedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int, { nullable: true }) inStock?: number;
}

@Resolver()
class StockResolver {
  @UseGuards(StaffGuard)
  @Stitch({ key: 'id', internal: true })
  @Query(() => [StockedProduct], { nullable: 'itemsAndList' })
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, inStock: 12 }));
  }
}
// #endregion lookup

@Module({ providers: [StockResolver] })
class StockModule {}

const modules = [AuthModule, CatalogModule, StockModule];

async function defineGraph(options = {}) {
  const service = await serveSchema(reviewsSchema());
  const { url } = service;
  const locations = {
    catalog: { module: CatalogModule },
    stock: { module: StockModule },
    // #region forward
    reviews: { url, stitch, forwardHeaders: ['authorization'] },
    // #endregion forward
  };
  const stitching = StitchingModule.forRoot({
    locations,
    // #region profiles
    composition: { visibilityProfiles: ['public', 'staff'] },
    visibilityProfile: ({ req }: AppContext) => (req.user?.isStaff ? 'staff' : 'public'),
    // #endregion profiles
    ...options,
  });
  return { service, imports: [...modules, stitching] };
}

describe.each(platforms)('on %s', (_name, adapter) => {
  async function start(options = {}) {
    const { service, imports } = await defineGraph(options);
    const app = await listen({ imports }, adapter());
    service.headers.length = 0;
    return { ...app, service };
  }

  it('keeps an anonymous client from every location, remote ones too', async () => {
    const { send, post, service } = await start();
    const query = '{ reviewed(ids: [1]) { stars } }';

    expect((await send(query)).status).toBe(401);
    expect(service.headers).toEqual([]);
    expect(await post(query, customer)).toEqual({ data: { reviewed: [{ stars: 5 }] } });
  });

  it('lets an anonymous client reach what is public, and remote locations', async () => {
    const { post } = await start({
      // #region public
      endpoint: { decorators: [Public()] },
      // #endregion public
    });

    expect(await post('{ products { name stars } basketSize }')).toMatchObject({
      data: { products: [{ name: 'Kettle', stars: 5 }], basketSize: null },
      errors: [{ path: ['basketSize'], extensions: { code: 'UNAUTHENTICATED' } }],
    });
    expect(await post('{ products { cost } }', staff)).toEqual({
      data: { products: [{ cost: 7 }] },
    });
  });

  it("runs a lookup's guard for a join", async () => {
    const { post } = await start();
    const query = '{ products { name inStock } }';

    expect(await post(query, customer)).toMatchObject({
      data: { products: [{ name: 'Kettle', inStock: null }] },
      errors: [{ path: ['products', 0], extensions: { code: 'FORBIDDEN' } }],
    });
    expect(await post(query, staff)).toEqual({
      data: { products: [{ name: 'Kettle', inStock: 12 }] },
    });
  });

  it('forwards the named header and no other', async () => {
    const { post, service } = await start();
    await post('{ products { stars } }', { ...customer, cookie: 'theme=dark' });

    expect(service.headers).toEqual([expect.objectContaining(customer)]);
    expect(service.headers[0]).not.toHaveProperty('cookie');
  });

  it('chooses the profile from the user that the guard found', async () => {
    const { post } = await start();

    expect(await post('{ products { cost } }', customer)).toMatchObject({
      errors: [{ message: expect.stringContaining('Cannot query field "cost"') }],
    });
    expect(await post('{ products { cost } }', staff)).toEqual({
      data: { products: [{ cost: 7 }] },
    });
  });
});

it("sends a service the user's identity, which a client cannot replace", async () => {
  const service = await serveSchema(
    schemaOf('type Query { role: String }', {
      Query: { role: (_, __, { req }) => req.headers['x-role'] },
    }),
  );
  const { url } = service;
  const locations = {
    // #region identity
    billing: {
      url,
      headers: ({ req }: AppContext) => ({ 'x-role': req.user?.isStaff ? 'staff' : 'public' }),
    },
    // #endregion identity
  };
  const imports = [AuthModule, StitchingModule.forRoot({ locations })];
  const { post } = await listen({ imports }, platforms[0][1]());

  expect(await post('{ role }', staff)).toEqual({ data: { role: 'staff' } });
  expect(await post('{ role }', { ...customer, 'x-role': 'staff' })).toEqual({
    data: { role: 'public' },
  });
});

it('still guards the resolvers where there is no endpoint', async () => {
  const { client } = await boot((await defineGraph()).imports);

  expect((await client.execute('{ basketSize }')).data).toEqual({ basketSize: null });
  expect(await client.execute('{ basketSize }', { headers: customer })).toEqual({
    data: { basketSize: 2 },
  });
});
