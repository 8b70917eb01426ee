import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Type } from '@nestjs/common';
import { loadPeer } from '../../core/optional-peer.js';
import type { Supergraph } from '../../core/supergraph/supergraph.js';
import { FileError } from '../errors.js';
import { importFile } from './import-file.js';

type Composer = typeof import('../../nest/compose-app.js');

/** Composes the locations of a compiled Nest module, in an app that does not listen. */
export async function composeFromModule(file: string, exportName?: string): Promise<Supergraph> {
  const appModule = pickModule(file, await importFile(file), exportName);
  const { composeApp } =
    findCommonJsBuild(file) ??
    (await loadPeer('@nestjs/core', '--module', () => import('../../nest/compose-app.js')));
  return composeApp(appModule);
}

/** A CommonJS app has loaded the package's other build, whose classes and tokens are not ours. */
function findCommonJsBuild(file: string): Composer | undefined {
  const require = createRequire(resolve(file));
  try {
    return require.cache[require.resolve('nestjs-stitching')]?.exports as Composer | undefined;
  } catch {
    return undefined;
  }
}

function pickModule(file: string, exports: Record<string, unknown>, exportName?: string): Type {
  // Plain CommonJS may have exports that only its default export shows.
  const all = { ...(typeof exports.default === 'object' && exports.default), ...exports };
  const classes = Object.entries(all).filter(([, value]) => typeof value === 'function');
  const byName = new Map(classes as [string, Type][]);
  const only = new Set(byName.values()).size === 1 ? [...byName.values()][0] : undefined;
  const found = exportName
    ? byName.get(exportName)
    : (byName.get('AppModule') ?? byName.get('default') ?? only);
  if (found) return found;
  const choices =
    byName.size > 0
      ? `Give --export with one of: ${[...byName.keys()].join(', ')}.`
      : "Give the file of the app's root module.";
  throw new FileError(
    { file },
    `It exports no class named ${exportName ?? 'AppModule'}. ${choices}`,
  );
}
