/** The CPU time of this process so far: user and system, on all its threads. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Repeats `work` for a time, and at least once, and gives the CPU time of one repetition. */
export async function cpuPerRun(durationMs: number, work: (run: number) => unknown) {
  const end = performance.now() + durationMs;
  const before = cpuMs();
  let runs = 0;
  do await work(runs++);
  while (performance.now() < end);
  return (cpuMs() - before) / runs;
}
