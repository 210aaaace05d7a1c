import path from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, REPOSITORY, runCli } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { explainPath } from './path.js';
import { explain } from './topic.js';

const shop = path.join(REPOSITORY, 'fixtures/shop');
const ask = (subject: string, root = shop) => explain(() => openProject({ root, cache: false }), subject);

test('a path is explained with its layer, domain and reason', () => {
  expect(runCli(shop, ['explain', 'src\\domains\\users\\ui\\UserPage.tsx']).stdout).toMatchInlineSnapshot(`
    "src/domains/users/ui/UserPage.tsx
      Layer:           ui (L3), by src/domains/*/ui/** (harness-verify.config.json:6)
      May import:      ui, types, service
      May not import:  repo
      Why:             Screens must not know how data is stored.
      Domain:          users (src/domains/users); this path is private
      Public files:    service/index.ts, types/**
    "
  `);
});

test('files that do not exist, folders and other languages are placed too', () => {
  expect(ask('src/domains/tax/types/rate.go')).toMatchObject({
    exists: false,
    layer: { name: 'types' },
    domain: { name: 'tax', public: true },
  });
  expect(ask('src/domains/users/service')).toMatchObject({ exists: true, layer: { packages: { deny: ['react'] } } });
  expect(ask('src/domains/users/ui/a.test.ts')).toMatchObject({ test: true, layer: null });
});

test('a layer is explained by its name', () => {
  expect(ask('repo')).toMatchObject({ kind: 'layer', layer: { mayImport: ['types'], importedBy: ['service'] } });
});

test("a rule's page is shown even while the config is broken", () => {
  expect(ask('no-cycles')).toMatchObject({ level: 'error', page: expect.stringContaining('## Why') });
  expect(ask('no-cycles', makeProject({ 'harness-verify.config.json': '{' }))).toMatchObject({
    level: null,
    kind: 'rule',
  });
});

test('a misspelt rule and a path outside are refused', () => {
  expect(() => ask('no-cycle')).toThrow('Did you mean "no-cycles"?');
  expect(() => ask('../a.ts')).toThrow('outside the project');
});

test.each([
  [{ from: 'web/**', to: 'server/**' }, [], []],
  [{ from: 'front', to: 'backend', allowTypes: true }, [], ['backend']],
  [{ from: 'web/**', to: 'server/db.js' }, ['backend'], []],
  [{ from: 'web/**', to: 'server/**', severity: 'warn' }, ['backend'], []],
])('offers the layers that the verdict leaves open under %j', (entry, mayImport, mayImportTypes) => {
  const layers = [
    { name: 'backend', files: ['server/**'] },
    { name: 'front', files: ['web/**'] },
  ];
  const root = makeProject({ 'harness-verify.config.json': { layers, forbid: [entry] }, 'server/db.js': '' });
  expect(explainPath(openProject({ root }), 'web/page.js', root).layer).toMatchObject({ mayImport, mayImportTypes });
});
