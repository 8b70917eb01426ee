import type { Plan, PlaceField, Step } from '../../core/planning/plan.js';

/** The line that names a plan: `query Shop`. */
export function describePlan({ operation, name }: Plan): string {
  return name ? `${operation} ${name}` : operation;
}

/** A step in two lines: whom it asks and about what, then what it selects. */
export function describeStep(plan: Plan, step: Step): [heading: string, selection: string] {
  const { id, location, type, path, lookup, selection } = step;
  let heading = `#${id} ${location ?? '(gateway)'}: ${type}`;
  if (path.length > 0) heading += ` at ${path.join('.')}`;
  if (lookup) {
    const key = printFields(plan, lookup.key);
    heading += `, by ${lookup.field}(${key})${lookup.list ? '' : ' for each'}`;
    const required = new Set(lookup.requirements?.map(({ fields }) => printFields(plan, fields)));
    if (required.size > 0) heading += `, given ${[...required].join(' ')}`;
  }
  return [heading, selection.replace(/\s*\n\s*/g, ' ')];
}

function printFields(plan: Plan, fields: readonly PlaceField[]): string {
  const printed = fields.map(({ name, place }) => {
    const inner = place === undefined ? undefined : plan.places[place];
    return inner
      ? `${name} { ${printFields(
          plan,
          inner.variants.flatMap((v) => v.fields),
        )} }`
      : name;
  });
  return [...new Set(printed)].join(' ');
}
