import { expect, test } from 'vitest';
import { addedBy, fixed, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'no-console';

test('finds the console by any route', () => {
  const bad = [
    'console.log(1)',
    'console["warn"](1)',
    'console?.error?.(1)',
    'globalThis.console.log(1)',
    '(window as any).console.info(1)',
    'const { log } = console; log(1)',
    'const out = console; out.debug(1)',
    'const say = console.log; say(1)',
    'import { log } from "node:console"; log(1)',
    'run().catch(console.error)',
    'declare const console: any; console.log(1)',
    'function a(console) {} console.log(1)',
  ];
  expect(flagged(RULE, bad)).toEqual(bad);
  expect(flagged(RULE, ['<script setup>console.log(1)</script>'], { path: 'src/A#.vue' })).toHaveLength(1);
});

test('goes by scope, not by text', () => {
  const good = [
    '// console.log(1)',
    'const text = "console.log(1)"',
    'function a(console) { console.log(1) }',
    'import { console } from "fake"; console.log(1)',
    'function a() { console.log(1); if (a) { var console = x } }',
    'terminal.console.log(1)',
    'if (typeof console.log === "function") run()',
  ];
  expect(flagged(RULE, good)).toEqual([]);
});

test('exempts scripts, command-line entries, tests and the logger, but not the server', () => {
  const paths = [
    'scripts/a.ts',
    'src/cli.ts',
    'src/run.ts',
    'src/report.ts',
    'a.test.ts',
    'vite.config.ts',
    'src/logger.ts',
  ];
  const files = {
    ...Object.fromEntries([...paths, 'src/server.ts', 'src/tools/hammer.ts'].map((path) => [path, 'console.log(1)'])),
    'src/tool.ts': '#!/usr/bin/env node\nconsole.log(1)',
    'package.json': { bin: { x: 'dist/run.js' }, scripts: { report: 'tsx src/report.ts', start: 'tsx src/server.ts' } },
  };
  expect(goldenFindings(RULE, files).map(({ file }) => file)).toEqual(['src/server.ts', 'src/tools/hammer.ts']);
  expect(goldenFindings(RULE, files, { options: { scripts: 'src/tools' } })).toHaveLength(1);
  expect(goldenFindings(RULE, files, { options: { allow: ['log'] } })).toEqual([]);
});

test('rewrites the call to the logger, in the style of the file', () => {
  const files = {
    'src/telemetry/logger.ts': 'import pino from "pino"; export const logger = pino();',
    'src/b.ts': '',
    'src/a.ts': 'import "./b.js"\r\nconsole.log(1)\r\n',
  };
  expect(fixed(goldenFindings(RULE, files)[0]!, files)).toEqual({
    'src/a.ts': 'import "./b.js"\r\nimport { logger } from "./telemetry/logger.js"\r\nlogger.info(1)\r\n',
  });
});

test('uses only the levels that a hand-made logger has, and a logger that is in scope', () => {
  const files = {
    'logger.ts': 'export const logger = { log: (text) => console.info(text) };',
    'a.ts': 'console.info(1)',
    'b.ts': 'class B { a() { this.logger.debug(1); console.warn(1) } }',
  };
  expect(goldenFindings(RULE, files).map(({ fixes }) => fixes[0]!.description)).toEqual([
    "Use logger.log of logger.ts: import { logger } from './logger';",
    'Use this.logger.warn, which this code already has.',
  ]);
});

test('does not offer an import that the layers forbid', () => {
  const config = {
    layers: [
      { name: 'core', files: 'core' },
      { name: 'app', files: 'app' },
    ],
  };
  const [finding] = goldenFindings(
    RULE,
    { 'app/logger.ts': 'export const logger = x', 'core/a.ts': 'console.log(1)' },
    { config },
  );
  expect(finding!.fixes).toMatchObject([{ description: expect.stringContaining('as an argument'), edits: [] }]);
});

test('a change is charged only with the calls that it adds', () => {
  const files = { 'a.ts': 'console.log(1)' };
  expect(addedBy(RULE, files, { 'a.ts': 'work();\nconsole.log(1)' })).toEqual([]);
  expect(addedBy(RULE, files, { 'a.ts': 'console.log(2)\nconsole.log(1)' })).toHaveLength(1);
});
