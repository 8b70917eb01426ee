import { execute, isSchema, type GraphQLSchema } from 'graphql';
import { copyData, isData } from '../../data.js';
import type {
  Executable,
  ExecutableObject,
  LocationEvents,
  LocationRequest,
  LocationResult,
} from '../../executables/executable.js';
import { LocalExecutable } from '../../executables/local/local-executable.js';
import type { Instrument } from '../../instrument.js';
import { isPromise, type MaybePromise } from '../../maybe-promise.js';
import type { Call } from './call.js';

/** A graph's executables, whatever form they were given in, behind its instruments. */
export class Locations {
  private readonly executables = new Map<string, ExecutableObject>();

  constructor(
    executables: ReadonlyMap<string, Executable>,
    private readonly instruments: readonly Instrument[],
    compileAfter: number,
  ) {
    for (const [name, executable] of executables)
      this.executables.set(name, toObject(executable, compileAfter));
  }

  maxBatchSize(location: string): number | undefined {
    return this.executables.get(location)!.maxBatchSize;
  }

  /** The result is the caller's to change. */
  execute(call: Call): MaybePromise<LocationResult> {
    const executable = this.executables.get(call.location)!;
    const request = executable.freshResults ? call : call.detach();
    const result = this.through(0, request, executable);
    if (executable.freshResults) return result;
    return isPromise(result) ? result.then(withOwnData) : withOwnData(result);
  }

  subscribe(call: Call): MaybePromise<LocationEvents> {
    const executable = this.executables.get(call.location)!;
    if (!executable.subscribe) throw new Error('Its executable has no "subscribe" method.');
    return executable.subscribe(call.detach());
  }

  /** Makes a subscription's event the caller's to change. */
  adopt(location: string, event: LocationResult): LocationResult {
    return this.executables.get(location)!.freshResults ? event : withOwnData(event);
  }

  private through(
    from: number,
    call: LocationRequest,
    executable: ExecutableObject,
  ): MaybePromise<LocationResult> {
    for (let index = from; index < this.instruments.length; index++) {
      const instrument = this.instruments[index]!;
      if (instrument.enabled === false || !instrument.aroundCall) continue;
      return instrument.aroundCall(call, async () => this.through(index + 1, call, executable));
    }
    return executable.execute(call);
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

// An executable may answer from a cache, or with a constant, and joins must not show up there.
function withOwnData(result: LocationResult): LocationResult {
  return isData(result)
    ? ({ data: copyData(result.data), errors: result.errors } as LocationResult)
    : result;
}
