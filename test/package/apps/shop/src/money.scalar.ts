import { Scalar, type CustomScalar } from '@nestjs/graphql';
import { valueFromASTUntyped, type ValueNode } from 'graphql';

export class Money {
  constructor(readonly cents: number) {}
}

@Scalar('Money', () => Money)
export class MoneyScalar implements CustomScalar<string, Money> {
  serialize(money: unknown): string {
    return ((money as Money).cents / 100).toFixed(2);
  }

  parseValue(text: unknown): Money {
    return new Money(Math.round(Number(text) * 100));
  }

  parseLiteral(literal: ValueNode): Money {
    return this.parseValue(valueFromASTUntyped(literal));
  }
}
