import { Kind, print } from 'graphql';

/** The directives that this package's decorators write, by their default names. */
export type OwnDirective = 'stitch' | 'visibility' | 'computed';

/** What each of those is called in a graph. */
export type DirectiveNames = Readonly<Record<OwnDirective, string>>;

type Value = string | boolean | readonly string[];

// A comment, so that ours can be told from an app's own directive of the same name.
const SIGNATURE = ' # nestjs-stitching';

/** A use of a directive, as SDL. Arguments that are `undefined` are left out. */
export function writeDirective(
  name: OwnDirective,
  args: Readonly<Record<string, Value | undefined>>,
): string {
  const written = Object.entries(args).flatMap(([argument, value]) =>
    value === undefined ? [] : `${argument}: ${writeValue(value)}`,
  );
  return `@${name}(${written.join(', ')})${SIGNATURE}`;
}

/** Gives a directive from `writeDirective` its name in the graph, and leaves any other as it is. */
export function renameDirective(sdl: string, names: DirectiveNames): string {
  if (!sdl.endsWith(SIGNATURE)) return sdl;
  return sdl.replace(/^@(\w+)/, (_use, name: OwnDirective) => `@${names[name]}`);
}

function writeValue(value: Value): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return print({ kind: Kind.STRING, value });
  return `[${value.map(writeValue).join(', ')}]`;
}
