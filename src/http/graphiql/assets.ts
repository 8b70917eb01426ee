import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file that the page loads. */
export interface Asset {
  readonly name: string;
  readonly package: string;
  readonly version: string;
  readonly file: string;
  /** Has the browser refuse any other bytes from the CDN. */
  readonly integrity: string;
}

/** In the order that they load. These majors are the last with bundles that need no build. */
export const ASSETS: readonly Asset[] = [
  {
    name: 'graphiql.css',
    package: 'graphiql',
    version: '4.1.2',
    file: 'dist/style.css',
    integrity: 'sha384-1el1QShFBnnXTx9x/Cprg82hZWKt0ry29OAYIXt05swbi0KcZDFoj0CWguMpopJr',
  },
  {
    name: 'react.js',
    package: 'react',
    version: '18.3.1',
    file: 'umd/react.production.min.js',
    integrity: 'sha384-DGyLxAyjq0f9SPpVevD6IgztCFlnMF6oW/XQGmfe+IsZ8TqEiDrcHkMLKI6fiB/Z',
  },
  {
    name: 'react-dom.js',
    package: 'react-dom',
    version: '18.3.1',
    file: 'umd/react-dom.production.min.js',
    integrity: 'sha384-gTGxhz21lVGYNMcdJOyq01Edg0jhn/c22nsx0kyqP0TxaV5WVdsSH1fSDUf5YJj1',
  },
  {
    name: 'graphiql.js',
    package: 'graphiql',
    version: '4.1.2',
    file: 'dist/index.umd.js',
    integrity: 'sha384-9XdHu7ajgGJziD4J1zNBKQ842Q/+zZfDv+ib1eMhZWBH6hPAs806x+Jbcf0yNO6B',
  },
];

/** The paths of the assets by name, if the app in `directory` has them all installed. */
export function findInstalled(directory: string): ReadonlyMap<string, string> | undefined {
  const { resolve } = createRequire(join(directory, 'package.json'));
  const paths = new Map<string, string>();
  for (const asset of ASSETS) {
    let manifest;
    try {
      manifest = resolve(`${asset.package}/package.json`);
    } catch {
      return undefined;
    }
    const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
    const path = join(dirname(manifest), asset.file);
    if (parseInt(version) !== parseInt(asset.version) || !existsSync(path)) return undefined;
    paths.set(asset.name, path);
  }
  return paths;
}
