import { Directive } from '@nestjs/graphql';
import { writeDirective } from './directive-text.js';

/**
 * Marks a field that needs other locations' fields of its object, given as a selection:
 * `@Computed('price weight')`. They are fetched first, and the lookup's `arguments` may insert them.
 */
export function Computed(fields: string): MethodDecorator & PropertyDecorator {
  if (typeof fields !== 'string' || fields.trim() === '') {
    throw new TypeError("@Computed needs the fields to fetch first: @Computed('price weight').");
  }
  return Directive(writeDirective('computed', { fields }));
}
