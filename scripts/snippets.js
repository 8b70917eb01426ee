// The code in the docs is copied from files that tests compile or run. A page names the source of a
// block in a comment above it: <!-- from path/to/file.ts#region -->, or with no region for all of it.
import { readFileSync, readdirSync } from 'node:fs';

const SNIPPET = /(<!-- from ([^\s#]+)(?:#(\S+))? -->\s*\n(`{3,})\w*\n)([\s\S]*?)(^\4$)/gm;
const MARKER = /^\s*(?:\/\/|#) #(?:end)?region\b/;

export const pages = () => [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's text, with each block as its source has it now. */
export function withCurrentSnippets(page) {
  return page.replace(SNIPPET, (_all, head, file, region, _fence, _old, tail) => {
    return `${head}${readSnippet(file, region)}\n${tail}`;
  });
}

function readSnippet(file, region) {
  let lines = readFileSync(file, 'utf8').split('\n');
  if (region) {
    const find = (word) => lines.findIndex((line) => line.trim().endsWith(`#${word} ${region}`));
    const [start, end] = [find('region'), find('endregion')];
    if (start < 0 || end < start) throw new Error(`${file} has no region "${region}".`);
    lines = lines.slice(start + 1, end);
  }
  lines = lines.filter((line) => !MARKER.test(line));
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines
    .map((line) => line.slice(indent))
    .join('\n')
    .trim();
}
