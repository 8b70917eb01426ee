import type { ExternalContextCreator } from '@nestjs/core';
import { isObjectType, type GraphQLSchema } from 'graphql';
import { isObservable, lastValueFrom } from 'rxjs';
import { offerShortcut, type Resolver } from '../../../core/executables/local/shortcuts.js';
import { view } from '../../../core/executables/local/view.js';
import { isPromise } from '../../../core/maybe-promise.js';

type Handler = (...args: unknown[]) => unknown;

interface Parameter {
  readonly index: number;
  /** A number for Nest's own decorators. */
  readonly type: unknown;
  readonly pipes: readonly unknown[];
  readonly extractValue: Handler;
}

/** The parts of Nest's creator that are shown what surrounds a handler. */
interface Creator {
  create(...args: unknown[]): Resolver;
  createPipesFn(pipes: readonly unknown[], parameters: readonly Parameter[]): unknown;
  createGuardsFn(guards: readonly unknown[], ...rest: unknown[]): unknown;
  readonly interceptorsContextCreator: { create(...args: unknown[]): readonly unknown[] };
  readonly externalErrorProxy: { createProxy(target: Handler, ...rest: unknown[]): Handler };
}

/** What Nest has found around one handler. */
interface Findings {
  enhancers: number;
  parameters?: readonly Parameter[];
  /** Takes an exception through the filters, where the handler has any. */
  filter?: (error: unknown, args: unknown[]) => unknown;
}

/** The parts of Nest's explorer that make the callbacks. Only version 14 maps arguments. */
export interface CallbackExplorer {
  explore: () => Record<string, Record<string, unknown> | undefined>;
  withMappedArgs?: (callback: Resolver, mapArgs: unknown) => Resolver;
}

/**
 * Nest calls each resolver through several promises, for guards, interceptors and pipes. Where a
 * resolver has none of those, and nothing else wraps it, compiled documents call it directly.
 */
export class DirectCalls {
  private readonly byCallback = new Map<unknown, Resolver>();
  private callbacks: ReturnType<CallbackExplorer['explore']> = {};

  /** A creator that makes Nest's own callbacks, and watches what goes into them. */
  watchCreator(nestCreator: ExternalContextCreator): ExternalContextCreator {
    const creator = nestCreator as unknown as Creator;
    const create: Creator['create'] = (...args) => {
      const [instance, method, , , , contextId] = args;
      // A request-scoped resolver's callback is made anew for each call.
      if (contextId !== undefined) return creator.create(...args);

      const findings: Findings = { enhancers: 0 };
      const callback = watching(creator, findings).create(...args);
      if (findings.enhancers === 0 && findings.parameters?.every(isPlain)) {
        this.add(callback, callDirectly((method as Handler).bind(instance), callback, findings));
      }
      return callback;
    };
    return view(nestCreator, { create });
  }

  /** Learns which field each callback is for. */
  watchExplorer(explorer: CallbackExplorer): void {
    const explore = explorer.explore.bind(explorer);
    explorer.explore = () => (this.callbacks = explore());

    const withMappedArgs = explorer.withMappedArgs?.bind(explorer);
    explorer.withMappedArgs &&= (callback, mapArgs) => {
      const mapped = withMappedArgs!(callback, mapArgs);
      const direct = this.byCallback.get(callback);
      if (direct) this.add(mapped, withMappedArgs!(direct, mapArgs));
      return mapped;
    };
  }

  /** The schema holds each callback bound, so one with no middleware around it is known by its name. */
  offerFor(schema: GraphQLSchema): void {
    for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
      for (const { name, resolve } of Object.values(type.getFields())) {
        const callback = this.callbacks[type.name]?.[name] as Resolver;
        const direct = this.byCallback.get(callback);
        if (direct && resolve?.name === `bound ${callback.name}`) offerShortcut(resolve, direct);
      }
    }
  }

  private add(callback: Resolver, direct: Resolver): void {
    Object.defineProperty(callback, 'name', { value: `handler${this.byCallback.size}` });
    this.byCallback.set(callback, direct);
  }
}

function watching(creator: Creator, findings: Findings): Creator {
  const { interceptorsContextCreator, externalErrorProxy } = creator;
  const counted = <T extends readonly unknown[]>(enhancers: T): T => {
    findings.enhancers += enhancers.length;
    return enhancers;
  };
  const overrides: Partial<Creator> = {
    createPipesFn(pipes, parameters) {
      findings.parameters = parameters;
      return creator.createPipesFn(counted(pipes), parameters);
    },
    createGuardsFn: (guards, ...rest) => creator.createGuardsFn(counted(guards), ...rest),
    interceptorsContextCreator: {
      create: (...args) => counted(interceptorsContextCreator.create(...args)),
    },
    externalErrorProxy: {
      createProxy(target, ...rest) {
        findings.filter = (error, args) =>
          externalErrorProxy.createProxy(() => rethrow(error), ...rest)(...args);
        return externalErrorProxy.createProxy(target, ...rest);
      },
    },
  };
  return view(creator, overrides);
}

const isPlain = ({ type, pipes }: Parameter): boolean =>
  Number.isInteger(type) && pipes.length === 0;

function callDirectly(
  method: Handler,
  callback: Resolver,
  { parameters = [], filter = reject }: Findings,
): Resolver {
  return (...args) => {
    try {
      const values: unknown[] = parameters.length > 0 ? [] : args;
      for (const { index, extractValue } of parameters) {
        // Nest awaits a parameter, such as an upload.
        if (isPromise((values[index] = extractValue(...args)))) return callback(...args);
      }
      const result = settled(method(...values));
      return isPromise(result) ? result.then(undefined, (error) => filter(error, args)) : result;
    } catch (error) {
      return filter(error, args);
    }
  };
}

function settled(result: unknown): unknown {
  if (isPromise(result)) return Promise.resolve(result).then(settled);
  return isObservable(result) ? lastValueFrom(result) : result;
}

function rethrow(error: unknown): never {
  throw error;
}

const reject = (error: unknown): Promise<never> => Promise.resolve(error).then(rethrow);
