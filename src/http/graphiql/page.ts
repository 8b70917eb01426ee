import { ASSETS, type Asset } from './assets.js';

/** What the page's script needs to know. */
export interface PageConfig {
  readonly defaultQuery: string | undefined;
  /** How subscriptions travel, if they are served. */
  readonly transport: 'sse' | 'webSocket' | undefined;
}

/** The page. It has no inline script, so it also works under a content security policy. */
export function renderPage(config: PageConfig, isLocal: boolean): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>GraphiQL</title>
    <link rel="icon" href="data:,">
    <style>body { margin: 0 } #graphiql { height: 100dvh }</style>
  </head>
  <body>
    <div id="graphiql" data-config="${escapeHtml(JSON.stringify(config))}">
      Loading GraphiQL. With no internet, run: npm install --save-dev graphiql@4 react@18 react-dom@18
    </div>
    ${ASSETS.map((asset) => tagOf(asset, isLocal)).join('\n    ')}
    <script src="?graphiql=start.js"></script>
  </body>
</html>
`;
}

function tagOf(asset: Asset, isLocal: boolean): string {
  const source = isLocal
    ? `"?graphiql=${asset.name}"`
    : `"https://unpkg.com/${asset.package}@${asset.version}/${asset.file}" ` +
      `integrity="${asset.integrity}" crossorigin="anonymous"`;
  return asset.name.endsWith('.css')
    ? `<link rel="stylesheet" href=${source}>`
    : `<script src=${source}></script>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
