import { createHash } from 'node:crypto';
import { script, style } from './page-assets.generated.js';
import type { PageData } from './page-data.js';

function allowed(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/**
 * One page that needs no other file. The project's text stands only in the data block, from which the script makes text
 * nodes. The policy lets nothing else run, and nothing load.
 */
export function toHtml(data: PageData): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>harness-verify graph</title>
<style>${style}</style>
</head>
<body>
<noscript>This page draws the graph with JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
