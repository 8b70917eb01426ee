import { GraphQLBoolean, GraphQLNonNull, GraphQLString, TypeNameMetaFieldDef } from 'graphql';
import { doTypesOverlap, getNamedType, isAbstractType, isCompositeType } from 'graphql';
import { isNullableType, isRequiredArgument, isUnionType } from 'graphql';
import type {
  GraphQLAbstractType,
  GraphQLCompositeType,
  GraphQLField,
  GraphQLSchema,
} from 'graphql';
import type { Feature } from '../features.js';
import type { Graph } from '../graph/model.js';
import type { Random } from '../random.js';
import { Inputs } from './inputs.js';
import { INTERNAL_NAMES, KEY_NAMES, PROTOTYPE_NAMES, featuresOfUse } from './use-features.js';
import { Scope, shapeOf, type FieldNode, type FragmentNode } from './scope.js';
import type { Lineage, Node } from './scope.js';

/** A valid operation, and the sets of values to run it with, in order. */
export interface Operation {
  readonly kind: 'query' | 'mutation' | 'subscription';
  readonly query: string;
  readonly variableSets: Record<string, unknown>[];
  readonly reached: ReadonlySet<Feature>;
}

const ALIASES = ['a', 'b', 'c', 'a', 'b', 'name', 'title', 'total'];
const CONDITION = new GraphQLNonNull(GraphQLBoolean);
const MAX_DEPTH = 5;

/** Where a selection set stands. */
interface Site {
  readonly type: GraphQLCompositeType;
  readonly scope: Scope;
  readonly above: Lineage;
  /** How many type conditions surround it, since the last field. */
  readonly conditions: number;
}

export function generateOperation(graph: Graph, schema: GraphQLSchema, random: Random): Operation {
  return new OperationBuilder(graph, schema, random).build();
}

class OperationBuilder {
  private readonly reached = new Set<Feature>();
  private readonly fragments: FragmentNode[] = [];
  private readonly inputs: Inputs;
  private readonly composites: GraphQLCompositeType[];
  /** The fields left to select. */
  private budget: number;

  constructor(
    private readonly graph: Graph,
    private readonly schema: GraphQLSchema,
    private readonly random: Random,
  ) {
    this.inputs = new Inputs(random, this.reached);
    this.budget = random.int(4, 24);
    this.composites = [...graph.objects, ...graph.abstracts].map(
      ({ name }) => schema.getType(name) as GraphQLCompositeType,
    );
  }

  build(): Operation {
    const { random, schema, inputs, reached } = this;
    const isSubscription = schema.getSubscriptionType() && random.chance(0.07);
    const kind = isSubscription ? 'subscription' : random.chance(0.15) ? 'mutation' : 'query';
    const type = schema.getRootType(kind as never);
    const root = { type, scope: new Scope(), above: [], conditions: 0 };

    const nodes = isSubscription ? [this.onlyField(root)] : this.selectionSet(root);
    const extra = kind === 'query' && random.chance(0.05) ? this.introspection() : '';
    const head = `${kind} ${random.chance(0.5) ? 'Probe' : ''}${inputs.definitions()}`;
    const query = [
      `${head} { ${printNodes(nodes)}${extra} }`,
      ...this.fragments.map(
        (it) => `fragment ${it.name} on ${it.on} { ${printNodes(it.children)} }`,
      ),
    ].join('\n');

    const variableSets = [inputs.values()];
    if (inputs.definitions()) variableSets.push(inputs.values());
    return { kind, query, variableSets, reached };
  }

