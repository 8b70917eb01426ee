import { composed, fault, faultsOf } from './composing.js';

const restrictions = (graph) => Object.fromEntries(graph.model.visibility.restricted);

describe('@visibility', () => {
  it('is read from types, fields, arguments, input fields and enum values', () => {
    const admin = '@visibility(profiles: ["admin"])';
    const graph = composed({
      a: `type Audit ${admin} { id: ID } enum Role { USER, ROOT ${admin} }
          input In { role: Role, note: String ${admin} }
          type Query { audit: Audit, count(in: In, all: Boolean ${admin}): Int, total: Int ${admin} }`,
    });
    expect(restrictions(graph)).toEqual({
      Audit: ['admin'],
      'Role.ROOT': ['admin'],
      'In.note': ['admin'],
      'Query.count(all:)': ['admin'],
      'Query.total': ['admin'],
    });
  });

  it('intersects across locations, down to no profile at all', () => {
    const graph = composed({
      a: 'type Query { open: ID, f: ID @visibility(profiles: ["x", "y"]), g: ID @visibility(profiles: "x") }',
      b: 'type Query { f: ID @visibility(profiles: ["y", "z"]), g: ID @visibility(profiles: ["z"]) }',
      c: 'type Query { f: ID }',
    });
    expect(restrictions(graph)).toEqual({ 'Query.f': ['y'], 'Query.g': [] });
  });

  it('may have another name', () => {
    const a = 'type Query { open: ID, f: ID @audience(profiles: ["x"]) }';
    expect(restrictions(composed({ a }, { visibilityDirective: 'audience' }))).toEqual({
      'Query.f': ['x'],
    });
  });

  it('needs a list of names', () => {
    expect(faultsOf({ a: 'type Query { f: ID @visibility(profile: "x") }' })).toEqual([
      fault('INVALID_VISIBILITY', 'Query.f', ['a'], 'without a list of names'),
    ]);
  });

  it('must leave each profile a valid schema', () => {
    const a = 'type Query { f(id: ID! @visibility(profiles: ["admin"])): ID }';
    expect(faultsOf({ a }, { visibilityProfiles: ['admin', 'public'] })).toEqual([
      fault('INVALID_VISIBILITY', 'Query.f(id:)', ['a'], '"public"'),
    ]);
  });
});

describe('the profiles', () => {
  const a = 'type Query { open: ID, f: ID @visibility(profiles: ["admin"]) }';

  it('are those of visibilityProfiles', () => {
    const graph = composed({ a }, { visibilityProfiles: ['public', 'admin'] });
    expect(graph.profiles).toEqual(['public', 'admin']);
  });

  it('are those that directives name, without that option', () => {
    expect(composed({ a }).profiles).toEqual(['admin']);
  });

  it('do not take a name that the option lacks', () => {
    expect(faultsOf({ a }, { visibilityProfiles: ['public', 'admins'] })).toEqual([
      fault('UNKNOWN_PROFILE', 'Query.f', ['a'], 'which has public and admins'),
    ]);
  });
});
