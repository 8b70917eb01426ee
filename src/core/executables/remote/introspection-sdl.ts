import {
  buildClientSchema,
  Kind,
  parse,
  parseConstValue,
  print,
  printSchema,
  visit,
  type IntrospectionQuery,
} from 'graphql';

/**
 * `printSchema` throws on a custom scalar's default if that is an object or a list, and rounds long
 * numbers. So defaults pass it by: each is taken out before, and put back as the service wrote it.
 */
export function sdlFromIntrospection({ __schema: schema }: IntrospectionQuery): string {
  const defaults = new Map<string, string>();
  const takeDefaults = (value: unknown, path: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => takeDefaults(item, path));
    if (typeof value !== 'object' || value === null) return value;
    const { defaultValue, ...rest } = value as Record<string, unknown>;
    const own = typeof rest.name === 'string' ? `${path}.${rest.name}` : path;
    if (typeof defaultValue === 'string') defaults.set(own, defaultValue);
    return Object.fromEntries(Object.entries(rest).map(([k, v]) => [k, takeDefaults(v, own)]));
  };
  const bare = {
    ...schema,
    types: takeDefaults(schema.types, ''),
    directives: takeDefaults(schema.directives ?? [], '@'),
  } as IntrospectionQuery['__schema'];
  const sdl = printSchema(buildClientSchema({ __schema: bare }, { assumeValid: true }));

  const restored = visit(parse(sdl, { noLocation: true }), {
    InputValueDefinition(node, _key, _parent, _path, ancestors) {
      const owners = ancestors.flatMap((owner) => ('name' in owner && owner.name ? [owner] : []));
      const names = [...owners, node].map(({ name }) => `.${name?.value}`).join('');
      const text = defaults.get(
        owners[0]?.kind === Kind.DIRECTIVE_DEFINITION ? `@${names}` : names,
      );
      return text === undefined ? undefined : { ...node, defaultValue: parseConstValue(text) };
    },
  });
  return print(restored);
}
