import { Directive } from '@nestjs/graphql';
import { writeDirective } from './directive-text.js';

const PARAMETER_VISIBILITY = 'nestjs-stitching:parameter-visibility';

/** Shows a type, field, argument or input field only under these profiles. */
export function Visibility(
  ...profiles: string[]
): ClassDecorator & MethodDecorator & PropertyDecorator & ParameterDecorator {
  const directive = visibleTo(...profiles);
  return (target: object, key?: string | symbol, position?: unknown): void => {
    if (typeof position !== 'number') {
      (Directive(directive) as PropertyDecorator)(target, key!);
      return;
    }
    // Nest has no directives on parameters, so these are added when a location is built.
    Reflect.defineMetadata(`${PARAMETER_VISIBILITY}:${position}`, directive, target, key!);
  };
}

/**
 * `@Visibility` for where no decorator can stand: the `directives` of an enum, an enum value or a
 * union. For example, `valuesMap: { DRAFT: { directives: [visibleTo('staff')] } }`.
 */
export function visibleTo(...profiles: string[]): string {
  if (!profiles.every((profile) => typeof profile === 'string')) {
    throw new TypeError("Profiles are given by name, one by one: @Visibility('staff', 'partner').");
  }
  return writeDirective('visibility', { profiles });
}

/** The directive that `@Visibility` put on a method's parameter, if any. */
export function getParameterVisibility(
  prototype: object,
  method: string,
  position: number,
): string | undefined {
  const key = `${PARAMETER_VISIBILITY}:${position}`;
  return Reflect.getMetadata(key, prototype, method) as string | undefined;
}
