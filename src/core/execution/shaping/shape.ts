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
import type { Slot } from '../faults.js';

/** A place of the plan, with its references resolved and its fields' types read from the schema. */
export class Shape {
  readonly parents: (readonly [shape: Shape, slot: string])[] = [];
  /** The places below, by the slot that holds their objects. */
  readonly children = new Map<string, Shape>();
  /** The slots of keys and requirements that the client's schema does not have. */
  readonly hiddenSlots = new Set<string>();
  /** By `__typename`. */
  readonly variants = new Map<string, readonly ShapeField[]>();
  /** The fields of every object, in a place that is not abstract. */
  fields: readonly ShapeField[] | undefined;

  constructor(readonly index: number) {}

  fieldsOf(object: { readonly __typename?: unknown }): readonly ShapeField[] | undefined {
    return this.fields ?? this.variants.get(object.__typename as string);
  }

  /** Whether a path from one of its objects leads through a field that the client must not know of. */
  hides(path: readonly Slot[]): boolean {
    const [slot, ...rest] = path.filter((each) => typeof each === 'string');
    return (
      slot !== undefined && (this.hiddenSlots.has(slot) || !!this.children.get(slot)?.hides(rest))
    );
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
        this.at(parent).children.set(slot, shape);
      }
      for (const { type, typeNames, fields } of variants) {
        const resolved = this.resolve(shape, type, fields);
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

  /** Resolves fields of the objects in `owner`. */
  resolve(owner: Shape, typeName: string, fields: readonly PlaceField[]): ShapeField[] {
    const definitions = (this.wholeSchema.getType(typeName) as GraphQLObjectType).getFields();
    const visible = (
      this.clientSchema.getType(typeName) as GraphQLObjectType | undefined
    )?.getFields();
    return fields.map(({ name, field, slot, place, fallbacks }) => {
      const type = field.startsWith('__') ? undefined : definitions[field]!.type;
      if (type && !visible?.[field]) owner.hiddenSlots.add(slot);
      const leaf = type && this.clientSchema.getType(getNamedType(type).name);
      return {
        name,
        slot,
        coordinate: `${typeName}.${field}`,
        wrapping: type ? wrappingOf(type) : { required: field !== '__type', item: undefined },
        constant: field === '__typename' ? typeName : undefined,
        shape: place === undefined ? undefined : this.at(place),
        values: isEnumType(leaf) ? new Set(leaf.getValues().map((value) => value.name)) : undefined,
        fallbacks: fallbacks?.length ? this.resolve(owner, typeName, fallbacks) : undefined,
      };
    });
  }
}

function wrappingOf(type: GraphQLOutputType): Wrapping {
  const required = isNonNullType(type);
  const nullable = required ? type.ofType : type;
  return { required, item: isListType(nullable) ? wrappingOf(nullable.ofType) : undefined };
}
