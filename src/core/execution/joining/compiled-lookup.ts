import type { Data } from '../../data.js';
import type { PlaceField, StepLookup } from '../../planning/plan.js';
import type { LookupArgument } from '../../supergraph/model.js';
import type { ShapeField } from '../shaping/shape.js';
import { generateRead, generateRepresent, type Read } from './generated-access.js';
import { fingerprint, isWhole, readInput } from './inputs.js';
import { fillTemplate, hasInsertion } from './templates.js';

/** An argument of a lookup, ready to be built. */
export interface CompiledArgument extends LookupArgument {
  /** Whether each key has its own value. If not, `build` gives the same for any object. */
  readonly perKey: boolean;
  readonly build: Read;
}

/** Reads from objects what one step's lookup needs of them. */
export class CompiledLookup {
  readonly key: readonly ShapeField[];
  readonly requirements: readonly {
    readonly slot: string;
    readonly fields: readonly ShapeField[];
  }[];
  readonly arguments: readonly CompiledArgument[];
  /** The key's fields, and those of every requirement. */
  readonly inputs: readonly ShapeField[];
  /** The key, where that is one leaf, as it nearly always is. */
  private readonly leafKey: ShapeField | undefined;
  private readLeafKey: Read = (object) => object[this.leafKey!.slot];
  private readEcho: Read = (result) => result[this.plan.echo![0]!.slot];
  private represent = (object: Data): Data =>
    readInput(this.inputs, object, { __typename: this.plan.typeName });

  constructor(
    readonly plan: StepLookup,
    resolve: (fields: readonly PlaceField[]) => ShapeField[],
  ) {
    this.key = resolve(plan.key);
    this.requirements = (plan.requirements ?? []).map(({ slot, fields }) => ({
      slot,
      fields: resolve(fields),
    }));
    this.inputs = [...this.key, ...this.requirements.flatMap(({ fields }) => fields)];
    this.leafKey = this.key.length === 1 ? this.key.find(isLeaf) : undefined;
    this.arguments = plan.arguments.map((argument) => ({
      ...argument,
      perKey: hasInsertion(argument.template),
      build: this.builder(argument),
    }));
  }

  /** What tells an object's key from others, or `undefined` if it has no key to be looked up by. */
  identify(object: Data): unknown {
    if (this.leafKey) return fingerprint(this.readLeafKey(object) ?? undefined);
    const hasKey = this.plan.partialKeys
      ? this.key.some(({ slot, constant }) => constant === undefined && object[slot] != null)
      : isWhole(this.key, object);
    return hasKey ? fingerprint(Object.values(readInput(this.key, object))) : undefined;
  }

  /** The same for the key that a result repeats, or `undefined` if it repeats none. */
  identifyResult(result: Data): unknown {
    const first = this.readEcho(result);
    if (this.leafKey || first === undefined) return fingerprint(first);
    return fingerprint(this.plan.echo!.map(({ slot }) => result[slot]));
  }

  /** Swaps in generated code, where that is allowed. */
  optimize(): void {
    const { echo, typeName } = this.plan;
    if (this.leafKey) this.readLeafKey = generateRead(this.leafKey.slot) ?? this.readLeafKey;
    if (echo) this.readEcho = generateRead(echo[0]!.slot) ?? this.readEcho;
    if (this.inputs.every(isLeaf))
      this.represent = generateRepresent(typeName, this.inputs) ?? this.represent;
  }

  private builder({ template }: LookupArgument): Read {
    const path = 'insert' in template ? template.insert : undefined;
    if (path?.length === 0) return (object) => this.represent(object);
    if (path?.length === 1 && path[0] === this.leafKey?.name)
      return (object) => this.readLeafKey(object);
    return (object) => fillTemplate(template, this.represent(object));
  }
}

const isLeaf = ({ shape, constant }: ShapeField): boolean => !shape && constant === undefined;
