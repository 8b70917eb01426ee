import { Module } from '@nestjs/common';
import { StockResolver } from './stock.resolver.js';
import { StockService } from './stock.service.js';

@Module({ providers: [StockResolver, StockService] })
export class StockModule {}
