import {
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  Kind,
  specifiedScalarTypes,
  type GraphQLOutputType,
  type TypeNode,
} from 'graphql';
import type { Template } from '../../supergraph/model.js';
import { insertionsOf, type Entries } from '../../supergraph/template.js';
import {
  builtInScalars,
  isRequired,
  itemTypeOf,
  listDepthOf,
  namedTypeOf,
  printType,
} from '../../supergraph/type-nodes.js';
import { inWords } from '../faults.js';
import type { Source, SourceField, SourceInputValue } from '../source.js';
import type { Insertable } from './representation.js';

/** A place in the lookup's arguments, and what the location expects there. */
interface Target {
  readonly label: string;
  readonly type: TypeNode;
  readonly isOptional: boolean;
}

/** The built-in scalars that accept a built-in scalar's serialised values. */
const acceptors: Readonly<Record<string, readonly string[]>> = {
  ID: ['ID', 'String'],
  String: ['ID', 'String'],
  Int: ['ID', 'Int', 'Float'],
  Float: ['Float'],
  Boolean: ['Boolean'],
};

/** Each reason why a location would refuse what a template builds, as the rest of a sentence. */
export function findTemplateProblems(
  entries: Entries,
  field: SourceField,
  representation: Insertable,
  source: Source,
): string[] {
  const checker = new TemplateChecker(representation, source);
  checker.checkArguments(entries, field);
  return checker.problems;
}

class TemplateChecker {
  readonly problems: string[] = [];

  constructor(
    private readonly representation: Insertable,
    private readonly source: Source,
  ) {}

  checkArguments(entries: Entries, field: SourceField): void {
    const inserts = (template: Template): boolean => insertionsOf(template).length > 0;
    if (!entries.some(([, template]) => inserts(template))) {
      this.problems.push('has arguments that never insert the key. Insert it, as in "id: $.id".');
    }
    const isListLookup = itemTypeOf(field.type) !== undefined;

    for (const [template, target] of this.#match(entries, field.args, '')) {
      const item = itemTypeOf(target.type);
      if (!isListLookup || !inserts(template)) {
        this.#check(template, target, true);
      } else if (item) {
        const isOptional = target.isOptional && item.kind !== Kind.NON_NULL_TYPE;
        this.#check(template, { label: target.label, type: item, isOptional });
      } else {
        this.problems.push(
          `returns a list, so it is given all keys at once, but its argument ${target.label} is ${printType(target.type)}. Make the argument a list, or return one object.`,
        );
      }
    }
  }

