import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pages, withCurrentSnippets } from '../../scripts/snippets.js';

describe.each(pages())('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  it('shows its code as the tests run it (if not: npm run docs:sync)', () => {
    expect(text).toBe(withCurrentSnippets(text));
  });

  it('has no TypeScript without a source', () => {
    expect(text.match(/(?<!-->\s*)^```(ts|typescript)\n.*/gm)).toBeNull();
  });

  it('links only to files and headings that exist', () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

function anchorsOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );
}
