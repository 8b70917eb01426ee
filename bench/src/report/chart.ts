import type { Comparison } from '../compare.js';
import { OURS } from '../settings.js';
import { formatTime } from './format.js';

const LABEL_WIDTH = 200;
const PANEL_WIDTH = 220;
const BAR_WIDTH = 150;
const ROW_HEIGHT = 22;
const MARGIN = 16;

/** A row of panels for each setting, and a panel for each operation. Bars are linear, from zero. */
export function drawChart(comparisons: Comparison[]): string {
  const title = 'CPU time per operation. Shorter is faster; each panel has its own scale.';
  const shapes = [text(MARGIN, 26, title, 'fill="#57606a"')];
  let y = 26;

  for (const { setting, operations, figures } of comparisons) {
    const left = (panel: number) => MARGIN + LABEL_WIDTH + panel * PANEL_WIDTH;
    shapes.push(text(MARGIN, (y += 36), setting.title, 'font-weight="600" font-size="14"'));
    y += ROW_HEIGHT - 2;
    shapes.push(...operations.map((name, panel) => text(left(panel), y, name, 'fill="#57606a"')));

    for (const { id, label } of setting.subjects) {
      const colour = label.startsWith(OURS) ? '#e0234e' : '#8c959f';
      shapes.push(text(MARGIN, (y += ROW_HEIGHT), label));
      for (const [panel, operation] of operations.entries()) {
        const longest = Math.max(...Object.values(figures).map((it) => it[operation].cpu));
        const { cpu } = figures[id][operation];
        const width = Math.max(1, Math.round((BAR_WIDTH * cpu) / longest));
        shapes.push(
          `<rect x="${left(panel)}" y="${y - 12}" width="${width}" height="15" fill="${colour}"/>`,
          text(left(panel) + width + 6, y, formatTime(cpu)),
        );
      }
    }
  }

  const panels = Math.max(...comparisons.map(({ operations }) => operations.length));
  const [width, height] = [2 * MARGIN + LABEL_WIDTH + panels * PANEL_WIDTH, y + MARGIN + 4];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${content}</text>`;
}
