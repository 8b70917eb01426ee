const { StitchingClient } = require('nestjs-stitching/core');
const { locations } = require('./stitching.config.cjs');

new StitchingClient({ locations })
  .execute({ query: '{ products { name inStock } }' })
  .then((result) => console.log(JSON.stringify(result)));
