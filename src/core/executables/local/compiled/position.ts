import {
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  locatedError,
  responsePathAsArray,
  defaultTypeResolver,
  type GraphQLAbstractType,
  type GraphQLError,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
} from 'graphql';
import { isPromise } from '../../../maybe-promise.js';
import { notAList, notOfType, notSerializable, nullInNonNull, runtimeType } from './faults.js';
import type { Field } from './field.js';
import type { Path, Run, Select } from './run.js';

/** There whenever the field's type has a `resolveType` or `isTypeOf` to give it to. */
type Info = GraphQLResolveInfo | undefined;

/** Turns a value that is there into its part of the result, now or later. */
type Complete = (run: Run, value: unknown, path: Path, info: Info) => unknown;

/** Where a value stands, as a field or as an item of a list, and where an error can make a null. */
export class Position {
  readonly #field: Field;
  readonly #required: boolean;
  readonly #completeValue: Complete;

  constructor(field: Field, type: GraphQLOutputType) {
    this.#field = field;
    this.#required = isNonNullType(type);
    this.#completeValue = completerOf(field, getNullableType(type));
  }

  /** Completes a value or a promise of one. Throws, or rejects, only if a null must bubble. */
  settle(run: Run, value: unknown, path: Path, info: Info): unknown {
    try {
      const completed = isPromise(value)
        ? this.#completeLater(run, value, path, info)
        : this.#complete(run, value, path, info);
      return isPromise(completed) ? this.#failLater(run, completed, path) : completed;
    } catch (error) {
      return this.fail(run, error, path);
    }
  }

  fail(run: Run, cause: unknown, path: Path): null {
    const error = this.locate(cause, path);
    if (this.#required) throw error;
    run.report(error, path);
    return null;
  }

  locate(cause: unknown, path: Path): GraphQLError {
    return locatedError(cause, this.#field.nodes, responsePathAsArray(path));
  }

  #complete(run: Run, value: unknown, path: Path, info: Info): unknown {
    if (value instanceof Error) throw value;
    if (value !== null && value !== undefined) return this.#completeValue(run, value, path, info);
    if (this.#required) throw nullInNonNull(this.#field);
    return null;
  }

  // These two stand apart so that `settle` allocates no closure for a value that is ready.
  #completeLater(run: Run, value: PromiseLike<unknown>, path: Path, info: Info): unknown {
    return value.then((resolved) => this.#complete(run, resolved, path, info));
  }

  #failLater(run: Run, completed: PromiseLike<unknown>, path: Path): unknown {
    return completed.then(undefined, (error) => this.fail(run, error, path));
  }
}

function completerOf(field: Field, type: GraphQLOutputType): Complete {
  if (isListType(type)) return listCompleter(field, new Position(field, type.ofType));
  if (isLeafType(type)) return leafCompleter(field, type);
  if (isAbstractType(type)) return abstractCompleter(field, type);
  return objectCompleter(field, type as GraphQLObjectType);
}

function listCompleter(field: Field, position: Position): Complete {
  return (run, value, prev, info) => {
    if (!isIterableObject(value)) throw notAList(field);
    // A copy has the right size from the start, and is no literal (see `constructorCode`).
    const items: unknown[] = Array.isArray(value) ? [...(value as unknown[])] : [];
    let key = 0;
    let pending = false;
    try {
      for (const item of value) {
        const path = { prev, key, typename: undefined };
        const completed = position.settle(run, item, path, info);
        pending ||= isPromise(completed);
        items[key++] = completed;
      }
    } catch (error) {
      // Nothing will wait for the items begun so far, and one that rejects must not end the process.
      if (pending) void Promise.allSettled(items);
      throw error;
    }
    return pending ? Promise.all(items) : items;
  };
}

function leafCompleter(field: Field, type: GraphQLLeafType): Complete {
  return (_run, value) => {
    const serialized: unknown = type.serialize(value);
    if (serialized === null || serialized === undefined) {
      throw notSerializable(field, type, value, serialized);
    }
    return serialized;
  };
}

function abstractCompleter(field: Field, type: GraphQLAbstractType): Complete {
  const resolveType = type.resolveType ?? defaultTypeResolver;
  const completers = new Map<unknown, Complete>();
  const completerFor = (name: unknown, value: unknown): Complete => {
    let complete = completers.get(name);
    if (!complete) {
      complete = objectCompleter(field, runtimeType(field, type, name, value));
      completers.set(name, complete);
    }
    return complete;
  };
  return (run, value, path, info) => {
    const name = resolveType(value, run.context, info!, type);
    return isPromise(name)
      ? name.then((resolved) => completerFor(resolved, value)(run, value, path, info))
      : completerFor(name, value)(run, value, path, info);
  };
}

function objectCompleter(field: Field, type: GraphQLObjectType): Complete {
  // Compiled on first use, so that the branches of a document that no data reaches cost nothing.
  let select: Select | undefined;
  const complete: Complete = (run, value, path) =>
    (select ??= field.selectOn(type))(run, value, path);
  if (!type.isTypeOf) return complete;

  return (run, value, path, info) => {
    const completeIf = (fits: unknown): unknown => {
      if (!fits) throw notOfType(field, type, value);
      return complete(run, value, path, info);
    };
    const fits = type.isTypeOf?.(value, run.context, info!);
    return isPromise(fits) ? fits.then(completeIf) : completeIf(fits);
  };
}

function isIterableObject(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'object' &&
    typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === 'function'
  );
}
