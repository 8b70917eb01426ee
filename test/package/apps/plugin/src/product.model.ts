import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Money } from './money.scalar.js';

@ObjectType()
export class Product {
  @Field(() => ID)
  id: string;

  /** As the label has it. */
  name: string;

  price: Money;
}
