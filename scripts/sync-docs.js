// Rewrites the code blocks of the given pages, or of all, from their sources.
import { readFileSync, writeFileSync } from 'node:fs';
import { pages, withCurrentSnippets } from './snippets.js';

const named = process.argv.slice(2);
for (const page of named.length > 0 ? named : pages()) {
  writeFileSync(page, withCurrentSnippets(readFileSync(page, 'utf8')));
}
