import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../../scripts/copy-checkout.js';

const read = (file) => JSON.parse(readFileSync(join(checkout, file), 'utf8'));
const { packages } = read('package-lock.json');

export const manifest = read('package.json');

/** The versions that this checkout is developed with. */
export const locked = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, packages[`node_modules/${name}`].version]));

/** The first versions that the peer ranges allow, in their older major (0) or their newer (-1). */
export const lowest = (major: 0 | -1, ...names: string[]) =>
  Object.fromEntries(
    names.map((name) => [name, manifest.peerDependencies[name].split(' || ').at(major).slice(1)]),
  );
