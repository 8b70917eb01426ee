import { checkFit } from '../../../src/core/composition/fit.js';
import { Supergraph } from '../../../src/core/supergraph/supergraph.js';
import { composed, fault, subgraph, thrownFaults } from './composing.js';

const catalog = 'type Product { id: ID, name: String } type Query { top: Product }';
const stock = `
  enum State { NEW, USED }
  enum Unit { BOX, PIECE }
  input Where { bin: ID }
  union Place = Bin
  type Bin { id: ID }
  type Dock { id: ID }
  type Product { id: ID!, count(unit: Unit = BOX, where: Where): Int!, state: State, place: Place }
  type Query { dock: Dock, stocked(ids: [ID!]!): [Product] @stitch(key: "id") }`;
const namedCatalog = `${catalog} extend type Query { named(id: ID!): Product @stitch(key: "id") }`;
const stored = Supergraph.fromSDL(composed({ catalog: namedCatalog, stock }).toSDL());

const faultsAfter = (before, after) =>
  thrownFaults(() => checkFit(stored, 'stock', { schema: stock.replace(before, after) }));

describe('checkFit', () => {
  it.each([
    ['is unchanged', stock],
    ['leaves its lookups to the supergraph', stock.replace('@stitch(key: "id")', '')],
    ['has only new descriptions', stock.replace('type Bin', '"A bin" type Bin')],
  ])('accepts a location that %s', (_, schema) => {
    expect(() => checkFit(stored, 'stock', { schema })).not.toThrow();
  });

  it.each([
    ['state: State,', '', 'Product.state', 'is missing'],
    ['state: State,', 'state: State, weight: Int,', 'Product.weight', 'is new in stock'],
    ['state: State,', 'state: State, name: String,', 'Product.name', 'is new in stock'],
    ['): Int!', '): Float!', 'Product.count', 'it is Float! in stock, but Int! in the supergraph'],
    ['): Int!', '): Int', 'Product.count', 'it is Int in stock'],
    [', where: Where', '', 'Product.count(where:)', 'is missing'],
    ['where: Where', 'where: Where, at: ID', 'Product.count(at:)', 'is new'],
    ['where: Where', 'where: Where!', 'Product.count(where:)', 'it is Where! in stock'],
    ['= BOX', '= PIECE', 'Product.count(unit:)', 'PIECE by default'],
    ['{ bin: ID }', '{ bin: ID, row: ID! }', 'Where.row', 'is new'],
    ['{ bin: ID }', '{ bin: Int }', 'Where.bin', 'has changed'],
    ['BOX, PIECE', 'BOX', 'Unit.PIECE', 'is missing'],
    ['NEW, USED', 'NEW, USED, BROKEN', 'State.BROKEN', 'is new'],
    ['enum State { NEW, USED }', 'scalar State', 'State', 'it is a scalar in stock, but an enum'],
    ['= Bin', '= Bin | Dock', 'Dock', 'a possible Place'],
    ['type Dock', 'type Van { id: ID } type Dock', 'Van', 'is new'],
    [
      'state: State',
      'state: State @computed(fields: "name")',
      'Product.state',
      'computed from "name"',
    ],
    [
      'state: State',
      'state: State @visibility(profiles: ["staff"])',
      'Product.state',
      'but for all',
    ],
    ['key: "id"', 'key: "id", internal: true', 'Query.stocked', 'hidden from clients'],
  ])('reports %s becoming %s', (before, after, coordinate, text) => {
    expect(faultsAfter(before, after)).toEqual([
      fault('STALE_SUPERGRAPH', coordinate, ['stock'], text),
    ]);
  });

  it.each([
    ['stocked(', 'held(', 'it is gone'],
    ['[Product] @', 'Product @', 'it returns Product now'],
    ['ids: [ID!]!', 'ids: [Int!]!', 'takes [Int!]! now'],
    ['ids: [ID!]!', 'ids: [ID!]!, shop: ID!', 'nothing for shop'],
    ['key: "id"', 'key: "state"', 'declares "state" now'],
  ])('reports the lookup, on %s becoming %s', (before, after, text) => {
    expect(faultsAfter(before, after)).toContainEqual(
      fault('STALE_LOOKUP', 'Query.stocked', ['stock'], text),
    );
  });

  it('reports an entity that has lost its key', () => {
    const sdl = subgraph('type T @key(fields: "id") { id: ID!, sku: ID! } type Query { t: T }');
    const schema = sdl.replace('fields: "id"', 'fields: "sku"');
    expect(thrownFaults(() => checkFit(composed({ a: sdl }), 'a', { schema }))).toEqual([
      fault('STALE_LOOKUP', 'Query._entities', ['a'], 'not a resolvable @key'),
    ]);
  });

  it('reports a location that the supergraph lacks', () => {
    expect(() => checkFit(stored, 'stocks', { schema: stock })).toThrow('only catalog and stock');
  });

  it('takes the names of the root types from the supergraph', () => {
    const graph = composed({ catalog }, { queryName: 'Root' });
    expect(() => checkFit(graph, 'catalog', { schema: catalog })).not.toThrow();
  });

  it('is fair to a supergraph that records only merged types', () => {
    const graph = Supergraph.fromSDL(`
      directive @source(location: String!) repeatable on FIELD_DEFINITION
      type Query { f(x: Int!): ID @source(location: "a") @source(location: "b") }`);
    const check = (field) => () => checkFit(graph, 'a', { schema: `type Query { ${field} }` });
    expect(check('f(x: Int, y: Int): ID!')).not.toThrow();
    expect(check('f(x: Int, y: Int!): ID!')).toThrow('Query.f(y:) is new');
    expect(check('f(x: Int): Int')).toThrow('Query.f has changed');
  });
});
