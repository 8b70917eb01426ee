/** Writes a name into generated code, as a string that can be nothing else. */
export const quote = (text: string): string => JSON.stringify(text);

/** Generated code, waiting for the values of its parameters. */
export type Factory<T> = (...values: unknown[]) => T;

/** Gives nothing where code generation is disallowed: all generated code has an interpreted twin. */
export function generateFactory<T>(
  parameters: readonly string[],
  body: string,
): Factory<T> | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- all names in it went through `quote`
    return new Function(...parameters, `'use strict';\n${body}`) as Factory<T>;
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}

/** Runs `body`, which sees the names in `scope`, for the function that it returns. */
export function generate<T>(
  body: string,
  scope: Readonly<Record<string, unknown>> = {},
): T | undefined {
  return generateFactory<T>(Object.keys(scope), body)?.(...Object.values(scope));
}

/**
 * Declares a constructor of plain objects, which takes their properties' values in order.
 * Not a literal: when a literal's objects outlive one collection, as those of a long list may, V8
 * puts all later ones in the old generation, and runs five times slower.
 */
export function constructorCode(name: string, properties: readonly string[]): string {
  const stores = properties.map((property, index) =>
    property in Object.prototype
      ? `Object.defineProperty(this, ${quote(property)}, { value: v${index}, enumerable: true, writable: true, configurable: true });`
      : `this[${quote(property)}] = v${index};`,
  );
  return `function ${name}(${properties.map((_, index) => `v${index}`).join(', ')}) { ${stores.join(' ')} }
    ${name}.prototype = Object.prototype;`;
}
