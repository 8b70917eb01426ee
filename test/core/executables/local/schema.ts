import { buildSchema } from 'graphql';

/** A schema from SDL. `members` holds resolvers by type and field, and a type's own under `$`. */
export function schemaWith(sdl, members = {}) {
  const schema = buildSchema(sdl);
  for (const [name, { $, ...resolvers }] of Object.entries<Record<string, object>>(members)) {
    const type = Object.assign(schema.getType(name), $);
    for (const [field, resolve] of Object.entries(resolvers)) {
      type.getFields()[field].resolve = resolve;
    }
  }
  return schema;
}
