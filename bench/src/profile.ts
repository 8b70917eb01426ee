import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { warmUp, withSubjects } from './compare.js';
import type { Pace } from './harness/rounds.js';
import { formatTime } from './report/format.js';
import { SETTINGS } from './settings.js';
import type { OperationName } from './shop/operations.js';

const FUNCTIONS_SHOWN = 25;

/** Profiles one warm subject on one operation, and tells where its time went. */
export async function profile(id: string, operation: OperationName, pace: Pace): Promise<string> {
  const setting = SETTINGS.find(({ subjects }) => subjects.some((subject) => subject.id === id));
  const chosen = setting.subjects.filter((subject) => subject.id === id);
  const path = fileURLToPath(new URL(`../../${id}-${operation}.cpuprofile`, import.meta.url));

  const { cpuMs } = await withSubjects(setting, chosen, async ([subject]) => {
    await warmUp(subject, operation, pace);
    const unprofiled = await subject.driver.run(operation, pace.roundMs * 2);
    await subject.worker.call('startProfile');
    await subject.driver.run(operation, pace.rounds * pace.roundMs);
    await subject.worker.call('stopProfile', path);
    return unprofiled;
  });
  const heading = `${id}, ${operation}: ${formatTime(cpuMs)} of CPU. Self time, idle left out:`;
  return [heading, ...busiest(JSON.parse(await readFile(path, 'utf8'))), path].join('\n');
}

function busiest({ nodes }): string[] {
  const hits = new Map<string, number>();
  for (const { callFrame, hitCount } of nodes) {
    const { functionName, url, lineNumber } = callFrame;
    if (functionName === '(idle)') continue;
    const place = url && `${url.split('/').slice(-3).join('/')}:${lineNumber + 1}`;
    const name = `${functionName || '(anonymous)'} ${place}`;
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
  }
  const total = [...hits.values()].reduce((sum, count) => sum + count);
  return [...hits]
    .sort(([, a], [, b]) => b - a)
    .slice(0, FUNCTIONS_SHOWN)
    .map(([name, count]) => `${((100 * count) / total).toFixed(1).padStart(5)}% ${name}`);
}
