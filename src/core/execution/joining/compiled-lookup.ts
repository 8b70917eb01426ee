import type { Data } from '../../data.js';
import type { StepLookup } from '../../planning/plan.js';
import type { LookupArgument } from '../../supergraph/model.js';
import type { ShapeField, Shapes } from '../shaping/shape.js';
import { fingerprint, isWhole, readInput } from './inputs.js';
import { fillTemplate, hasInsertion } from './templates.js';

/** An argument of a lookup, ready to be built. */
export interface CompiledArgument extends LookupArgument {
  /** Whether each key has its own value. If not, `build` gives the same for any object. */
  readonly perKey: boolean;
  readonly build: (object: Data) => unknown;
}

/** Reads from objects what one step's lookup needs of them. */
export class CompiledLookup {
  readonly key: readonly ShapeField[];
  readonly requirements: readonly {
    readonly slot: string;
    readonly fields: readonly ShapeField[];
  }[];
  readonly arguments: readonly CompiledArgument[];
  /** The slot of the key, where that is one leaf, as it nearly always is. */
  private readonly onlySlot: string | undefined;

  constructor(
    readonly plan: StepLookup,
    type: string,
    shapes: Shapes,
  ) {
    this.key = shapes.resolve(type, plan.key);
    this.requirements = (plan.requirements ?? []).map(({ slot, fields }) => ({
      slot,
      fields: shapes.resolve(type, fields),
    }));
    const [first] = this.key;
    this.onlySlot = this.key.length === 1 && isLeaf(first!) ? first!.slot : undefined;
    this.arguments = plan.arguments.map((argument) => ({
      ...argument,
      perKey: hasInsertion(argument.template),
      build: this.builder(argument),
    }));
  }

  /** What tells an object's key from others, or `undefined` if it has no key to be looked up by. */
  identify(object: Data): unknown {
    if (this.onlySlot !== undefined) return fingerprint(object[this.onlySlot] ?? undefined);
    const hasKey = this.plan.partialKeys
      ? this.key.some(({ slot, constant }) => constant === undefined && object[slot] != null)
      : isWhole(this.key, object);
    return hasKey ? fingerprint(Object.values(readInput(this.key, object))) : undefined;
  }

  /** The same for the key that a result repeats, or `undefined` if it repeats none. */
  identifyResult(result: Data): unknown {
    const echo = this.plan.echo!;
    const first = result[echo[0]!.slot];
    if (first === undefined) return undefined;
    if (this.onlySlot !== undefined) return fingerprint(first);
    return fingerprint(echo.map(({ slot }) => result[slot]));
  }

  private builder({ template }: LookupArgument): CompiledArgument['build'] {
    if ('insert' in template && template.insert.length === 1) {
      const field = this.key.find(({ name }) => name === template.insert[0]);
      if (field && isLeaf(field)) return (object) => object[field.slot];
    }
    return (object) => fillTemplate(template, this.represent(object));
  }

  private represent(object: Data): Data {
    const representation = readInput(this.key, object, { __typename: this.plan.typeName });
    for (const { fields } of this.requirements) readInput(fields, object, representation);
    return representation;
  }
}

const isLeaf = ({ shape, constant }: ShapeField): boolean => !shape && constant === undefined;
