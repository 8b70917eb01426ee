import { GraphQLError, Kind, type GraphQLSchema } from 'graphql';
import { printFieldSet } from '../../supergraph/field-set.js';
import type { LookupArgument, Template } from '../../supergraph/model.js';
import { parseTemplate, type Entries } from '../../supergraph/template.js';
import { namedTypeOf, printType } from '../../supergraph/type-nodes.js';
import type { Faults } from '../faults.js';
import { reportAt } from '../readers/reading.js';
import type { DeclaredLookup, Source, SourceType } from '../source.js';
import { representationOf } from './representation.js';
import { findTemplateProblems } from './template-problems.js';

/** A declared lookup, as it serves one of its types. */
export interface Service {
  readonly declared: DeclaredLookup;
  readonly type: SourceType;
  readonly served: readonly SourceType[];
  readonly source: Source;
}

/** Parses or infers a lookup's arguments, and reports whatever its location would not accept. */
export function resolveArguments(
  service: Service,
  schema: GraphQLSchema,
  faults: Faults,
): LookupArgument[] {
  const { declared, source } = service;
  const { field, key, template } = declared;
  const report = (problem: string): void => reportAt(faults, 'INVALID_TEMPLATE', field, problem);

  let entries: Entries | undefined;
  try {
    entries = template === undefined ? inferTemplate(declared, source) : parseTemplate(template);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    report(`has the arguments "${template}", which do not parse. ${error.message}`);
    return [];
  }
  if (!entries) {
    const [argument] = field.args.keys();
    report(
      argument === undefined
        ? 'is a lookup with no argument. Add one that takes the key.'
        : `is a lookup whose argument for the key "${printFieldSet(key)}" cannot be inferred. Give it a template, such as arguments: "${argument}: $.${firstName(declared)}".`,
    );
    return [];
  }

  const representation = representationOf(key, service, schema);
  findTemplateProblems(entries, field, representation, source).forEach(report);
  return entries.flatMap(([name, value]) => {
    const argument = field.args.get(name);
    return argument ? { name, type: printType(argument.type), template: value } : [];
  });
}

function firstName({ key }: DeclaredLookup): string {
  const [first] = key.selections;
  return first?.kind === Kind.FIELD ? first.name.value : 'id';
}

/** The only argument takes the key, or else the one that is named as the key. */
function inferTemplate(declared: DeclaredLookup, source: Source): Entries | undefined {
  const { field, key } = declared;
  const names = key.selections.flatMap((each) => (each.kind === Kind.FIELD ? each.name.value : []));
  const isSimple = names.length === 1;
  const [only] = field.args.values();
  const named = isSimple ? field.args.get(firstName(declared)) : undefined;
  const argument = field.args.size === 1 ? only : named;
  if (!argument) return undefined;

  const target = source.types.get(namedTypeOf(argument.type));
  const hasKeyFields = names.every((name) => target?.inputFields.has(name));
  if (isSimple && !hasKeyFields) return [[argument.name, { insert: names }]];
  if (!hasKeyFields && target?.kind !== 'scalar') return undefined;
  const object = names.map((name): [string, Template] => [name, { insert: [name] }]);
  return [[argument.name, { object }]];
}
