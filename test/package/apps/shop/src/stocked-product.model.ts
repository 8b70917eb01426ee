import { Field, ID, ObjectType } from '@nestjs/graphql';

@ObjectType('Product')
export class StockedProduct {
  @Field(() => ID)
  id: string;

  @Field()
  inStock: number;
}
