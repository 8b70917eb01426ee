import { Directive } from '@nestjs/graphql';
import { writeDirective } from './directive-text.js';

/** How a query finds objects by key. */
export interface StitchOptions {
  /** The fields that identify an object, as a selection: `id`, or `owner { id } slot`. */
  readonly key: string;
  /** Builds the arguments from the key: `by: { id: $.id }`. Default: inferred. */
  readonly arguments?: string;
  /** The one type to serve, where the query returns an interface or a union. Default: all. */
  readonly typeName?: string;
  /** Keeps the query out of every client's schema. Default: `false`. */
  readonly internal?: boolean;
}

/** Marks a `@Query` as a lookup: other locations' objects get this one's fields through it. */
export function Stitch(options: StitchOptions): MethodDecorator {
  const { key, arguments: template, typeName, internal } = options ?? {};
  if (typeof key !== 'string' || key.trim() === '') {
    throw new TypeError("@Stitch needs the key that the query looks up: @Stitch({ key: 'id' }).");
  }
  return Directive(writeDirective('stitch', { key, arguments: template, typeName, internal }));
}
