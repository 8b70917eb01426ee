import {
  getNamedType,
  isAbstractType,
  type GraphQLObjectType,
  type SelectionSetNode,
} from 'graphql';
import type { Location, LocationField, LocationType, Lookup } from '../supergraph/model.js';
import type { TypeLookup } from '../supergraph/reach/origin.js';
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
  readonly alternatives: Reach;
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
  private readonly calls: Call[] = [];
  private readonly piecesByNeed = new Map<LocationField | Location, Piece>();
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
    const args = this.planner.argumentWriter.write(reach.type, field.nodes[0]);
    const directives = mergeDirectives(field.nodes);
    const suffixes = route.map(
      ({ location }) => args + printDirectives(directives, location, 'FIELD'),
    );
    this.planner.budget.spend('field');
    this.planner.budget.spend('character', name.length + suffixes[0]!.length);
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
    const { fieldName } = field;
    const { reach, alternatives } = this.site;
    const parent = this.planner.atlas.schema.getType(reach.type) as GraphQLObjectType;
    const origin = reach.below(route);
    const isShared = route[0]!.field.shareable && alternatives.canSupply(fieldName);
    return this.planner.place({
      selection: field.selection!,
      origin,
      alternatives: isShared ? alternatives.belowAll(fieldName) : origin,
      abstract: isAbstractType(getNamedType(parent.getFields()[fieldName]!.type)),
      level,
    });
  }

  /** The piece that a supplier's field goes in: the source's own, or a step's. */
  private pieceFor(supplier: Supplier, slot: string): Piece {
    const { location, field, source, rank } = supplier;
    if (source) return this.site.place.pieces.get(location)!;

    const required = field.requires && this.input(field.requires, rank);
    // The fields of one location that require nothing all wait for the same: its key.
    const need = field.requires ? field : location;
    const piece = this.piecesByNeed.get(need) ?? this.stepFor(supplier, required?.pieces ?? []);
    this.piecesByNeed.set(need, piece);
    if (required) piece.step!.requirements.set(slot, required.value);
    return piece;
  }

  /** A step that would start at the same time and can carry the field's requirement, or a new one. */
  private stepFor(supplier: Supplier, required: readonly Piece[]): Piece {
    const {
      location,
      type,
      field: { requires },
    } = supplier;
    const { lookup, rank } = this.site.reach.entry(location);
    const key = lookup && this.input(lookup.key, rank);
    const after = [
      ...(key?.pieces ?? this.site.place.pieces.values()),
      ...required,
      ...this.typePieces(),
    ];

    let call = this.calls.find(
      ({ piece, fieldSets }) =>
        piece.location === location &&
        waitAlike(piece.step!.after, after) &&
        fieldSets.every((other) => !requires || fitTogether(other, requires)),
    );
    if (!call) {
      const piece = key
        ? this.lookupStep(location, type, lookup, key, after)
        : this.rootStep(supplier, after);
      this.calls.push((call = { piece, fieldSets: [] }));
    }
    if (requires) call.fieldSets.push(requires);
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
    piece.step = {
      ...parts,
      place,
      only,
      type: reach.type,
      content: piece,
      requirements: new Map(),
    };
    this.planner.addStep(piece.step, level);
    return piece;
  }
}

/** `__typename` is answered from the plan, so no slot holds it. */
export function typeNameField(name: string): PlaceField {
  return { name, field: '__typename', slot: '__typename' };
}
