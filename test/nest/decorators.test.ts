import {
  Args,
  ArgsType,
  Directive,
  Field,
  ID,
  InputType,
  Int,
  ObjectType,
  Parent,
  Query,
  registerEnumType,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Computed, Stitch, Visibility, visibleTo } from 'nestjs-stitching';
import { bootGraph, fieldsOf, moduleOf } from './support/apps.js';
import { CatalogModule } from './support/shop.js';

const catalog = { module: CatalogModule };

describe('@Stitch', () => {
  @ObjectType('Product')
  class Labelled {
    @Field(() => ID) id!: string;
    @Field() name!: string;
    @Field() label!: string;
  }

  it('repeats, hides an internal lookup, and keeps text as text', async () => {
    @Resolver()
    class Labels {
      @Stitch({
        key: 'id',
        arguments: 'id: $.id, text: "a \\") @deprecated(reason: \\"\\\\ #"',
        internal: true,
      })
      @Query(() => Labelled)
      @Stitch({ key: 'name', arguments: "name: $.name,\ntext: 'by name'", internal: true })
      labelled(
        @Args('text') label: string,
        @Args('id', { type: () => ID, nullable: true }) id: string,
        @Args('name', { nullable: true }) name: string,
      ) {
        return { id, name, label };
      }
    }
    const { run, service } = await bootGraph({ catalog, labels: { module: moduleOf([Labels]) } });
    const { lookups } = service.supergraph.model.locations.get('labels')!.types.get('Product')!;

    expect(lookups).toHaveLength(2);
    expect(JSON.stringify(lookups)).toContain(JSON.stringify('a ") @deprecated(reason: "\\ #'));
    expect(fieldsOf(service.supergraph.schema, 'Query')).toEqual(['product', 'products']);
    expect(await run('{ product(id: 1) { label } }')).toEqual({
      data: { product: { label: expect.any(String) } },
    });
  });

  it('needs a key', () => {
    expect(() => Stitch('id' as never)).toThrow("@Stitch({ key: 'id' })");
  });
});

describe.each([
  ['their default names', {}],
  [
    'other names',
    { stitchDirective: 'merge', visibilityDirective: 'audience', computedDirective: 'needs' },
  ],
])('directives under %s', (_names, composition) => {
  it('@Computed fetches what a field needs first', async () => {
    @InputType()
    class SlugKey {
      @Field(() => ID) id!: string;
      @Field({ nullable: true }) name?: string;
    }
    @ObjectType('Product')
    class Slugged {
      @Field(() => ID) id!: string;
    }
    @Resolver(() => Slugged)
    class Slugs {
      @Stitch({ key: 'id', arguments: 'keys: { id: $.id, name: $.name }' })
      @Query(() => [Slugged])
      slugged(@Args('keys', { type: () => [SlugKey] }) keys: SlugKey[]) {
        return keys;
      }
      @Computed('name')
      @ResolveField(() => String)
      slug(@Parent() { id, name }) {
        return `${id}-${name.toLowerCase()}`;
      }
    }
    const { run } = await bootGraph(
      { catalog, slugs: { module: moduleOf([Slugs]) } },
      { composition },
    );
    expect(await run('{ products { slug } }')).toEqual({
      data: { products: [{ slug: '1-kettle' }, { slug: '2-teapot' }] },
    });
  });

  it('@Visibility hides types, fields, arguments, input fields and enum values', async () => {
    const Stage = { LIVE: 'live', SECRET_DRAFT: 'draft' };
    registerEnumType(Stage, {
      name: 'Stage',
      valuesMap: { SECRET_DRAFT: { directives: [visibleTo('staff')] } },
    });
    @Visibility('staff')
    @ObjectType()
    class SecretAudit {
      @Field() by!: string;
    }
    @ObjectType()
    class Page {
      @Field(() => Stage) stage!: string;
      @Field() audit!: SecretAudit;
      @Visibility('staff') @Field() secretNote!: string;
      @Directive('@cached') @Field() secretDeclared!: string;
    }
    @InputType()
    class Filter {
      @Field() title!: string;
      @Visibility('staff') @Field({ nullable: true }) secretAuthor?: string;
    }
    @ArgsType()
    class Paging {
      @Field(() => Int, { nullable: true }) first?: number;
      @Visibility('staff') @Field(() => Int, { nullable: true }) secretSkip?: number;
    }
    @Resolver(() => Page)
    class Pages {
      @Query(() => [Page])
      pages(
        @Args('filter') _filter: Filter,
        @Args() _paging: Paging,
        @Visibility('staff') @Args('secretBefore', { nullable: true }) _before: string,
        @Args('secretAfter', { nullable: true }) @Visibility('staff') _after: string,
      ) {}
      @Visibility('staff') @Query(() => Int) secretCount() {}
      @Visibility('staff') @ResolveField(() => Int) secretViews() {}
      @Visibility('staff') @ResolveField() secretDeclared() {}
    }
    const { service } = await bootGraph(
      { pages: { module: moduleOf([Pages]) } },
      { composition: { ...composition, visibilityProfiles: ['public', 'staff'] } },
    );
    const secrets = (visibilityProfile) =>
      new Set(service.supergraph.toSDL({ visibilityProfile }).match(/secret\w+/gi));
    expect(secrets('staff').size).toBe(10);
    expect(secrets('public')).toEqual(new Set());
  });
});

it('refuses @Visibility on a whole @ArgsType, and profiles in an array', async () => {
  @ArgsType()
  class Range {
    @Field(() => Int) to!: number;
  }
  @Resolver()
  class Counter {
    @Query(() => Int) count(@Visibility('staff') @Args() _range: Range) {}
  }
  await expect(bootGraph({ counter: { module: moduleOf([Counter]) } })).rejects.toThrow(
    'Counter.count has @Visibility on a whole @ArgsType',
  );
  expect(() => Visibility(['staff'] as never)).toThrow('one by one');
});
