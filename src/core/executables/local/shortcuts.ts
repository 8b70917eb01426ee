import type { GraphQLFieldResolver } from 'graphql';

export type Resolver = GraphQLFieldResolver<unknown, unknown>;

const shortcuts = new WeakMap<Resolver, Resolver>();

/** Names a quicker function with the same outcome, for compiled documents to call instead. */
export function offerShortcut(resolver: Resolver, shortcut: Resolver): void {
  shortcuts.set(resolver, shortcut);
}

export function quickest(resolver: Resolver): Resolver {
  return shortcuts.get(resolver) ?? resolver;
}
