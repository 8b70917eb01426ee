import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Money } from './money.scalar.js';

@ObjectType()
export class Product {
  @Field(() => ID)
  id: string;

  @Field()
  name: string;

  @Field(() => Money)
  price: Money;
}
