import type { Data } from '../../data.js';
import type { Shape } from '../shaping/shape.js';

/** Finds the objects that the joined data holds in each place, as it stands at one moment. */
export class ObjectFinder {
  private readonly found: (Data[] | undefined)[];

  constructor(root: Data) {
    this.found = [[root]];
  }

  at(shape: Shape): readonly Data[] {
    let objects = this.found[shape.index];
    if (!objects) {
      objects = [];
      for (const [parent, slot] of shape.parents) {
        for (const object of this.at(parent)) collect(object[slot], objects);
      }
      this.found[shape.index] = objects;
    }
    return objects;
  }
}

function collect(value: unknown, objects: Data[]): void {
  if (Array.isArray(value)) for (const item of value) collect(item, objects);
  else if (typeof value === 'object' && value !== null) objects.push(value as Data);
}
