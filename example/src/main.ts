import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { ReviewsServiceModule } from './reviews-service/reviews-service.module.js';
import { sampleQuery } from './sample-query.js';

// The reviews service stands for one that another team runs. The shop knows only its address.
if (!process.env.REVIEWS_URL) {
  const reviews = await NestFactory.create(ReviewsServiceModule);
  reviews.enableShutdownHooks();
  await reviews.listen(0, '127.0.0.1');
  process.env.REVIEWS_URL = `${await reviews.getUrl()}/graphql`;
}

const shop = await NestFactory.create(AppModule);
shop.enableShutdownHooks();
await shop.listen(process.env.PORT ?? 3000, '127.0.0.1');

const url = `${await shop.getUrl()}/graphql`;
const query = sampleQuery.replace(/#.*/g, '').replace(/\s+/g, ' ').trim();
console.log(`
The shop is at ${url}. Open it in a browser, or try a query that crosses all three locations:

  curl ${url} -H 'content-type: application/json' -d '${JSON.stringify({ query })}'
`);
