import type { GraphQLSchema } from 'graphql';
import type { Coordinate } from '../model.js';
import { DEFINITIONS, type FormatArguments, type FormatDirective } from './format.js';
import { printUse, printValue } from './print-value.js';

const NAMES = Object.keys(DEFINITIONS) as FormatDirective[];

/** The format's directives, gathered for each element of a schema that is about to be printed. */
export class Marks {
  readonly #marks = new Map<Coordinate, [name: FormatDirective, text: string][]>();
  readonly #printed = new Set<FormatDirective>();
  readonly #prefix: string;

  constructor(schema: GraphQLSchema) {
    // The user's directives keep their names, and the format's step aside together.
    let prefix = '';
    while (NAMES.some((name) => schema.getDirective(prefix + name))) prefix += 'stitching__';
    this.#prefix = prefix;
  }

  /** Puts a directive on an element. Arguments that are `false` or `undefined` go unsaid. */
  add<N extends FormatDirective>(coordinate: Coordinate, name: N, args: FormatArguments[N]): void {
    const printed = Object.entries(args)
      .filter(([, value]) => value !== undefined && value !== false)
      .map(([argument, value]) => `${argument}: ${printValue(value)}`);
    const marks = this.#marks.get(coordinate) ?? [];
    marks.push([name, printUse(this.#prefix + name, printed)]);
    this.#marks.set(coordinate, marks);
  }

  /** The directives to print on an element. */
  on(coordinate: Coordinate): string[] {
    const marks = this.#marks.get(coordinate) ?? [];
    for (const [name] of marks) this.#printed.add(name);
    return marks.map(([, text]) => text);
  }

  /** Defines the directives that were printed. That of `@visibility` names the profiles. */
  printDefinitions(profiles: readonly string[]): string {
    const definitions = {
      ...DEFINITIONS,
      visibility: DEFINITIONS.visibility.replace(')', () => ` = ${printValue(profiles)})`),
    };
    return NAMES.filter(
      (name) => this.#printed.has(name) || (name === 'visibility' && profiles.length > 0),
    )
      .map((name) => `directive @${this.#prefix}${name}${definitions[name]}`)
      .join('\n');
  }
}
