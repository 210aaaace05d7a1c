// Lints a subject with one layer rule, and prints the time spent in that rule and the lines that it reported.
// Arguments: "harness" or "boundaries", a tsconfig or "", and the layers' folders, lowest first.
import { createRequire } from 'node:module';
import path from 'node:path';

const peer = createRequire(import.meta.url);
const [plugin, tsconfig, ...layers] = process.argv.slice(2);
const typeOf = (level) => `layer${level}`;

async function harness() {
  const { default: built } = await import(new URL('../../dist/eslint.js', import.meta.url).href);
  return { plugins: { harness: built }, rules: { 'harness/layer-imports': 'error' } };
}

function boundaries() {
  const loaded = peer('eslint-plugin-boundaries');
  const policies = layers.slice(0, -1).map((_, level) => ({
    from: { element: { type: typeOf(level) } },
    disallow: { to: { element: { types: layers.slice(level + 1).map((__, step) => typeOf(level + 1 + step)) } } },
  }));
  return {
    plugins: { boundaries: loaded.default ?? loaded },
    settings: {
      'boundaries/elements': layers.map((folder, level) => ({ type: typeOf(level), pattern: folder })),
      'import/resolver': { [peer.resolve('eslint-import-resolver-typescript')]: tsconfig ? { project: tsconfig } : {} },
    },
    rules: { 'boundaries/dependencies': ['error', { default: 'allow', policies }] },
  };
}

const { ESLint } = peer('eslint');
const config = {
  files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
  languageOptions: { parser: peer('@typescript-eslint/parser') },
  ...(plugin === 'harness' ? await harness() : boundaries()),
};
const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: config, allowInlineConfig: false, stats: true });
const results = await eslint.lintFiles(['.']);
const [rule] = Object.keys(config.rules);
const ms = results.reduce((sum, { stats }) => sum + (stats?.times.passes[0].rules?.[rule]?.total ?? 0), 0);
const places = results.flatMap(({ filePath, messages }) =>
  messages.filter(({ ruleId }) => ruleId === rule).map(({ line }) => `${path.relative('.', filePath)}:${line}`),
);
process.stdout.write(JSON.stringify({ ms, places }));
