import { HttpExecutable, StitchingClient } from 'nestjs-stitching/core';

// The package is missed before any connection is made, so nothing need listen here.
const url = 'http://127.0.0.1:0/graphql';
const executable = new HttpExecutable({ url, subscriptions: { protocol: process.argv[2] } });
const client = new StitchingClient({
  locations: {
    clock: { schema: 'type Query { now: Int } type Subscription { tick: Int }', executable },
  },
  errorHooks: [{ onError: (error) => console.log(error.originalError.message) }],
});
await client.subscribe({ query: 'subscription { tick }' });
await executable.close();
