import {
  getNamedType,
  isAbstractType,
  type GraphQLObjectType,
  type SelectionSetNode,
} from 'graphql';
import type { Location, LocationType, Lookup } from '../supergraph/model.js';
import type { Origin, TypeLookup } from '../supergraph/reach/origin.js';
import type { Reach, Supplier } from '../supergraph/reach/reach.js';
import type { SelectedField } from '../supergraph/reach/selection.js';
import { mergeDirectives, printDirectives } from './directives.js';
import { Piece, piecesOf, type Level, type PlaceDraft, type StepDraft } from './draft.js';
import { echoKey } from './echo.js';
import type { PlaceField } from './plan.js';
import type { Planner } from './planner.js';
import { routeField, type Route } from './routing.js';
import { fitTogether, waitAlike } from './step-merging.js';

/** One type of object in one place. */
export interface Site {
  readonly place: PlaceDraft;
  readonly level: Level;
  readonly reach: Reach;
  /** What could be reached had the ancestors been routed any other way. */
  readonly potential: Reach;
  /** The `__typename`s of the objects, if the place holds other types too. */
  readonly only?: readonly string[];
}

/** Fields that are planned, and the pieces that must be answered before they can be read. */
interface Fetched<T> {
  readonly value: T;
  readonly pieces: readonly Piece[];
}

interface Call {
  readonly piece: Piece;
  readonly fieldSets: SelectionSetNode[];
}

/** Puts the fields of one site into steps, with the keys and requirements that those steps need. */
export class ObjectPlanner {
  /** The locations that the client's fields go to. Keys and requirements prefer them. */
  readonly chosen = new Set<Location>();
  private readonly calls = new Map<Location, Call[]>();
  private readonly inputs = new Map<SelectionSetNode, Fetched<PlaceField[]>>();
  private readonly branches = new Map<string, Level>();

  constructor(
    private readonly planner: Planner,
    private readonly site: Site,
  ) {}

  /** Plans one of the client's fields. `into` overrides the step that it would go in. */
  select(field: SelectedField, route: Route, into?: Piece): PlaceField {
    return this.fetch(field, route, this.site.level.child(field.name), into).value;
  }

  /** Starts a step that selects root fields. */
  rootStep(
    { location, type }: Supplier,
    after: readonly Piece[],
    follows?: readonly string[],
  ): Piece {
    return this.addStep(new Piece(location, type), { after, follows });
  }

  /** Starts the step that asks for the real types of interface objects. */
  typeStep({ source, lookup }: TypeLookup): Piece {
    return this.lookupStep(
      source.location,
      source.type,
      lookup,
      this.input(lookup.key, Infinity),
      [],
    );
  }

  private fetch(
    field: SelectedField,
    route: Route,
    level: Level,
    into?: Piece,
  ): Fetched<PlaceField> {
    const { place, reach } = this.site;
    const { name, fieldName, enclosures } = field;
    const child = field.selection && this.planChild(field, route, level);
    const args = this.planner.arguments.write(reach.type, field.nodes[0]);
    const directives = mergeDirectives(field.nodes);
    const suffixes = route.map(
      ({ location }) => args + printDirectives(directives, location, 'FIELD'),
    );
    const answerers = route.map(({ location, field: { type } }) => [location.name, type]);
    const slot = place.slot(
      name,
      JSON.stringify([fieldName, suffixes, answerers, child?.index]),
      reach.isRoot,
    );
    child?.addParent(place, slot);

    const pieces = route.map((supplier, index) => {
      const piece = into ?? this.pieceFor(supplier, slot);
      const below = child?.pieces.get(supplier.location);
      piece.select(reach.type, {
        slot,
        name: fieldName,
        suffix: suffixes[index]!,
        enclosures,
        piece: below,
      });
      return piece;
    });
    return {
      value: { name, field: fieldName, slot, ...(child && { place: child.index }) },
      pieces,
    };
  }

  private planChild(field: SelectedField, route: Route, level: Level): PlaceDraft {
    const { reach, potential } = this.site;
    const parent = this.planner.atlas.schema.getType(reach.type) as GraphQLObjectType;
    const origin = reach.below(route);
    const isShared = route[0]!.field.shareable && potential.suppliers(field.fieldName).length > 0;
    const alternatives: Origin = isShared ? potential.belowAll(field.fieldName) : origin;
    const abstract = isAbstractType(getNamedType(parent.getFields()[field.fieldName]!.type));
    return this.planner.place({
      selection: field.selection!,
      origin,
      alternatives,
      abstract,
      level,
    });
  }

