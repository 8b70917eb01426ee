import { execute, isSchema, type GraphQLSchema } from 'graphql';
import type {
  Executable,
  ExecutableObject,
  LocationEvents,
  LocationRequest,
  LocationResult,
} from '../../executables/executable.js';
import { LocalExecutable } from '../../executables/local/local-executable.js';
import type { Instruments } from '../../instruments.js';
import type { MaybePromise } from '../../maybe-promise.js';
import type { Call } from './call.js';

/** A graph's executables, whatever form they were given in, behind its instruments. */
export class Locations {
  private readonly executables = new Map<string, ExecutableObject>();

  constructor(
    executables: ReadonlyMap<string, Executable>,
    private readonly instruments: Instruments,
    compileAfter: number,
  ) {
    for (const [name, executable] of executables)
      this.executables.set(name, toObject(executable, compileAfter));
  }

  maxBatchSize(location: string): number | undefined {
    return this.executables.get(location)!.maxBatchSize;
  }

  /** Whether a location's results are new each time, and so the caller's to change. */
  hasFreshResults(location: string): boolean {
    return this.executables.get(location)!.freshResults === true;
  }

  execute(call: Call): MaybePromise<LocationResult> {
    const executable = this.executables.get(call.location)!;
    const request = executable.freshResults ? call : call.detach();
    return this.instruments.aroundCall(request, executable);
  }

  subscribe(call: Call): MaybePromise<LocationEvents> {
    const executable = this.executables.get(call.location)!;
    if (!executable.subscribe) throw new Error('Its executable has no "subscribe" method.');
    return executable.subscribe(call.detach());
  }
}

/** Answers introspection, from the schema that the client sees. */
export function introspect(
  schema: GraphQLSchema,
  { document, variables }: LocationRequest,
): MaybePromise<LocationResult> {
  return execute({ schema, document, variableValues: variables });
}

function toObject(executable: Executable, compileAfter: number): ExecutableObject {
  if (isSchema(executable)) return new LocalExecutable(executable, { compileAfter });
  if (typeof executable !== 'function') return executable;
  return { execute: executable as ExecutableObject['execute'], subscribe: executable };
}
