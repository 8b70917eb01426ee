import type { Atlas } from '../supergraph/reach/atlas.js';
import type { Origin } from '../supergraph/reach/origin.js';
import type { SelectedField, Selection } from '../supergraph/reach/selection.js';
import { isMeta } from '../supergraph/reach/selection.js';
import type { ArgumentWriter } from './arguments.js';
import type { Budget } from './budget.js';
import { Level, Piece, PlaceDraft, type StepDraft } from './draft.js';
import { ObjectPlanner, typeNameField, type Site } from './object-planner.js';
import type { PlaceField } from './plan.js';
import { planningError } from './planning-error.js';
import { planInOrder, planQueryFields } from './root-fields.js';
import { routeFields, type Demand } from './routing.js';

/** Keys and requirements nest no deeper than this, unless they need each other without end. */
const MAX_INPUT_DEPTH = 32;

/** The objects under a field, and what is asked of them. */
export interface PlaceRequest {
  readonly selection: Selection;
  readonly origin: Origin;
  /** Every location that could have returned them, had their ancestors been routed otherwise. */
  readonly alternatives: Origin;
  readonly abstract: boolean;
  readonly level: Level;
}

/** Walks an operation from the root down, one place at a time, and drafts its steps. */
export class Planner {
  readonly places: PlaceDraft[] = [];
  readonly steps: StepDraft[] = [];

  constructor(
    readonly atlas: Atlas,
    readonly argumentWriter: ArgumentWriter,
    readonly budget: Budget,
  ) {}

  planRoot(type: string, selection: Selection): void {
    const level = new Level([]);
    const reach = this.atlas.root.reach(type);
    const site = { place: this.addPlace(level), level, reach, alternatives: reach };
    const fields = selection.fieldsFor(type);
    const isQuery = type === this.atlas.schema.getQueryType()?.name;
    const planned = isQuery ? planQueryFields(this, site, fields) : planInOrder(this, site, fields);
    site.place.variants.push({ type, typeNames: [], fields: planned });
  }

  /** Plans the objects under a field, unless another branch already has planned just the same. */
  place(request: PlaceRequest): PlaceDraft {
    const { selection, origin, alternatives, abstract, level } = request;
    if (level.depth > MAX_INPUT_DEPTH) throw planningError('its keys need each other without end');
    const id = `${selection.id} ${origin.id} ${alternatives.id} ${abstract}`;
    let place = level.places.get(id);
    if (!place) {
      level.places.set(id, (place = this.addPlace(level)));
      for (const { location, type } of origin.sources)
        place.pieces.set(location, new Piece(location, type));
      const standIn = this.atlas.standIn(selection, origin);
      if (standIn) this.planUntyped(place, request, standIn);
      else this.planByType(place, request);
    }
    return place;
  }

  addStep(step: StepDraft, level: Level): void {
    this.budget.spend('step');
    this.steps.push(step);
    level.steps.push(step);
  }

  private addPlace(level: Level): PlaceDraft {
    const place = new PlaceDraft(this.places.length, level.path);
    this.places.push(place);
    return place;
  }

  private planUntyped(
    place: PlaceDraft,
    { selection, origin, level }: PlaceRequest,
    standIn: string,
  ): void {
    const reach = origin.reach(origin.declaredType);
    const fields = this.planFields(
      { place, level, reach, alternatives: reach },
      selection.fieldsFor(standIn),
    );
    place.variants.push({ type: reach.type, typeNames: [], fields });
  }

  private planByType(place: PlaceDraft, request: PlaceRequest): void {
    const { selection, alternatives, abstract, level } = request;
    const origin = request.origin.isOpaque ? this.learnTypes(place, request) : request.origin;
    place.abstract = abstract;
    for (const source of origin.sources) {
      place.pieces.get(source.location)!.selectsTypeName = abstract && !origin.hidesType(source);
    }

    const types = origin.types.filter((type) => selection.schema.getType(type));
    for (const type of types) {
      const reach = origin.reach(type);
      const tellers = reach.sources.filter((source) => !origin.hidesType(source));
      const typeNames = [
        ...new Set(tellers.map(({ location }) => location.types.get(type)!.localName)),
      ];
      const others = alternatives.types.includes(type) ? alternatives.reach(type) : reach;
      const site = {
        place,
        level,
        reach,
        alternatives: others,
        only: abstract ? typeNames : undefined,
      };
      const selected = selection.fieldsFor(type);
      this.budget.spend('field');
      const isSelectedByAll = ({ nodes }: SelectedField): boolean =>
        types.every((each) =>
          selection.fieldsFor(each).some((field) => field.nodes[0] === nodes[0]),
        );

      const fields = this.isBrokenPromise(type, alternatives)
        ? selected.map((field) => unanswered(place, field))
        : this.planFields(site, selected, isSelectedByAll);
      // A location that is sent abstract objects has to be told their types.
      if (abstract && level.depth > 0 && !selected.some(isMeta))
        fields.unshift(typeNameField('__typename'));
      place.variants.push({ type, typeNames, fields });
    }
  }

  /** Adds a step that finds the types of interface objects. Its location becomes a source. */
  private learnTypes(place: PlaceDraft, { origin, level }: PlaceRequest): Origin {
    const typeLookup = origin.typeLookup();
    if (!typeLookup)
      throw planningError(`no location can tell the type of a ${origin.declaredType}`);
    const reach = origin.reach(origin.declaredType);
    const piece = new ObjectPlanner(this, { place, level, reach, alternatives: reach }).typeStep(
      typeLookup,
    );
    place.pieces.set(piece.location, piece);
    return origin.typed()!;
  }

  /**
   * A shareable field gives the same answer in every location, so it cannot rightly return a value
   * type that one of them lacks. If `actions` is `A | B` in one subgraph and `A` in another, a `B` gets
   * no fields, so that the answer does not hang on which of the two was asked.
   */
  private isBrokenPromise(type: string, alternatives: Origin): boolean {
    return (
      alternatives.sources.some(
        (source) => source.type.kind !== 'object' && !alternatives.returns(source, type),
      ) &&
      alternatives.sources.length > 1 &&
      !this.atlas.hasKey(type)
    );
  }

  private planFields(
    site: Site,
    fields: readonly SelectedField[],
    isSelectedByAll: (field: SelectedField) => boolean = () => true,
  ): PlaceField[] {
    const { reach } = site;
    for (const field of fields)
      if (isMeta(field)) this.budget.spend('character', 100 + field.name.length);
    if (reach.isRoot) return planQueryFields(this, site, fields);

    const demands = fields
      .filter((field) => !isMeta(field))
      .map((field): Demand => {
        const all = reach.suppliers(field.fieldName);
        // An interface object would answer for every type, also for those that did not ask.
        const exact = all.filter(
          ({ source }) => !source || !reach.origin.hidesType(source) || isSelectedByAll(field),
        );
        return { field, suppliers: exact.length > 0 ? exact : all };
      });
    const routes = routeFields(this.atlas, reach, demands);
    const object = new ObjectPlanner(this, site);
    for (const { location, source } of routes.flat()) if (!source) object.chosen.add(location);

    let next = 0;
    return fields.map((field) =>
      isMeta(field) ? typeNameField(field.name) : object.select(field, routes[next++]!),
    );
  }
}

function unanswered(place: PlaceDraft, { name, fieldName }: SelectedField): PlaceField {
  if (fieldName === '__typename') return typeNameField(name);
  return { name, field: fieldName, slot: place.slot(name, 'unanswered') };
}