  /** The piece that a supplier's field goes in: the source's own, or a step's. */
  private pieceFor(supplier: Supplier, slot: string): Piece {
    const { location, type, field, source, rank } = supplier;
    const { place, reach } = this.site;
    if (source) return place.pieces.get(location)!;

    const { lookup, rank: entryRank } = reach.entry(location);
    const key = lookup && this.input(lookup.key, entryRank);
    const required = field.requires && this.input(field.requires, rank);
    const after = [
      ...(key?.pieces ?? place.pieces.values()),
      ...(required?.pieces ?? []),
      ...this.typePieces(),
    ];

    const calls = this.calls.get(location) ?? [];
    let call = calls.find(
      ({ piece, fieldSets }) =>
        waitAlike(piece.step!.after, after) &&
        fieldSets.every((other) => !field.requires || fitTogether(other, field.requires)),
    );
    if (!call) {
      const piece = key
        ? this.lookupStep(location, type, lookup, key, after)
        : this.rootStep(supplier, after);
      call = { piece, fieldSets: [] };
      this.calls.set(location, [...calls, call]);
    }
    const { requirements } = call.piece.step!;
    if (required && !requirements.some((each) => each.slot === slot)) {
      call.fieldSets.push(field.requires);
      requirements.push({ slot, fields: required.value });
    }
    return call.piece;
  }

  /** What tells the objects' types, where the source of their keys may not. */
  private typePieces(): Piece[] {
    const pieces = [...this.site.place.pieces.values()];
    const telling = pieces.filter((piece) => piece.selectsTypeName);
    return telling.length < pieces.length ? telling : [];
  }

  /** Plans a key or a requirement, from suppliers that rank below the step that needs it. */
  private input(fieldSet: SelectionSetNode, rank: number): Fetched<PlaceField[]> {
    let input = this.inputs.get(fieldSet);
    if (!input) {
      const fields = this.planner.atlas.read(fieldSet).fieldsFor(this.site.reach.type);
      const parts = fields.map((field) => this.inputField(field, rank));
      input = {
        value: parts.map(({ value }) => value),
        pieces: parts.flatMap(({ pieces }) => pieces),
      };
      this.inputs.set(fieldSet, input);
    }
    return input;
  }

  private inputField(field: SelectedField, rank: number): Fetched<PlaceField> {
    const { place, level, reach } = this.site;
    if (field.fieldName === '__typename') {
      return { value: typeNameField(field.name), pieces: [...place.pieces.values()] };
    }
    const cost = ({ source, location }: Supplier): number =>
      source ? 0 : this.chosen.has(location) ? 1 : 2;
    const suppliers = reach
      .suppliers(field.fieldName)
      .filter((supplier) => supplier.rank < rank)
      .sort((a, b) => cost(a) - cost(b));
    const route = routeField(this.planner.atlas, reach, { field, suppliers });
    for (const { location, source } of route) if (!source) this.chosen.add(location);
    if (!field.selection) return this.fetch(field, route, level);

    const id = `${field.name} ${field.selection.id}`;
    const branch = this.branches.get(id) ?? level.branch(field.name);
    this.branches.set(id, branch);
    const { value, pieces } = this.fetch(field, route, branch);
    return { value, pieces: [...pieces, ...piecesOf(branch.steps)] };
  }

  private lookupStep(
    location: Location,
    type: LocationType,
    { field, list, key: keyFields, arguments: args, positional }: Lookup,
    key: Fetched<PlaceField[]>,
    after: readonly Piece[],
  ): Piece {
    const echo = list && !positional ? echoKey(keyFields) : undefined;
    return this.addStep(new Piece(location, type), {
      after: [...key.pieces, ...after],
      echo: echo?.text,
      lookup: {
        field,
        list,
        arguments: args,
        typeName: type.localName,
        key: key.value,
        ...(positional && { partialKeys: true }),
        ...(echo && { echo: echo.fields }),
      },
    });
  }

  private addStep(
    piece: Piece,
    parts: Pick<StepDraft, 'after' | 'follows' | 'lookup' | 'echo'>,
  ): Piece {
    const { place, level, reach, only } = this.site;
    piece.step = { ...parts, place, only, type: reach.type, content: piece, requirements: [] };
    this.planner.addStep(piece.step, level);
    return piece;
  }
}

/** `__typename` is answered from the plan, so no slot holds it. */
export function typeNameField(name: string): PlaceField {
  return { name, field: '__typename', slot: '__typename' };
}
