import { describe, expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { planSuite } from './architecture-suite.js';
import { files, type Selection } from './selection.js';
import './index.js';

function project() {
  const root = makeProject({
    'harness-verify.config.json': { extends: ['six-layers'] },
    'package.json': { dependencies: { react: '19', pg: '8' } },
    'src/types/a.ts': 'import "./b"; export interface Row {}',
    'src/types/b.ts': 'import "./a";',
    'src/repo/users.ts': 'import "pg";',
    'src/service/users.ts': 'import "../repo/users";',
    'src/ui/page.ts': 'import "../service/users"; import type { Row } from "../types/a";',
  });
  return { root, select: (selection: Selection) => files(selection, { root }) };
}

test('toImport judges direct imports of layers, globs and packages', () => {
  const { select } = project();
  expect(select('ui')).not.toImport(['repo', 'runtime', 'react', 'node:fs', 'npm:moment']);
  expect(select('src/service')).toImport('src/repo/**');
  expect(select('repo')).toImport('pg');
  expect(select(['src/**', '!repo'])).not.toImport('pg');
  expect(select('ui')).toImport('types');
  expect(select('ui')).not.toImport('types', { allowTypes: true });
  expect(() => expect(select('ui')).toImport('repo')).toThrow('Expected ui (1 file) to import repo, but no file does.');
});

test('a forbidden chain fails with the report of the checker', () => {
  const { select } = project();
  expect(() => expect(select('ui')).not.toImport('pg', { transitive: true, why: 'It runs in a browser.' })).toThrow(
    /^Expected ui \(1 file\) not to import pg, directly or through a chain:\n\nsrc\/ui\/page\.ts:1:8 {2}error {2}forbidden-imports\n[^]*→ +src\/repo\/users\.ts:1\n[^]*Why: It runs in a browser\. \(this test\)\n {2}Fix: /,
  );
});

test('toBeFreeOfCycles finds a cycle through any selected file', () => {
  const { select } = project();
  expect(select(['ui', 'service'])).toBeFreeOfCycles();
  for (const file of ['src/types/a.ts', 'src/types/b.ts'])
    expect(() => expect(select(file)).toBeFreeOfCycles()).toThrow(/error {2}no-cycles\n {2}import cycle: /);
});

describe('nothing passes for want of a match', () => {
  test.each<[Selection, string]>([
    ['servce', 'Did you mean "service"?'],
    ['runtime', 'The layer runtime has no source file'],
    [['ui', 'src/gone/**'], '"src/gone/**" is no layer, and matches no file'],
    [['ui', '!src/**'], 'leaves no file selected'],
    [[], 'A selection is a layer name or a glob'],
  ])('the selection %j', (selection, message) => {
    expect(() => project().select(selection)).toThrow(message);
  });

  test.each([
    ['rpeo', 'Did you mean "repo"?'],
    ['src/secrets/**', 'matches no file'],
    ['moment', 'write "npm:moment"'],
  ])('the target %s', (target, message) => {
    expect(() => expect(project().select('ui')).not.toImport(target)).toThrow(message);
  });

  test('a subject that is no selection', () => {
    expect(() => expect('ui').not.toImport('repo')).toThrow('needs a selection of files');
  });

  test('a suite with an unknown rule, no rule or no source file', () => {
    const { root } = project();
    expect(() => planSuite({ root, rules: ['no-cycle'] })).toThrow('Did you mean "no-cycles"?');
    expect(() => planSuite({ root, rules: [] })).toThrow('names no rule');
    expect(() => planSuite({ root: makeProject() })).toThrow('Nothing to check');
  });
});

test('a suite has a case for each rule and each layer that has files', () => {
  const [cycles] = planSuite({ root: project().root, rules: ['no-cycles'] }).groups;
  expect(cycles!.cases.map(({ name, findings }) => [name, findings().length])).toEqual([
    ['types', 1],
    ['repo', 0],
    ['service', 0],
    ['ui', 0],
    ['outside the layers', 0],
  ]);
});
