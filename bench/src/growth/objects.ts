import { deepStrictEqual } from 'node:assert';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { executeSync, parse } from 'graphql';
import { cpuPerRun } from '../harness/cpu.js';
import { OPERATIONS, VARIANTS } from '../shop/operations.js';
import { locationSchemas, wholeSchema, type LookupForm } from '../shop/schemas.js';
import { clientOver } from '../subjects/client.js';

const { query } = OPERATIONS.wide;
const ALLOCATION_RUNS = 3;
/** More than it takes for an operation to be compiled, however slow the machine. */
const FIRST_RUNS = 20;

/** The wide operation, for this many products. */
export async function objects(form: LookupForm | 'unsplit', first: number) {
  const schema = wholeSchema();
  const document = parse(query);
  const unsplit = (variables) => executeSync({ schema, document, variableValues: variables });
  const client = form === 'unsplit' ? undefined : clientOver(locationSchemas(form));
  const run = async (serial: number) => {
    const variables = { from: serial % VARIANTS, first };
    const result = client ? await client.execute({ query, variables }) : unsplit(variables);
    if (result.errors) throw result.errors[0];
    return result;
  };
  const whole = unsplit({ from: 0, first });
  deepStrictEqual(JSON.stringify(await run(0)), JSON.stringify(whole));
  for (let serial = 1; serial < FIRST_RUNS; serial++) await run(serial);

  return {
    cpu: (durationMs: number) => cpuPerRun(durationMs, run),

    /** The bytes that one operation allocates: what the heap gained, and what was collected. */
    async allocated() {
      const profiler = new GCProfiler();
      profiler.start();
      let bytes = -getHeapStatistics().used_heap_size;
      for (let serial = 0; serial < ALLOCATION_RUNS; serial++) await run(serial);
      bytes += getHeapStatistics().used_heap_size;
      for (const { beforeGC, afterGC } of profiler.stop().statistics) {
        bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
      }
      return bytes / ALLOCATION_RUNS;
    },
  };
}
