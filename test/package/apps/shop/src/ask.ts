import type { INestApplication } from '@nestjs/common';

export const QUERY = '{ products(under: "30.00") { name price inStock stars } }';

/** Starts an app, sends it the query over HTTP, and stops it. */
export async function ask(app: INestApplication): Promise<string> {
  await app.listen(0, '127.0.0.1');
  try {
    const response = await fetch(`${await app.getUrl()}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: QUERY }),
    });
    return await response.text();
  } finally {
    await app.close();
  }
}
