import type { GraphQLCompositeType } from 'graphql';
import { entitiesLookup } from '../entities-lookup.js';
import { draftType, readFieldSet, type LocationDraft } from '../sdl/draft.js';
import type { JoinFile } from './join-file.js';
import { selectedFields, type SelectedField } from './selected-fields.js';

/** A field that is part of a key in one subgraph. */
export interface KeyField {
  readonly location: LocationDraft;
  readonly selected: SelectedField;
  /** Whether the key stands on an extension of the type. */
  readonly extension: boolean;
}

/** Adds a type to each subgraph that declares it, with its keys and lookups there. */
export function readKeys(file: JoinFile, type: GraphQLCompositeType): KeyField[] {
  return file.read(type, 'type').flatMap((use) => {
    const location = file.locate(use);
    const held = draftType(location, type);
    if (use.isInterfaceObject) held.kind = 'object';
    if (use.key === undefined) return [];

    const key = readFieldSet(file.schema, type, use.key, use.node);
    held.keys.push(key);
    if (held.kind === 'object' && use.resolvable !== false) held.lookups.push(entitiesLookup(key));
    const extension = use.extension ?? false;
    return selectedFields(file.schema, type, key).map((selected) => ({
      location,
      selected,
      extension,
    }));
  });
}