  #match(
    entries: Entries,
    inputs: ReadonlyMap<string, SourceInputValue>,
    prefix: string,
  ): [Template, Target][] {
    for (const input of inputs.values()) {
      if (!isRequired(input) || entries.some(([name]) => name === input.name)) continue;
      this.problems.push(
        `is given nothing for ${prefix}${input.name}, which is required. Add it to the lookup's arguments, or make it optional.`,
      );
    }
    return entries.flatMap(([name, template]): [Template, Target][] => {
      const input = inputs.get(name);
      const label = prefix + name;
      if (input) return [[template, { label, type: input.type, isOptional: !isRequired(input) }]];
      this.problems.push(
        `is given ${label}, which it does not take. Correct the lookup's arguments: there it takes ${inWords(inputs.keys())}.`,
      );
      return [];
    });
  }

  #check(template: Template, target: Target, isWholeArgument = false): void {
    if ('insert' in template) return this.#checkInsertion(template.insert, target, isWholeArgument);
    if ('list' in template) return this.#checkList(template.list, target);
    if ('object' in template) return this.#checkObject(template.object, target);

    const { constant } = template;
    if (Array.isArray(constant)) return this.#checkList(constant.map(asTemplate), target);
    if (typeof constant === 'object' && constant !== null) {
      const entries = Object.entries(constant).map(
        ([name, each]) => [name, asTemplate(each)] as const,
      );
      return this.#checkObject(entries, target);
    }
    if (!this.#acceptsConstant(constant, target.type)) {
      this.#mismatch(JSON.stringify(constant), target);
    }
  }

  #checkList(items: readonly Template[], target: Target): void {
    const type = itemTypeOf(target.type);
    if (!type) return this.#checkOpaque({ list: items }, 'a list', target);
    for (const item of items) this.#check(item, { label: target.label, type, isOptional: false });
  }

  #checkObject(entries: Entries, target: Target): void {
    const type = this.source.types.get(namedTypeOf(target.type));
    if (type?.kind !== 'input') return this.#checkOpaque({ object: entries }, 'an object', target);
    if (type.directives.some(({ name }) => name.value === 'oneOf') && entries.length !== 1) {
      this.problems.push(`is given ${entries.length} fields of the @oneOf ${type.name}. Give one.`);
    }
    for (const [template, inner] of this.#match(entries, type.inputFields, `${target.label}.`)) {
      this.#check(template, inner);
    }
  }

  /** A custom scalar takes any shape, so only the paths in it can be wrong. */
  #checkOpaque(template: Template, described: string, target: Target): void {
    if (!this.#isCustomScalar(target.type)) return this.#mismatch(described, target);
    for (const path of insertionsOf(template)) this.#find(path);
  }

  #checkInsertion(path: readonly string[], target: Target, isWholeArgument: boolean): void {
    const part = this.#find(path);
    if (part) this.#checkPart(part, ['$', ...path].join('.'), target, isWholeArgument);
  }

  #checkPart(part: Insertable, text: string, target: Target, isWholeArgument = false): void {
    if (part.isOccasional && !target.isOptional) {
      this.problems.push(
        `inserts ${text} into ${target.label}, which is required, but ${text} is left out when no selected field needs it. Make ${target.label} optional.`,
      );
    }
    const depth = part.type ? depthOf(part.type) : 0;
    if (isWholeArgument && depth < listDepthOf(target.type)) {
      this.problems.push(
        `returns one object, so it is given one key at a time, but its argument ${target.label} is a list. Return a list, or write [${text}].`,
      );
    }
    if (this.#isCustomScalar(target.type)) return;

    const described = part.type ? `${text} (${String(part.type)})` : text;
    if (depth > listDepthOf(target.type)) return this.#mismatch(described, target);
    if (part.parts.size > 0) return this.#checkComposite(part, text, target);
    if (part.type && !this.#acceptsLeaf(part.type, target.type)) this.#mismatch(described, target);
  }

  #checkComposite(part: Insertable, text: string, target: Target): void {
    const type = this.source.types.get(namedTypeOf(target.type));
    if (type?.kind !== 'input') return this.#mismatch(`the object ${text}`, target);
    const entries = Array.from(part.parts.keys(), (name) => [name, asTemplate(name)] as const);
    for (const [, inner] of this.#match(entries, type.inputFields, `${target.label}.`)) {
      const name = inner.label.slice(target.label.length + 1);
      const child = part.parts.get(name)!;
      // An object that is left out takes its fields with it.
      const isOccasional = child.isOccasional && !part.isOccasional;
      this.#checkPart({ ...child, isOccasional }, `${text}.${name}`, inner);
    }
  }

  #find(path: readonly string[]): Insertable | undefined {
    const text = ['$', ...path].join('.');
    let part = this.representation;
    for (const name of path) {
      const next = part.parts.get(name);
      if (part.type && depthOf(part.type) > 0) {
        this.problems.push(`inserts ${text}, which reaches into a list. Insert the whole list.`);
        return undefined;
      }
      if (!next) {
        this.problems.push(
          `inserts ${text}, which is neither in its key nor needed by a computed field. Add it to the key, or correct the path.`,
        );
        return undefined;
      }
      part = next;
    }
    return part;
  }

  #acceptsConstant(value: unknown, type: TypeNode): boolean {
    if (value === null) return type.kind !== Kind.NON_NULL_TYPE;
    const name = namedTypeOf(type);
    const own = this.source.types.get(name);
    if (own) return own.kind === 'scalar' || (typeof value === 'string' && own.values.has(value));
    try {
      specifiedScalarTypes.find((scalar) => scalar.name === name)?.parseValue(value);
      return true;
    } catch {
      return false;
    }
  }

  #acceptsLeaf(given: GraphQLOutputType, type: TypeNode): boolean {
    const named = getNamedType(given);
    const name = namedTypeOf(type);
    if (!isLeafType(named) || this.source.types.get(name)?.kind === 'input') return false;
    // What a custom scalar serialises to is not known here.
    if (!builtInScalars.has(named.name)) return true;
    return acceptors[named.name]!.includes(builtInScalars.has(name) ? name : 'String');
  }

  #isCustomScalar(type: TypeNode): boolean {
    return this.source.types.get(namedTypeOf(type))?.kind === 'scalar';
  }

  #mismatch(given: string, { label, type }: Target): void {
    this.problems.push(
      `is given ${given} for ${label}, which takes ${printType(type)}. Change the lookup's arguments, or that type.`,
    );
  }
}

function asTemplate(constant: unknown): Template {
  return { constant };
}

function depthOf(type: GraphQLOutputType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + depthOf(nullable.ofType) : 0;
}
