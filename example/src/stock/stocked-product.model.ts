import { Field, ID, Int, ObjectType } from '@nestjs/graphql';

/** What the warehouse knows of a product. It merges with the catalog's type of the same name. */
@ObjectType('Product')
export class StockedProduct {
  @Field(() => ID)
  id!: string;

  @Field(() => Int, { description: 'How many can be sent today.' })
  inStock!: number;
}
