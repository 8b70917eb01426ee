/** Writes a name or a text into generated code, as a string that can be nothing else. */
export const quote = (text: string): string => JSON.stringify(text);

/** A property in a generated object literal. Unless computed, `__proto__` would set the prototype. */
export function property(name: string, value: string): string {
  return `${name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${value}`;
}

/**
 * Runs `body`, which sees the names in `scope`, for the function that it returns. Gives nothing where
 * code generation is disallowed: all generated code has an interpreted twin.
 */
export function generate<T>(
  body: string,
  scope: Readonly<Record<string, unknown>> = {},
): T | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- all text in it went through `quote`
    const build = new Function(...Object.keys(scope), `'use strict';\n${body}`);
    return (build as (...values: unknown[]) => T)(...Object.values(scope));
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}