  private selectionSet(site: Site): Node[] {
    const { random } = this;
    const isAbstract = isAbstractType(site.type);
    const wanted = random.int(isAbstract ? 2 : 1, site.above.length === 0 ? 3 : 4);
    const nodes: Node[] = isAbstract && random.chance(0.3) ? this.branches(site) : [];
    for (let tries = 0; nodes.length < wanted && tries < 8; tries++) {
      if (nodes.length > 0 && this.budget <= 0 && random.chance(0.5)) break;
      const fragmentChance = isUnionType(site.type) ? 0.85 : isAbstract ? 0.55 : 0.12;
      const isFragment =
        site.conditions < 3 && random.chance(fragmentChance / (site.conditions + 1));
      const node = isFragment ? this.fragment(site) : this.field(site);
      if (node) nodes.push(node);
    }
    if (nodes.length > 0) return nodes;
    return [this.select(site, TypeNameMetaFieldDef, site.scope.unusedName(), '')];
  }

  private field(site: Site): FieldNode | undefined {
    const { random } = this;
    const { type, scope } = site;
    const fields = this.fieldsAt(site);

    // A response name that is in use already is where merging goes wrong.
    const earlier = random.chance(0.3) && random.pick(random.pick([...scope.uses.values()]) ?? []);
    if (earlier) {
      const { responseName, parent, field, args } = earlier.node;
      const alike = fields.filter((it) => shapeOf({ field: it }) === shapeOf({ field }));
      const same = alike.find(({ name }) => name === field.name);
      if (same && parent === type) return this.select(site, same, responseName, args);
      const twin = random.pick(alike.filter((it) => !it.args.some(isRequiredArgument)));
      if (twin) return this.select(site, twin, responseName, '');
    }

    const field = (!random.chance(0.08) && this.pickField(type, fields)) || TypeNameMetaFieldDef;
    let responseName = random.chance(0.25) ? this.alias() : field.name;
    const args = this.args(field);
    // The arguments' variables are declared by now, so the field has to be selected somehow.
    if (args && scope.uses.has(responseName)) responseName = scope.unusedName();
    return this.select(site, field, responseName, args);
  }

  /** Two types' fields of one shape under one response name, each in its type's fragment. */
  private branches(site: Site): FragmentNode[] {
    const { random, schema } = this;
    const types = random.some(schema.getPossibleTypes(site.type as GraphQLAbstractType), 2);
    if (types.length < 2) return [];
    const [left, right] = types.map((type) =>
      this.fieldsAt({ ...site, type }).filter(({ args }) => !args.some(isRequiredArgument)),
    );
    const pairs = left.flatMap((a) =>
      right.filter((b) => shapeOf({ field: a }) === shapeOf({ field: b })).map((b) => [a, b]),
    );
    const links = pairs.filter(([{ type }]) => isCompositeType(getNamedType(type)));
    const nullable = pairs.filter(([{ type }]) => isNullableType(type));
    const pair = random.pick(random.chance(0.6) ? links : []) ?? random.pick(nullable) ?? [];
    const responseName = site.scope.unusedName();
    return pair.flatMap((field, index) => {
      const on = types[index];
      const child = this.select({ ...site, type: on }, field, responseName, '');
      return child ? { on, directives: '', children: [child] } : [];
    });
  }

  private fieldsAt({ type, above }: Site): GraphQLField<unknown, unknown>[] {
    const mayDescend = above.length < MAX_DEPTH && this.budget > 0;
    const all = isUnionType(type) ? [] : Object.values(type.getFields());
    return all.filter((it) => mayDescend || !isCompositeType(getNamedType(it.type)));
  }

  /** Fields that are hard to plan get two draws. */
  private pickField(type: GraphQLCompositeType, fields: GraphQLField<unknown, unknown>[]) {
    const model = this.graph.objects.find(({ name }) => name === type.name);
    const first = this.random.pick(fields);
    const isHard = first && model?.fields.get(first.name).features.length > 0;
    return isHard || !model ? first : this.random.pick(fields);
  }

  private onlyField(root: Site): FieldNode {
    const field = this.random.pick(Object.values(this.schema.getSubscriptionType().getFields()));
    const responseName = this.random.chance(0.3) ? this.random.pick(ALIASES) : field.name;
    return this.select(root, field, responseName, this.args(field), false);
  }

