import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import type { Pace } from '../harness/rounds.js';
import type { Section } from './tables.js';

// This file runs from bench/build/bench/src/report.
const BENCH = new URL('../../../../', import.meta.url);
const PAGE = new URL('../docs/performance.md', BENCH);

export const PAGE_CHART = new URL('../docs/performance.svg', BENCH);
export const SCRATCH_CHART = new URL('build/performance.svg', BENCH);

const PACKAGES = [
  'graphql',
  '@graphql-tools/stitch',
  '@apollo/gateway',
  '@apollo/server',
  '@graphql-hive/gateway-runtime',
  '@nestjs/core',
  'mercurius',
];

export function conditionsSection({ rounds, roundMs }: Pace): Section {
  const versions = PACKAGES.map((name) => {
    const manifest = readFileSync(new URL(`node_modules/${name}/package.json`, BENCH), 'utf8');
    return `${name} ${JSON.parse(manifest).version}`;
  });
  const memory = Math.round(totalmem() / 2 ** 30);
  const [load] = loadavg();
  const warning = `**The machine was busy (load ${Math.round(load)}), so these figures are rough.**`;
  const text = [
    `Measured on ${availableParallelism()} cores of ${cpus()[0].model}, with ${memory} GiB, ${type()} and Node ${process.versions.node}.`,
    `Medians of ${rounds} rounds of ${roundMs} ms.`,
    `Versions: ${versions.join(', ')}.`,
    ...(load > availableParallelism() ? [warning] : []),
  ].join('\n');
  return { id: 'conditions', text, missesTarget: false };
}

/** Replaces what stands between each section's two marks in the page. */
export function writePage(sections: Section[]): void {
  let page = readFileSync(PAGE, 'utf8');
  for (const { id, text } of sections) {
    const [open, close] = [`<!-- bench:${id} -->`, `<!-- /bench:${id} -->`];
    const [start, end] = [page.indexOf(open), page.indexOf(close)];
    if (start === -1 || end < start)
      throw new Error(`docs/performance.md lacks ${open} or ${close}.`);
    page = `${page.slice(0, start)}${open}\n\n${text}\n\n${page.slice(end)}`;
  }
  writeFileSync(PAGE, page);
}
