import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { Field, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Test } from '@nestjs/testing';
import { StitchingModule, StitchingService, Visibility } from 'nestjs-stitching';

interface User {
  isStaff: boolean;
}

// #region mark
@ObjectType()
class Product {
  @Field()
  name: string;

  @Visibility('staff')
  @Field(() => Int)
  cost: number;
}
// #endregion mark

@Resolver(() => Product)
class ProductResolver {
  @Query(() => Product)
  product() {
    return { name: 'Kettle', cost: 900 };
  }
}

@Module({ providers: [ProductResolver] })
class CatalogModule {}

/** Stands for the app's authentication, which has put the user on the request. */
const signIn = (req, _res, next) => {
  req.user = { isStaff: req.headers.authorization === 'staff' };
  next();
};

describe('docs/visibility.md', () => {
  let app;

  beforeAll(async () => {
    const imports = [
      CatalogModule,
      // #region choose
      StitchingModule.forRoot({
        locations: { catalog: { module: CatalogModule } },
        composition: { visibilityProfiles: ['public', 'staff'] },
        visibilityProfile: ({ req }: { req: { user?: User } }) =>
          req.user?.isStaff ? 'staff' : 'public',
      }),
      // #endregion choose
    ];
    app = (await Test.createTestingModule({ imports }).compile()).createNestApplication({
      logger: false,
    });
    await app.use(signIn).listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());

  it('answers each request from its profile', async () => {
    const ask = async (authorization) => {
      const response = await fetch(`${await app.getUrl()}/graphql`, {
        method: 'POST',
        headers: { authorization, 'content-type': 'application/json' },
        body: JSON.stringify({ query: '{ product { cost } }' }),
      });
      return response.json();
    };
    expect(await ask('staff')).toEqual({ data: { product: { cost: 900 } } });
    expect(await ask('guest')).toMatchObject({
      errors: [{ message: 'Cannot query field "cost" on type "Product".' }],
    });
  });

  it('prints one profile', () => {
    const { supergraph } = app.get(StitchingService);
    // #region review
    const sdl = supergraph.toSDL({ visibilityProfile: 'public' });
    // #endregion review
    expect(sdl).toContain('type Product {\n  name: String!\n}');
  });
});
