import type { Data } from '../../data.js';
import { constructorCode, generate, quote } from '../../generate.js';
import type { Shape, ShapeField, Wrapping } from './shape.js';

/** Shapes data that needs no error. It gives up, with `undefined`, at anything that would. */
export type QuickShaper = (root: Data) => Data | undefined;

const GIVE_UP = new Error('This result needs the full shaper.');

/** Generates one function per place, each of which builds its object in one go. */
export function generateShaper(root: Shape): QuickShaper | undefined {
  const shapes = new Set([root]);
  const functions: string[] = [];
  const enums: ReadonlySet<unknown>[] = [];

  function complete(field: ShapeField, { required, item }: Wrapping, read: string): string {
    const present = presentValue(field, item);
    return `(v = ${read}) === null || v === undefined ? ${required ? 'giveUp()' : 'null'} : ${present}`;
  }

  function presentValue(field: ShapeField, item: Wrapping | undefined): string {
    if (item) {
      const value = complete(field, item, 'list[i]');
      const name = `list${functions.length}`;
      functions.push(`function ${name}(list) {
        if (!Array.isArray(list)) giveUp();
        const result = list.slice();
        for (let i = 0, v; i < list.length; i++) result[i] = ${value};
        return result;
      }`);
      return `${name}(v)`;
    }
    if (field.shape) {
      shapes.add(field.shape);
      return `place${field.shape.index}(v)`;
    }
    return field.values ? `enums[${enums.push(field.values) - 1}].has(v) ? v : giveUp()` : 'v';
  }

  function fieldValue(field: ShapeField): string {
    if (field.constant !== undefined) return quote(field.constant);
    if (!field.fallbacks) return complete(field, field.wrapping, `object[${quote(field.slot)}]`);
    return 'giveUp()';
  }

  function construct(fields: readonly ShapeField[]): string {
    const values = fields.map(fieldValue);
    const name = `Result${functions.length}`;
    functions.push(
      constructorCode(
        name,
        fields.map((field) => field.name),
      ),
    );
    return `return new ${name}(${values.join(',\n')});`;
  }

  for (const { index, fields, variants } of shapes) {
    const cases = [...variants].map(([name, own]) => `case ${quote(name)}: ${construct(own)}`);
    const body = fields
      ? construct(fields)
      : `switch (object.__typename) { ${cases.join('\n')} } giveUp();`;
    functions.push(`function place${index}(object) {
      if (typeof object !== 'object' || Array.isArray(object)) giveUp();
      let v;
      ${body}
    }`);
  }

  return generate<QuickShaper>(
    `function giveUp() { throw GIVE_UP; }
    ${functions.join('\n')}
    return (root) => {
      try { return place${root.index}(root); } catch (error) { if (error !== GIVE_UP) throw error; }
    };`,
    { GIVE_UP, enums },
  );
}
