import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { ApolloFederationDriver } from '@nestjs/apollo';
import { ExpressAdapter } from '@nestjs/platform-express';
import {
  Directive,
  Field,
  GraphQLModule,
  ID,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  ResolveReference,
  Resolver,
} from '@nestjs/graphql';
import { StitchingModule, Visibility } from 'nestjs-stitching';
import { bootGraph, fieldsOf, listen, moduleOf, platforms } from '../nest/support/apps.js';
import { CatalogModule } from '../nest/support/shop.js';

const catalog = { module: CatalogModule };

@ObjectType('Product')
@Directive('@extends')
@Directive('@key(fields: "id")')
class ExtendedProduct {
  @Field(() => ID) @Directive('@external') id!: string;
  @Field() @Directive('@external') name!: string;
}

/** Federation 1, with no query and no type that anything returns. */
@Resolver(() => ExtendedProduct)
class SlugsResolver {
  @Directive('@requires(fields: "name")')
  @ResolveField(() => String)
  slug(@Parent() { name }) {
    return name.toLowerCase();
  }
}

@ObjectType('Product')
@Directive('@key(fields: "id")')
class RatedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) @Directive('@shareable') stars!: number;
  @Field(() => Int) @Directive('@inaccessible') votes!: number;
}

/** Federation 2. */
@Resolver(() => RatedProduct)
class RatingsResolver {
  @Query(() => RatedProduct) best() {
    return { id: '2', stars: 4 };
  }

  @ResolveReference() resolveReference({ id }) {
    return { id, stars: 6 - Number(id) };
  }
}

const QUERY = '{ products { stars } best { name } }';
const answer = { data: { products: [{ stars: 5 }, { stars: 4 }], best: { name: 'Teapot' } } };

// First, because under @nestjs/graphql 13 the driver would take in the later tests' fields.
it.each(platforms)(
  'joins a running ApolloFederationDriver app with a local module, on %s',
  async (_name, adapter) => {
    const federation = {
      version: 2 as const,
      importUrl: 'https://specs.apollo.dev/federation/v2.3',
      directives: ['@key', '@shareable', '@inaccessible'],
    };
    const subgraph = await listen(
      {
        imports: [
          GraphQLModule.forRoot({
            driver: ApolloFederationDriver,
            autoSchemaFile: { federation },
            plugins: [ApolloServerPluginInlineTraceDisabled()],
          }),
        ],
        providers: [RatingsResolver],
      },
      new ExpressAdapter(),
    );
    const { post } = await listen(
      {
        imports: [
          CatalogModule,
          StitchingModule.forRoot({ locations: { catalog, ratings: { url: subgraph.url } } }),
        ],
      },
      adapter(),
    );
    expect(await post(QUERY)).toEqual(answer);
  },
);

describe('a module written for ApolloFederationDriver', () => {
  it('works in process, in Federation 1 and 2', async () => {
    const { run, service } = await bootGraph(
      {
        catalog,
        slugs: { module: moduleOf([SlugsResolver]) },
        ratings: { module: moduleOf([RatingsResolver]) },
      },
      { compileAfter: 1 },
    );
    for (let round = 0; round < 3; round++) {
      expect(await run(QUERY)).toEqual(answer);
      expect(await run('{ best { slug } }')).toEqual({ data: { best: { slug: 'teapot' } } });
    }
    expect(fieldsOf(service.supergraph.schema, 'Query')).toEqual(['best', 'product', 'products']);
    expect(fieldsOf(service.supergraph.schema, 'Product')).toEqual(['id', 'name', 'slug', 'stars']);
  });

  it('may use @Visibility', async () => {
    @Resolver(() => RatedProduct)
    class Margins {
      @Visibility('staff') @ResolveField(() => Int) margin() {}
    }
    const { service } = await bootGraph(
      { catalog, ratings: { module: moduleOf([RatingsResolver, Margins]) } },
      { composition: { visibilityProfiles: ['public', 'staff'] } },
    );
    expect(fieldsOf(service.supergraph.schemaFor('staff'), 'Product')).toContain('margin');
    expect(fieldsOf(service.supergraph.schemaFor('public'), 'Product')).not.toContain('margin');
  });

  it('is refused if it relies on the gateway for authorisation', async () => {
    @Resolver(() => RatedProduct)
    class Guarded {
      @Directive('@authenticated') @ResolveField(() => Int) cost() {}
    }
    await expect(
      bootGraph({ catalog, ratings: { module: moduleOf([RatingsResolver, Guarded]) } }),
    ).rejects.toMatchObject({
      faults: [{ message: expect.stringContaining('@authenticated') }],
    });
  });
});
