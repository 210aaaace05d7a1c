import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { affected } from '../packages/api/affected.js';
import { makeProject, makeRepository, readFile, REPOSITORY, runCli, writeFiles } from './support/project.js';

const FIXTURE = path.join(REPOSITORY, 'fixtures/bookshop');
const FILES = fs
  .readdirSync(FIXTURE, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => !/^(?:\.harness-verify|node_modules)/.test(file) && fs.statSync(path.join(FIXTURE, file)).isFile());

const APP = Object.fromEntries(FILES.map((file) => [file, readFile(FIXTURE, file)]));
const INSTALLED = { '.gitignore': 'node_modules\n', node_modules: { link: path.join(REPOSITORY, 'node_modules') } };

function bookshop() {
  return makeRepository({ ...APP, ...INSTALLED });
}

function edit(root: string, file: string, from: string, to: string) {
  expect(readFile(root, file)).toContain(from);
  writeFiles(root, { [file]: readFile(root, file).replace(from, to) });
}

function vitest(root: string, args: string[] = []) {
  const program = path.join(REPOSITORY, 'node_modules/vitest/vitest.mjs');
  const { status, stdout } = spawnSync(process.execPath, [program, 'run', '--reporter=json', ...args], {
    cwd: root,
    encoding: 'utf8',
  });
  const files: { name: string; status: string }[] = JSON.parse(stdout.slice(stdout.indexOf('{'))).testResults;
  const named = (list: typeof files) => list.map(({ name }) => path.relative(root, name).replaceAll('\\', '/')).sort();
  return { status, ran: named(files), failed: named(files.filter((file) => file.status === 'failed')) };
}

test('a change for the badge breaks the invoice through shared code, and is caught though its own test is green', () => {
  const root = bookshop();
  const list = readFile(root, 'feature_list.json');
  edit(root, 'src/shared/money.ts', '(cents / 100).toFixed(2)', 'Math.round(cents / 100)');

  const pass = runCli(root, ['feature', 'pass', 'F002']);
  expect(pass.stdout).toContain('✓ F002: 1 test passed');
  expect(pass.stdout).toContain('✗ F001 passed before');
  expect(pass.stdout).toContain('src/shared/money.ts → src/invoice/invoice.ts → tests/invoice.test.ts → F001');
  expect([pass.status, readFile(root, 'feature_list.json')]).toEqual([1, list]);

  const gate = runCli(root, ['gate', '--json']);
  expect(gate.status).toBe(1);
  expect(JSON.parse(gate.stdout).stages).toMatchObject([
    { name: 'architecture', status: 'passed' },
    { name: 'test', status: 'failed', output: expect.stringContaining('F001 the total is exact') },
    { name: 'verify', status: 'not-run' },
  ]);
});

test('a break across the process boundary is caught through the map, and only through it', () => {
  const root = bookshop();
  edit(root, 'src/server/stock.js', 'inStock', 'count');
  expect(affected({ root, settings: { surfaces: {} } })).toMatchObject({
    tests: [],
    unmapped: ['src/server/stock.js'],
  });

  edit(root, 'harness-verify.config.json', '"ignore"', '"gate": [{ "name": "affected" }], "ignore"');
  const { status, stdout } = runCli(root, ['gate']);
  expect(stdout).toContain('tests/availability.test.ts  (from src/server/stock.js → stock-api → F004)');
  expect(stdout).toContain("expected 'Sold out' to be 'In stock'");
  expect(status).toBe(1);
});

test('whichever source file is broken, every test that fails in the full suite is selected', () => {
  const sources = FILES.filter((file) => file.startsWith('src/'));
  const broken = (file: string) => (file.endsWith('.json') ? '[]' : `throw new Error('broken');\n${APP[file]}`);
  // One copy of the app for each file, and one vitest for all the copies, which is far quicker than one each.
  const settings = { setupFiles: ['./tests/support/prepare.ts'], pool: 'threads', isolate: false };
  const projects = sources.map((_, at) => ({ test: { ...settings, name: `copy-${at}`, root: `./${at}` } }));
  const root = makeProject({
    ...INSTALLED,
    'vitest.config.mjs': `export default ${JSON.stringify({ test: { projects, maxWorkers: 1, cache: false } })};`,
  });
  for (const [at, file] of sources.entries()) writeFiles(`${root}/${at}`, { ...APP, [file]: broken(file) });
  const { ran, failed } = vitest(root);
  expect([sources.length, ran.length]).toEqual([11, 44]);
  for (const [at, file] of sources.entries()) {
    const failing = failed.filter((test) => test.startsWith(`${at}/`)).map((test) => test.replace(`${at}/`, ''));
    expect(failing, file).not.toEqual([]);
    expect(affected({ root: `${root}/${at}`, files: [file] }).tests, file).toEqual(expect.arrayContaining(failing));
  }
});

test('vitest takes the printed selection, and an empty one runs nothing and fails', () => {
  const root = bookshop();
  const printed = (...files: string[]) => runCli(root, ['affected', ...files, '--format', 'vitest']);
  const words = ({ stdout }: { stdout: string }) => stdout.split(/\s+/).filter(Boolean);
  expect(vitest(root, words(printed('src/search/search.ts')))).toEqual({
    status: 0,
    ran: ['tests/search.test.ts'],
    failed: [],
  });
  const empty = printed('checks/prices.js');
  expect(empty).toMatchObject({ status: 2, stderr: expect.stringContaining('No test is selected') });
  expect(vitest(root, words(empty))).toMatchObject({ status: 1, ran: [] });
  expect(printed('--changed=no-such-ref')).toMatchObject({ status: 2, stdout: empty.stdout });
});
