import { LRUCache } from 'lru-cache';
import { createDocumentCache } from './execution/calling/document-cache.js';
import { CompiledPlan, type PlanContext } from './execution/compiled-plan.js';
import { conditionVariables } from './planning/conditions.js';
import { GuardedPlanCache } from './planning/plan-cache.js';
import { planOperation } from './planning/plan-operation.js';
import { PLAN_FORMAT, type Plan } from './planning/plan.js';
import type { PreparedOperation } from './request/operations.js';
import type { StitchingRequest, Variables } from './request/request.js';
import type { Settings } from './settings.js';
import type { Supergraph } from './supergraph/supergraph.js';

/** Bounds the memory of large plans, as `maxCachedOperations` bounds that of many. */
const AVERAGE_PLAN_WEIGHT = 200;

/** Finds an operation's plan: compiled in memory, else in the user's cache, else by planning. */
export class Plans {
  private readonly compiled: LRUCache<string | number, CompiledPlan>;
  private readonly loading = new Map<string | number, Promise<CompiledPlan>>();
  private readonly conditions = new WeakMap<PreparedOperation, readonly string[]>();
  private readonly context: PlanContext;
  private readonly cache: GuardedPlanCache | undefined;

  constructor(
    private readonly supergraph: Supergraph,
    private readonly settings: Settings,
  ) {
    const {
      maxCachedOperations: max,
      planCache,
      planCacheTimeoutMs,
      compileAfter,
      logger,
    } = settings;
    this.context = { model: supergraph.model, documents: createDocumentCache(max), compileAfter };
    this.compiled = new LRUCache({
      max,
      maxSize: Math.max(max, 1000) * AVERAGE_PLAN_WEIGHT,
      sizeCalculation: ({ plan }) => weigh(plan),
    });
    this.cache = planCache && new GuardedPlanCache(planCache, planCacheTimeoutMs, logger);
  }

  find(
    operation: PreparedOperation,
    variables: Variables,
    request: StitchingRequest,
  ): CompiledPlan | Promise<CompiledPlan> {
    const conditions = this.conditionValues(operation, variables);
    const id = conditions ? `${operation.id} ${conditions}` : operation.id;
    const known = this.compiled.get(id) ?? this.loading.get(id);
    if (known) return known;

    const keep = (plan: CompiledPlan): CompiledPlan => {
      this.compiled.set(id, plan);
      return plan;
    };
    if (!this.cache) return keep(this.planAfresh(operation, variables));

    const loading = this.load(this.cache, this.cacheKey(request, conditions), operation, variables)
      .then(keep)
      .finally(() => this.loading.delete(id));
    this.loading.set(id, loading);
    return loading;
  }

  private async load(
    cache: GuardedPlanCache,
    key: string,
    operation: PreparedOperation,
    variables: Variables,
  ): Promise<CompiledPlan> {
    const stored = await cache.load(key, (plan) => this.compile(plan, operation));
    if (stored) return stored;
    const compiled = this.planAfresh(operation, variables);
    void cache.store(key, compiled.plan);
    return compiled;
  }

  private planAfresh(operation: PreparedOperation, variables: Variables): CompiledPlan {
    return this.compile(
      planOperation(this.supergraph.model, operation, variables, this.settings.limits),
      operation,
    );
  }

  private compile(plan: Plan, { schema }: PreparedOperation): CompiledPlan {
    return new CompiledPlan(plan, schema, this.context);
  }

  private conditionValues(operation: PreparedOperation, variables: Variables): string {
    let names = this.conditions.get(operation);
    if (!names) this.conditions.set(operation, (names = conditionVariables(operation.document)));
    let values = '';
    for (const name of names)
      values += variables[name] === true ? '1' : variables[name] === false ? '0' : '-';
    return values;
  }

  private cacheKey(
    { visibilityProfile, normalizedDigest, operationName }: StitchingRequest,
    conditions: string,
  ): string {
    const parts = [
      this.supergraph.digest,
      PLAN_FORMAT,
      visibilityProfile,
      normalizedDigest,
      operationName,
      conditions,
    ];
    return `stitching:plan:${this.settings.digest(JSON.stringify(parts))}`;
  }
}

/** Counts fields, and each 64 characters of text as one more. */
function weigh({ places, steps, fragments, variables }: Plan): number {
  const fields = places.flatMap(({ variants }) => variants).flatMap((variant) => variant.fields);
  const texts = [
    ...fields.map(({ name }) => name),
    ...steps.map(({ selection }) => selection),
    ...variables.map(({ definition }) => definition),
    ...fragments,
  ];
  return 1 + fields.length + Math.ceil(texts.reduce((sum, text) => sum + text.length, 0) / 64);
}
