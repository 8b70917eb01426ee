import { isInterfaceType } from 'graphql';
import { reportAt } from '../readers/reading.js';
import type { Rule } from './rule.js';

const code = 'INVALID_INTERFACE_OBJECT';

/** An interface object needs a real interface, and is its location's only word for each member. */
export const interfaceObjects: Rule = ({ schema, sources, types }, faults) => {
  for (const source of sources.filter(({ isSubgraph }) => isSubgraph)) {
    const standIns = new Map<string, string>();
    for (const type of source.types.values()) {
      const merged = type.isInterfaceObject && schema.getType(type.name);
      if (!isInterfaceType(merged)) continue;

      if (!types.get(type.name)?.some(({ kind }) => kind === 'interface')) {
        const problem = `is an @interfaceObject, but no location defines the interface. Define interface ${type.name} with a @key in one, or remove the directive.`;
        reportAt(faults, code, type, problem);
      }
      for (const { name } of schema.getPossibleTypes(merged)) {
        const other = standIns.get(name);
        standIns.set(name, type.name);
        if (source.types.has(name)) {
          const problem = `is an @interfaceObject, but ${source.name} also defines its implementation ${name}. Remove ${name} there, or make ${type.name} an interface.`;
          reportAt(faults, code, type, problem);
        } else if (other !== undefined) {
          const problem = `and ${other} are both @interfaceObjects for ${name}, which is not supported in one location. Move one to another location.`;
          reportAt(faults, 'UNSUPPORTED_FEATURE', type, problem);
        }
      }
    }
  }
};
