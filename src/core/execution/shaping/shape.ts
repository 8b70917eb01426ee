import {
  getNamedType,
  isEnumType,
  isListType,
  isNonNullType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import type { Place, PlaceField } from '../../planning/plan.js';

/** A place of the plan, with its references resolved and its fields' types read from the schema. */
export class Shape {
  readonly parents: (readonly [shape: Shape, slot: string])[] = [];
  /** The slots that hold the objects of other places. */
  readonly objectSlots = new Set<string>();
  /** By `__typename`. */
  readonly variants = new Map<string, readonly ShapeField[]>();
  /** The fields of every object, in a place that is not abstract. */
  fields: readonly ShapeField[] | undefined;

  constructor(readonly index: number) {}

  fieldsOf(object: { readonly __typename?: unknown }): readonly ShapeField[] | undefined {
    return this.fields ?? this.variants.get(object.__typename as string);
  }
}

export interface ShapeField {
  readonly name: string;
  readonly slot: string;
  /** Such as `Product.price`, for messages. */
  readonly coordinate: string;
  readonly wrapping: Wrapping;
  /** For `__typename`: the answer. */
  readonly constant: string | undefined;
  readonly shape: Shape | undefined;
  /** For an enum: the values that the client's schema has. A location may know more. */
  readonly values: ReadonlySet<unknown> | undefined;
  readonly fallbacks: readonly ShapeField[] | undefined;
}

/** The lists and non-nulls around a named type. */
export interface Wrapping {
  readonly required: boolean;
  readonly item: Wrapping | undefined;
}

/** The shapes of one plan. */
export class Shapes {
  readonly all: readonly Shape[];

  constructor(
    places: readonly Place[],
    private readonly wholeSchema: GraphQLSchema,
    private readonly clientSchema: GraphQLSchema,
  ) {
    this.all = places.map((_, index) => new Shape(index));
    for (const [index, { parents, abstract, variants }] of places.entries()) {
      const shape = this.at(index);
      for (const [parent, slot] of parents) {
        shape.parents.push([this.at(parent), slot]);
        this.at(parent).objectSlots.add(slot);
      }
      for (const { type, typeNames, fields } of variants) {
        const resolved = this.resolve(type, fields);
        if (!abstract) shape.fields = resolved;
        else for (const typeName of typeNames) shape.variants.set(typeName, resolved);
      }
    }
  }

  at(index: number): Shape {
    const shape = this.all[index];
    if (!shape) throw new Error(`The plan has no place ${index}.`);
    return shape;
  }

  resolve(typeName: string, fields: readonly PlaceField[]): ShapeField[] {
    const definitions = (this.wholeSchema.getType(typeName) as GraphQLObjectType).getFields();
    return fields.map(({ name, field, slot, place, fallbacks }) => {
      const type = field.startsWith('__') ? undefined : definitions[field]!.type;
      const leaf = type && this.clientSchema.getType(getNamedType(type).name);
      return {
        name,
        slot,
        coordinate: `${typeName}.${field}`,
        wrapping: type ? wrappingOf(type) : { required: field !== '__type', item: undefined },
        constant: field === '__typename' ? typeName : undefined,
        shape: place === undefined ? undefined : this.at(place),
        values: isEnumType(leaf) ? new Set(leaf.getValues().map((value) => value.name)) : undefined,
        fallbacks: fallbacks?.length ? this.resolve(typeName, fallbacks) : undefined,
      };
    });
  }
}

function wrappingOf(type: GraphQLOutputType): Wrapping {
  const required = isNonNullType(type);
  const nullable = required ? type.ofType : type;
  return { required, item: isListType(nullable) ? wrappingOf(nullable.ofType) : undefined };
}
