const executable = new Set([
  ...['QUERY', 'MUTATION', 'SUBSCRIPTION', 'FIELD', 'VARIABLE_DEFINITION'],
  ...['FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT', 'FRAGMENT_VARIABLE_DEFINITION'],
]);

/** Of the places where a directive may stand, those that are in operations. */
export function executablePositions(positions: readonly string[]): string[] {
  return positions.filter((position) => executable.has(position));
}