  private select(site: Site, field, responseName: string, args: string, mayBeSkipped = true) {
    const { type: parent, scope, above } = site;
    const bare: FieldNode = { responseName, parent, field, args, directives: '', children: [] };
    if (!scope.fits(bare, above)) return undefined;

    const lineage = [...above, parent];
    const others = scope.uses.get(responseName) ?? [];
    for (const it of featuresOfUse(this.graph, { node: bare, lineage }, others))
      this.reached.add(it);
    const node = { ...bare, directives: (mayBeSkipped ? this.conditions() : '') + this.mark() };
    scope.add(node, above);
    this.budget--;

    const type = getNamedType(node.field.type);
    if (isCompositeType(type)) {
      const below = { type, scope: scope.below(responseName), above: lineage, conditions: 0 };
      node.children.push(...this.selectionSet(below));
    }
    return node;
  }

  private fragment(site: Site): FragmentNode {
    const { random, schema, reached } = this;
    const applies = (type: GraphQLCompositeType) => doTypesOverlap(schema, type, site.type);
    const directives = this.conditions();
    if (directives) reached.add('conditions: on a fragment');

    const known = random.chance(0.5) && random.pick(this.fragments.filter(({ on }) => applies(on)));
    if (known && site.scope.fits(known, site.above)) {
      site.scope.add(known, site.above);
      reached.add('abstract: fragment spread twice');
      return { ...known, directives };
    }

    const on = random.chance(0.08)
      ? undefined
      : (random.pick(this.composites.filter(applies)) ?? site.type);
    const type = on ?? site.type;
    if (site.conditions > 0 && type !== site.type) reached.add('abstract: nested type conditions');
    const children = this.selectionSet({ ...site, type, conditions: site.conditions + 1 });
    if (!on || random.chance(0.7)) return { on, directives, children };
    this.fragments.push({ name: `F${this.fragments.length}`, on, directives, children });
    return this.fragments.at(-1);
  }

  private alias(): string {
    const pools = [ALIASES, ALIASES, ALIASES, KEY_NAMES, INTERNAL_NAMES, PROTOTYPE_NAMES];
    return this.random.pick(this.random.pick(pools));
  }

  private args(field: GraphQLField<unknown, unknown>): string {
    const given = field.args
      .filter((argument) => isRequiredArgument(argument) || this.random.chance(0.6))
      .map((argument) => {
        const hasDefault = argument.astNode.defaultValue !== undefined;
        return `${argument.name}: ${this.inputs.write(argument.type, { hasDefault })}`;
      });
    return given.length > 0 ? `(${given.join(', ')})` : '';
  }

  private conditions(): string {
    const { random, inputs } = this;
    if (!random.chance(0.08)) return '';
    const names = random.some(['skip', 'include'], 1, 2);
    if (names.length === 2) this.reached.add('conditions: @skip with @include');
    const value = (name: string) =>
      random.chance(0.6) ? inputs.variable(CONDITION) : random.chance(0.7) === (name === 'include');
    return names.map((name) => ` @${name}(if: ${value(name)})`).join('');
  }

  private mark(): string {
    if (!this.random.chance(0.02)) return '';
    const label = this.inputs.write(GraphQLString, { inside: 'variables: in a directive' });
    return ` @mark(label: ${label})`;
  }

  private introspection(): string {
    this.reached.add('roots: introspection beside fields');
    if (this.random.chance(0.5)) return ' __schema { queryType { name } }';
    return ` about: __type(name: "${this.random.pick(this.composites)}") { kind name }`;
  }
}

function printNodes(nodes: Node[]): string {
  const printed = nodes.map((node) => {
    const below = node.children.length > 0 ? ` { ${printNodes(node.children)} }` : '';
    if ('field' in node) {
      const alias = node.responseName === node.field.name ? '' : `${node.responseName}: `;
      return `${alias}${node.field.name}${node.args}${node.directives}${below}`;
    }
    if (node.name) return `...${node.name}${node.directives}`;
    return `...${node.on ? ` on ${node.on}` : ''}${node.directives}${below}`;
  });
  return printed.join(' ');
}
