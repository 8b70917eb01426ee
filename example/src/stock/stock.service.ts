import { EventEmitter, on } from 'node:events';
import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import type { StockedProduct } from './stocked-product.model.js';

@Injectable()
export class StockService {
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly counts = new Map([
    ['1', 12],
    ['2', 0],
    ['3', 140],
  ]);

  find(id: string): StockedProduct {
    return { id, inStock: this.counts.get(id) ?? 0 };
  }

  restock(id: string, quantity: number): StockedProduct {
    const count = this.counts.get(id);
    if (count === undefined) throw new NotFoundException(`There is no product ${id}.`);
    if (quantity < 1) throw new BadRequestException('The quantity must be at least 1.');

    this.counts.set(id, count + quantity);
    const product = this.find(id);
    this.events.emit('change', product);
    return product;
  }

  changes(): AsyncIterable<StockedProduct[]> {
    return on(this.events, 'change');
  }
}
