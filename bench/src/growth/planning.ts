import { cpuPerRun } from '../harness/cpu.js';
import { withResolvers } from '../shop/schemas.js';
import { clientOver } from '../subjects/client.js';

const LOCATIONS = 50;
const FIELDS = 200;
const FIELDS_PER_ROOT = 19;

const range = (length: number) => [...Array(length).keys()];

/** One type whose fields are each in `sharedBy` of 50 locations, and none where queries start. */
export function planning(sharedBy: number) {
  const schemas = range(LOCATIONS).map((at) => {
    const held = range(FIELDS).filter((field) => (field * 7 + at) % LOCATIONS < sharedBy);
    const sdl = `
      type Query { itemsIn${at}(ids: [ID!]!): [Item]! @stitch(key: "id") }
      type Item { id: ID!, ${held.map((field) => `field${field}: Int`).join(', ')} }`;
    return [`location${at}`, withResolvers(sdl, [])];
  });
  const start = withResolvers('type Query { item: Item } type Item { id: ID! }', []);
  const client = clientOver({ start, ...Object.fromEntries(schemas) });
  let serial = 0;

  return {
    /** Parsing and planning an operation with this many fields, under a new name each time. */
    cpu(fields: number, durationMs: number) {
      const roots = range(fields / (FIELDS_PER_ROOT + 1)).map((root) => {
        const selected = range(FIELDS_PER_ROOT).map((i) => `field${(root * 3 + i * 11) % FIELDS}`);
        return `item${root}: item { ${selected.join(' ')} }`;
      });
      const selection = roots.join(' ');
      return cpuPerRun(durationMs, () =>
        client.plan({ query: `query Plan${serial++} { ${selection} }`, validate: false }),
      );
    },
  };
}
