// A `@stitch` root field: its SDL, its config and its resolver.
import { print, type GraphQLResolveInfo } from 'graphql';
import type { Feature } from '../features.js';
import { keyInputs, requiredInputs, type LookupInput } from '../graph/lookups.js';
import { printSelections, type Location, type Lookup, type Row } from '../graph/model.js';
import { Random } from '../random.js';
import { findRow, reportRepeats } from './find-row.js';
import { canonical, serialise } from './leaves.js';
import { block, union } from './sdl.js';
import type { Visit } from './visit.js';

type Entry = Lookup['entries'][number];

const TYPENAME: LookupInput = { name: 'kind', path: ['__typename'], leaf: 'String', wrap: '#' };
const CONSTANTS = {
  definition: 'shop: String!, grade: Tier!, options: JSON',
  template: `shop: 'main "street"', grade: GOLD, options: { depth: [1, 2.5], live: true }`,
  values: canonical(['main "street"', 2, { depth: [1, 2.5], live: true }]),
};

/** The arguments of each `@stitch` on the field. */
export function stitchesOf(lookup: Lookup, location: Location) {
  const stitches = lookup.entries.map((entry) => {
    const inputs = inputsOf(lookup, entry, location);
    const pairs = inputs.map(({ name, path }) => `${name}: $.${path.join('.')}`).join(', ');
    const template = lookup.style === 'arguments' ? pairs : `by: { ${pairs} }`;
    const constants = lookup.constants ? `, ${CONSTANTS.template}` : '';
    return {
      key: printSelections(entry.key.selections),
      ...(lookup.style !== 'inferred' && { arguments: template + constants }),
      ...(lookup.namesTypes && { typeName: entry.type.name }),
    };
  });
  return [...new Map(stitches.map((stitch) => [canonical(stitch), stitch])).values()];
}

export function printLookupField(lookup: Lookup, location: Location): string {
  const { name, list, style, result, declared } = lookup;
  const argument = (name: string, type: string) => `${name}: ${list ? `[${type}!]!` : `${type}!`}`;
  const inputs = allInputsOf(lookup, location);
  const args = {
    // An argument is inferred if it is the only one, or else by the key's name.
    inferred: list
      ? argument('wanted', inputs[0].leaf)
      : `live: Boolean, ${argument(inputs[0].name, inputs[0].leaf)}`,
    arguments: inputs.map((input) => argument(input.name, input.leaf)).join(', '),
    object: argument('by', `${name}Key`),
    json: argument('by', 'JSON'),
  }[style];
  const constants = lookup.constants ? `, ${CONSTANTS.definition}` : '';
  const type = list ? `[${result}${lookup.nonNullItems ? '!' : ''}]!` : result;

  const directives = (declared === 'config' ? [] : stitchesOf(lookup, location)).map((stitch) => {
    const given = { ...stitch, ...(declared === 'internal' && { internal: true }) };
    const printed = Object.entries(given).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    return ` @stitch(${printed.join(', ')})`;
  });
  return `${name}(${args}${constants}): ${type}${directives.join('')}`;
}

export function printLookupTypes(lookup: Lookup, location: Location): string[] {
  const fields = allInputsOf(lookup, location).map(
    ({ name, leaf, wrap }) => `${name}: ${wrap.replace('#', leaf)}`,
  );
  return [
    lookup.style === 'object' && block(`input ${lookup.name}Key`, fields),
    lookup.union && union(lookup.result, lookup.union),
  ];
}

export function lookupResolver(lookup: Lookup, location: Location) {
  const inputs = allInputsOf(lookup, location);
  const features = featuresOf(lookup);

  const find = (item, visit: Visit): Row | null => {
    const sent = {};
    for (const { name, path, leaf } of inputs) {
      if (item[name] === undefined) continue;
      const value = lookup.style === 'json' ? item[name] : serialise(leaf, item[name]);
      sent[path[0]] = path.length > 1 ? { [path[1]]: value } : value;
    }
    const entries = lookup.entries.filter(({ type }) => (item.kind ?? type.name) === type.name);
    return findRow(entries, sent, location, visit);
  };

  return (_root, args, visit: Visit, info: GraphQLResolveInfo) => {
    for (const feature of features) visit.reached.add(feature);
    if (lookup.constants && canonical([args.shop, args.grade, args.options]) !== CONSTANTS.values) {
      visit.violations.push(`${lookup.name} got the wrong constants: ${canonical(args)}`);
    }
    const items = itemsOf(lookup, inputs, args);
    if (!lookup.list) {
      reportRepeatedCall(items[0], visit, info);
      return find(items[0], visit);
    }
    reportRepeats(lookup.name, items, visit);
    const rows = items.map((item) => find(item, visit));
    if (!lookup.shuffled) return rows;
    if (rows.includes(null)) visit.reached.add('lookup: misses omitted');
    return new Random(canonical(items)).shuffle(rows.filter(Boolean));
  };
}

/** One record of inputs for each object that was asked for. */
function itemsOf({ style, list }: Lookup, inputs: LookupInput[], args): object[] {
  if (style === 'object' || style === 'json') return list ? args.by : [args.by];
  if (!list) return [Object.fromEntries(inputs.map(({ name }) => [name, args[name]]))];
  if (style === 'inferred') return args.wanted.map((value) => ({ [inputs[0].name]: value }));
  return args[inputs[0].name].map((_, index) =>
    Object.fromEntries(inputs.map(({ name }) => [name, args[name][index]])),
  );
}

/** The single lookups made so far in each execution, which its variables stand for. */
const singleLookups = new WeakMap<object, Set<string>>();

function reportRepeatedCall(item: object, visit: Visit, info: GraphQLResolveInfo): void {
  const made = singleLookups.get(info.variableValues) ?? new Set();
  const call = `${info.fieldName}(${canonical(item)}) ${print(info.fieldNodes[0].selectionSet)}`;
  if (made.has(call)) visit.violations.push(`One call has this lookup twice: ${call}`);
  singleLookups.set(info.variableValues, made.add(call));
}

function inputsOf(lookup: Lookup, { type, key }: Entry, location: Location): LookupInput[] {
  const typename = lookup.sendsTypename ? [TYPENAME] : [];
  return [...keyInputs(type, key), ...typename, ...requiredInputs(type, location)];
}

function allInputsOf(lookup: Lookup, location: Location): LookupInput[] {
  const inputs = lookup.entries.flatMap((entry) => inputsOf(lookup, entry, location));
  return [...new Map(inputs.map((input) => [input.name, input])).values()];
}

function featuresOf(lookup: Lookup): Feature[] {
  const isAbstract = lookup.result !== lookup.entries[0].type.name;
  const features: (Feature | false)[] = [
    lookup.list ? 'lookup: list' : 'lookup: single',
    lookup.style === 'inferred' ? 'lookup: inferred argument' : 'lookup: template',
    lookup.style === 'json' && 'lookup: template into a custom scalar',
    lookup.constants && 'lookup: template with constants',
    isAbstract && (lookup.namesTypes ? 'lookup: abstract with typeName' : 'lookup: abstract'),
    lookup.namesTypes && lookup.entries.length > 1 && 'lookup: several @stitch on a field',
    lookup.shuffled && 'lookup: shuffled',
    lookup.declared === 'config' && 'lookup: static config',
    lookup.declared === 'internal' && 'lookup: internal',
  ];
  return features.filter((feature) => feature !== false);
}
