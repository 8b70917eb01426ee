import { StitchingClient } from 'nestjs-stitching/core';
import { locations } from './stitching.config.cjs';

const client = new StitchingClient({ locations });
console.log(JSON.stringify(await client.execute({ query: '{ products { name inStock } }' })));
