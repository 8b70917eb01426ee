import type { Comparison, Figures } from '../compare.js';
import type { Growth } from '../growth/growth.js';
import type { Ratio } from '../settings.js';
import type { OperationName } from '../shop/operations.js';
import { formatRatio, formatTable, formatTime } from './format.js';

/** One section of the report, in Markdown. */
export interface Section {
  readonly id: string;
  readonly text: string;
  readonly missesTarget: boolean;
}

export function comparisonSection({ setting, operations, figures, first }: Comparison): Section {
  const rowsOf = (figure: keyof Figures) =>
    setting.subjects.map(({ id, label }) => [
      label,
      ...operations.map((operation) => formatTime(figures[id][operation][figure])),
    ]);
  const ratioOf = ({ subject, peers }: Ratio, operation: OperationName) =>
    Math.min(...peers.map((peer) => figures[peer][operation].cpu)) /
    figures[subject][operation].cpu;
  const misses = (ratio: Ratio) =>
    operations.some((it) => ratioOf(ratio, it) < (ratio.target ?? 0));

  const ratios = setting.ratios.map((ratio) => [
    ratio.label,
    ...operations.map((operation) => formatRatio(ratioOf(ratio, operation))),
    ratio.target ? verdict(`${ratio.target}×`, misses(ratio)) : '',
  ]);
  const uncached = rowsOf('uncached').map((row, i) => [
    ...row,
    formatTime(first[setting.subjects[i].id]),
  ]);
  const hasLatency = figures[setting.subjects[0].id][operations[0]].p99 !== undefined;
  const tables = [
    formatTable(['CPU time per operation', ...operations], rowsOf('cpu')),
    formatTable(['Times as fast', ...operations, 'target'], ratios),
    hasLatency && formatTable(['p99 latency', ...operations], rowsOf('p99')),
    formatTable(
      ['Uncached request', ...operations, `${operations[0]}, first after start`],
      uncached,
    ),
  ];
  const text = tables.filter(Boolean).join('\n\n');
  return { id: setting.id, text, missesTarget: setting.ratios.some(misses) };
}

export function growthSection(id: string, items: Growth[]): Section {
  const misses = ({ base, value, limit }: Growth) => value / base > limit;
  const rows = items.map((item) => [
    item.label,
    item.format(item.base),
    item.format(item.value),
    formatRatio(item.value / item.base),
    item.limit < Infinity ? verdict(`${item.limit}×`, misses(item)) : '',
  ]);
  const text = formatTable(['', 'first', 'second', 'ratio', 'at most'], rows);
  return { id, text, missesTarget: items.some(misses) };
}

const verdict = (target: string, missed: boolean) => `${target}: ${missed ? 'missed' : 'met'}`;
