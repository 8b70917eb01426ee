import { StitchingClient } from 'nestjs-stitching/core';

// @ts-expect-error A location needs a schema. This line fails if the types have become `any`.
new StitchingClient({ locations: { catalog: {} } });
