import { Module, type DynamicModule, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Supergraph } from '../core/supergraph/supergraph.js';
import { findProvider } from './injected.js';
import { StitchingService } from './stitching.service.js';
import { COMPOSE_ONLY } from './tokens.js';

@Module({ providers: [{ provide: COMPOSE_ONLY, useValue: true }], exports: [COMPOSE_ONLY] })
class ComposeOnlyModule {}

/**
 * Composes an app's supergraph from its locations, whatever its `supergraph` option says. The app is
 * started without listening, and closed again.
 */
export async function composeApp(appModule: Type | DynamicModule): Promise<Supergraph> {
  const app = await NestFactory.createApplicationContext(
    { module: ComposeOnlyModule, global: true, imports: [appModule] },
    { logger: false, abortOnError: false },
  );
  try {
    const service = findProvider<StitchingService>(StitchingService, app);
    if (service) return service.supergraph;
    const { name } = 'module' in appModule ? appModule.module : appModule;
    throw new Error(
      `${name} does not import StitchingModule.forRoot(). Give the app's root module.`,
    );
  } finally {
    await app.close();
  }
}
