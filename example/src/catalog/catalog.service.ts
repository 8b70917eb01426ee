import { Injectable } from '@nestjs/common';
import type { Product } from './product.model.js';

@Injectable()
export class CatalogService {
  private readonly products: Product[] = [
    { id: '1', name: 'Kettle', price: 3900 },
    { id: '2', name: 'Teapot', price: 2400 },
    { id: '3', name: 'Cup', price: 800 },
  ];

  findAll(): Product[] {
    return this.products;
  }

  findByIds(ids: string[]): Product[] {
    return this.products.filter(({ id }) => ids.includes(id));
  }
}
