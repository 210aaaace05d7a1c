import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as api from '../packages/api/index.js';
import * as vitestEntry from '../packages/api/vitest/index.js';
import { installed } from './support/consumer.js';
import { makeProject } from './support/project.js';

test('the exported names are the published ones', () => {
  expect(Object.keys(vitestEntry).sort()).toEqual(['describeArchitecture', 'files']);
  expect(Object.keys(api).sort()).toEqual(
    `GlobSet Selector UserError affected analyzeImports boundIdentifiers check defineConfig defineRule dependents
    dottedName exportedNames extractImports importedNames isFunction moveEdits nameOfNode originOf qualifiedName
    replace respecify scopesOf shortestChain specifierFor staticString treeFact unwrap verifyAction watchArchitecture`.split(
      /\s+/,
    ),
  );
});

test('CommonJS can require the API and the plugin, with no test runner', () => {
  const root = makeProject({
    ...installed(),
    'harness-verify.config.json': { extends: ['six-layers'] },
    'src/service/users.js': 'require("../ui/page");',
    'src/ui/page.js': '',
  });
  const script = `
    const found = require('harness-verify').analyzeImports({ sourceLayer: 'service', forbiddenLayers: ['ui'] });
    console.log(found[0].target, require('harness-verify/eslint').configs.recommended.name);`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' });
  expect(stdout, stderr).toBe('src/ui/page.js harness/recommended\n');
});
