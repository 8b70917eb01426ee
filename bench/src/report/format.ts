const threeDigits = (value: number): string =>
  value >= 100 ? String(Math.round(value)) : value.toPrecision(3);

export function formatTime(ms: number): string {
  if (ms >= 1000) return `${threeDigits(ms / 1000)} s`;
  return ms >= 1 ? `${threeDigits(ms)} ms` : `${threeDigits(ms * 1000)} µs`;
}

export const formatBytes = (bytes: number): string => `${threeDigits(bytes / 2 ** 20)} MiB`;

export const formatRatio = (ratio: number): string => `${threeDigits(ratio)}×`;

/** A Markdown table that also reads well in a terminal. All columns but the first hold figures. */
export function formatTable(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) =>
    Math.max(3, ...[head, ...rows].map((row) => row[column].length)),
  );
  const line = (cells: string[]) =>
    `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(' | ')} |`;
  const rule = widths.map((width, i) =>
    i === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`,
  );
  return [head, rule, ...rows].map(line).join('\n');
}
