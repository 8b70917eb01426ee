import { getNullableType, isEnumType, isInputObjectType, isListType, isNonNullType } from 'graphql';
import type { GraphQLInputType } from 'graphql';
import type { Feature } from '../features.js';
import type { Random } from '../random.js';

/** Is in every string that travels as a variable's value, and in nothing else. */
export const SECRET = 'top-secret';

/** Names of the kind that the engine gives to its own variables. */
const NAMES = [
  'id',
  'representations',
  '_0',
  '_representations_0',
  '_wanted_0',
  '_by_0',
  '_by_0_0',
  '_id_0',
];

/** Values of the scalars, as JSON. The literals of all but `JSON` read the same. */
const SAMPLES: Record<string, unknown[]> = {
  Int: [0, 1, -7, 2147483647],
  Boolean: [true, false],
  String: ['', 'plain', 'a "quoted" \\ $word } #', 'line\nbreak \u2028 \u{1f9f5}'],
  ID: ['x1', 7],
  Date: ['2001-02-03T04:05:06.000Z', '1970-01-01T00:00:00.000Z'],
  Big: [0, Number.MAX_SAFE_INTEGER],
  JSON: [false, 1.5, 'text', [1, [null]]],
};

interface Variable {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly isRequired: boolean;
  readonly default?: string;
  /** Whether it stands where null is an error, though its own type may allow null. */
  refusesNull: boolean;
}

/** Writes the input values of one operation, and keeps the variables that they use. */
export class Inputs {
  private readonly variables: Variable[] = [];

  constructor(
    private readonly random: Random,
    private readonly reached: Set<Feature>,
  ) {}

  /** A literal or a variable. `inside` is what a variable here would show. */
  write(
    type: GraphQLInputType,
    { hasDefault = false, inside = undefined as Feature } = {},
  ): string {
    if (!this.random.chance(0.4)) return this.literal(type, 0, true);
    if (inside) this.reached.add(inside);
    return this.variable(type, hasDefault);
  }

  variable(position: GraphQLInputType, hasDefault = false): string {
    const { random } = this;
    const type = getNullableType(position);
    const isStrict = isNonNullType(position);
    const fits = (it: Variable) =>
      String(it.type) === String(type) && (!isStrict || hasDefault || it.isRequired || it.default);
    const variable =
      (random.chance(0.4) && this.variables.find(fits)) ||
      this.declare(type, isStrict && !hasDefault);
    variable.refusesNull ||= isStrict;
    if (variable.isRequired && !isStrict) this.reached.add('variables: stricter than their place');
    return `$${variable.name}`;
  }

  definitions(): string {
    const printed = this.variables.map(
      (it) =>
        `$${it.name}: ${it.type}${it.isRequired ? '!' : ''}${it.default ? ` = ${it.default}` : ''}`,
    );
    return printed.length > 0 ? `(${printed.join(', ')})` : '';
  }

  /** One set of values for the variables. */
  values(): Record<string, unknown> {
    const { random, reached } = this;
    const values = {};
    for (const variable of this.variables) {
      if (!variable.isRequired && random.chance(0.35)) {
        reached.add(variable.default ? 'variables: default' : 'variables: absent');
      } else if (!variable.isRequired && !variable.refusesNull && random.chance(0.2)) {
        reached.add('variables: null');
        values[variable.name] = null;
      } else {
        values[variable.name] = this.json(variable.type, 0);
        if (values[variable.name] === false) reached.add('variables: false');
      }
    }
    return values;
  }

  private declare(type: GraphQLInputType, needsValue: boolean): Variable {
    const { random, variables } = this;
    const wanted = random.chance(0.3) && random.pick(NAMES);
    const isFree = wanted && !variables.some(({ name }) => name === wanted);
    const isRequired = random.chance(needsValue ? 0.6 : 0.25);
    const hasDefault = !isRequired && (needsValue || random.chance(0.35));
    variables.push({
      name: isFree ? wanted : `v${variables.length}`,
      type,
      isRequired,
      default: hasDefault ? this.present(type, 0, false) : undefined,
      refusesNull: false,
    });
    return variables.at(-1);
  }

  private literal(type: GraphQLInputType, depth: number, mayVary: boolean): string {
    if (!isNonNullType(type) && this.random.chance(0.1)) return 'null';
    return this.present(getNullableType(type), depth, mayVary);
  }

  /** A literal that is not null. If it `mayVary`, its parts may be variables. */
  private present(type: GraphQLInputType, depth: number, mayVary: boolean): string {
    const { random } = this;
    const part = (partType: GraphQLInputType, inside: Feature) => {
      if (!mayVary || !random.chance(0.35)) return this.literal(partType, depth + 1, mayVary);
      this.reached.add(inside);
      return this.variable(partType);
    };
    if (isListType(type)) {
      // One item stands for a list of one.
      if (random.chance(0.15)) return this.present(getNullableType(type.ofType), depth, mayVary);
      return `[${random.times(0, 2, () => part(type.ofType, 'variables: in a list')).join(', ')}]`;
    }
    if (isInputObjectType(type)) {
      const fields = this.someFields(type, depth).map(
        (field) => `${field.name}: ${part(field.type, 'variables: in an input object')}`,
      );
      return `{${fields.join(', ')}}`;
    }
    if (isEnumType(type)) return random.pick(type.getValues()).name;
    if (String(type) === 'JSON' && depth === 0 && random.chance(0.5)) {
      return `{__typename: "Book", inner: [${part(type, 'variables: in a custom scalar')}, 1]}`;
    }
    return JSON.stringify(random.pick(SAMPLES[String(type)]));
  }

  private json(type: GraphQLInputType, depth: number): unknown {
    const { random } = this;
    const part = (partType: GraphQLInputType) =>
      !isNonNullType(partType) && random.chance(0.15)
        ? null
        : this.json(getNullableType(partType), depth + 1);
    if (isListType(type)) {
      if (random.chance(0.15)) return this.json(getNullableType(type.ofType), depth);
      return random.times(0, 2, () => part(type.ofType));
    }
    if (isInputObjectType(type)) {
      return Object.fromEntries(this.someFields(type, depth).map((it) => [it.name, part(it.type)]));
    }
    if (isEnumType(type)) return random.pick(type.getValues()).name;
    const sample = random.pick(SAMPLES[String(type)]);
    if (String(type) === 'JSON' && random.chance(0.5)) return { __typename: SECRET, sample };
    return String(type) === 'String' && sample ? `${sample} ${SECRET}` : sample;
  }

  private someFields(type, depth: number) {
    return this.random.some<{ name: string; type: GraphQLInputType }>(
      Object.values(type.getFields()),
      0,
      depth < 2 ? 3 : 0,
    );
  }
}
