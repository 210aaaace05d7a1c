import { expect, test } from 'vitest';
import { ruleFindings } from '../../test/support/rule-test.js';

const find = (text: string, files = {}) =>
  ruleFindings('no-unresolved', {}, { 'src/a.ts': text, 'src/setup.ts': '', ...files });

test('a missing file is an error that offers the near spelling', () => {
  expect(find("import './setpu';")).toMatchObject([
    { severity: 'error', fixes: [{ kind: 'direction', description: expect.stringContaining('"./setup"') }] },
  ]);
});

test('wrong letter case has a safe fix', () => {
  expect(find('import "./Setup";')).toMatchObject([
    { target: 'src/setup.ts', fixes: [{ safe: true, edits: [{ text: '"./setup"' }] }] },
  ]);
});

test('an unknown package is a warning, unless it is declared or installed', () => {
  const files = { 'package.json': { peerDependencies: { declared: '1' } }, 'node_modules/installed/index.js': '' };
  expect(find("import 'declared/x';\nimport 'installed';\nimport 'neither';", files)).toMatchObject([
    { line: 3, severity: 'warning' },
  ]);
});
