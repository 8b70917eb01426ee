// The data set. A value is a function of its object, field and arguments, so nothing is stored, and
// the whole schema and each location agree as long as they are asked the same thing.
import { GraphQLError } from 'graphql';
import { ROWS, isAbstract, isLeaf, type Field, type Row, type Selection } from '../graph/model.js';
import { Random, hash } from '../random.js';
import { canonical, randomLeafValue, serialise } from './leaves.js';

/** A field's value, with an `Error` in each place that fails. `version` counts changes of state. */
export function valueOf(field: Field, row: Row, args: object, version: number, inputs?: unknown) {
  if (field.keyValue) return field.keyValue(row);
  if (isAbsent(field, row)) return null;

  const given = field.args.length > 0 ? canonical(args) : '';
  const label = `${row.type.name}#${row.id}.${field.name}${given}`;
  const random = new Random(label);
  const state = field.stateful ? `@${version}` : '';
  const computed = field.requires ? ` of ${canonical(inputs)}` : '';

  const make = (wrap: string, at: string) => {
    if (field.fault && random.chance(0.25)) {
      return field.fault === 'null' ? null : failure(at, random);
    }
    const isNullable = !wrap.endsWith('!');
    if (isNullable && !field.neverNull && random.chance(0.2)) return null;
    if (wrap.startsWith('[')) {
      const item = itemWrap(wrap);
      return random.times(random.chance(0.1) ? 0 : 2, 3, (i) => make(item, `${at}[${i}]`));
    }
    if (isLeaf(field.target)) return randomLeafValue(field.target, at + state + computed, random);
    const type = random.pick(field.possible);
    return { type, id: type.kind === 'entity' ? random.int(0, ROWS - 1) : hash(at).toString(36) };
  };
  return make(field.wrap, label);
}

/** A field's value in one server, where a computed field reads its inputs for itself. */
export function wholeValueOf(field: Field, row: Row, args: object, version: number) {
  try {
    const inputs = field.requires && gather(field.requires, row, version);
    return valueOf(field, row, args, version, inputs);
  } catch (error) {
    return error;
  }
}

/** The serialised values of a field set. Throws the error of a field that fails. */
export function gather(selections: Selection[], row: Row, version: number): object {
  const gathered = {};
  for (const { name, on, args = {}, children } of selections) {
    if (name === '__typename' || (on && on !== row.type.name)) continue;
    const field = row.type.fields.get(name);
    const values = field.args.map((it) => [it.name, (args[it.name] ?? it.default)?.[1]]);
    const value = wholeValueOf(field, row, Object.fromEntries(values), version);
    if (value instanceof Error) throw value;
    gathered[name] = isLeaf(field.target)
      ? serialise(field.target, value)
      : mapItems(value, (child: Row) => ({
          __typename: isAbstract(field.target) ? child.type.name : undefined,
          ...gather(children, child, version),
        }));
  }
  return gathered;
}

/** What `gather` would give, taken only from what a lookup was sent. */
export function project(selections: Selection[], type: Row['type'], sent = {}): object {
  const projected = {};
  for (const { name, on, children } of selections) {
    if (name === '__typename' || (on && on !== type.name)) continue;
    const { target, possible } = type.fields.get(name);
    projected[name] = isLeaf(target)
      ? sent[name]
      : mapItems(sent[name], (child) => {
          const __typename = isAbstract(target) ? child.__typename : undefined;
          const childType = possible.find((it) => it.name === __typename) ?? possible[0];
          return { __typename, ...project(children, childType, child) };
        });
  }
  return projected;
}

/** Maps the objects in a value, through lists of any depth. */
export function mapItems(value, map: (item) => unknown) {
  if (value === null || value === undefined || value instanceof Error) return value;
  return Array.isArray(value) ? value.map((item) => mapItems(item, map)) : map(value);
}

export function itemWrap(wrap: string): string {
  return wrap.slice(1, wrap.lastIndexOf(']'));
}

/** A field is null for a row that a location with that field does not know. */
function isAbsent(field: Field, { type, id }: Row): boolean {
  for (const [location, { role }] of field.homes) {
    if (role === 'resolved' && type.homes.get(location)?.absent.has(id as number)) return true;
  }
  return false;
}

function failure(at: string, random: Random): Error {
  if (random.chance(0.5)) return new Error(`${at} failed`);
  return new GraphQLError(`${at} was refused`, { extensions: { code: 'REFUSED', at } });
}
