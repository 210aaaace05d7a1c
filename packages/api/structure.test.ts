import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeProject, writeFiles, type Files } from '../../test/support/project.js';
import { check } from './check.js';
import { currentProject } from './current-project.js';
import { analyzeImports, extractImports, type AnalyzeImportsRequest } from './structure.js';

const CONFIG = 'harness-verify.config.json';

function project(files: Files = {}) {
  const root = makeProject({
    [CONFIG]: { extends: ['six-layers'] },
    'src/repo/users.ts': 'export const find = 1; export interface Row {}',
    'src/service/users.ts': 'import { find } from "../repo/users";',
    'src/ui/page.ts': 'export const page = 1;',
    ...files,
  });
  const analyze = (sourceLayer: string, forbiddenLayers: string[], more: Partial<AnalyzeImportsRequest> = {}) =>
    analyzeImports({ root, sourceLayer, forbiddenLayers, ...more });
  return { root, analyze };
}

describe('analyzeImports', () => {
  test("returns nothing for a clean layer, and the checker's finding once an import is added", () => {
    const { root, analyze } = project();
    expect(analyze('service', ['runtime', 'ui'])).toEqual([]);
    writeFiles(root, { 'src/service/bad.ts': 'import { page } from "../ui/page"; page;' });
    expect(analyze('service', ['runtime', 'ui'])).toHaveLength(1);
    expect(analyze('service', ['runtime', 'ui'])).toEqual(check({ root }).findings);
    expect(analyze('service', ['runtime'])).toEqual([]);
  });

  test('can be stricter than the config, also when the rule is off', () => {
    const { analyze } = project({ [CONFIG]: { extends: ['six-layers'], rules: { 'layer-imports': 'off' } } });
    expect(analyze('service', ['repo'])).toMatchObject([
      {
        file: 'src/service/users.ts',
        target: 'src/repo/users.ts',
        why: 'service must not depend on repo.',
        source: 'this test',
      },
    ]);
  });

  test('sees through a barrel', () => {
    const { analyze } = project({
      'src/service/index.ts': 'export * from "../repo/users";',
      'src/ui/page.ts': 'import { find } from "../service";',
    });
    expect(analyze('ui', ['repo'])).toMatchObject([{ rule: 'layer-reexports', target: 'src/repo/users.ts' }]);
  });

  test('follows mayImportTypes unless allowTypes is given', () => {
    const files = { 'src/ui/page.ts': 'import type { Row } from "../repo/users";' };
    const strict = project(files);
    const lenient = project({
      ...files,
      [CONFIG]: { extends: ['six-layers'], layers: [{ name: 'ui', mayImportTypes: ['repo'] }] },
    });
    const counts = ({ analyze }: typeof strict) =>
      [undefined, true, false].map((allowTypes) => analyze('ui', ['repo'], { allowTypes }).length);
    expect([counts(strict), counts(lenient)]).toEqual([
      [1, 0, 1],
      [0, 0, 1],
    ]);
  });

  test('accepts what the baseline and the exceptions accept, unless told not to', () => {
    const { analyze } = project({
      [CONFIG]: {
        extends: ['six-layers'],
        exceptions: [{ rule: 'layer-imports', files: ['src/ui/a.ts'], why: 'Old.' }],
      },
      '.harness-verify/baseline.json': {
        version: 1,
        entries: [{ rule: 'layer-imports', file: 'src/ui/b.ts', key: 'src/repo/users.ts' }],
      },
      'src/ui/a.ts': 'import "../repo/users";',
      'src/ui/b.ts': 'import "../repo/users";',
    });
    expect(analyze('ui', ['repo'])).toEqual([]);
    expect(analyze('ui', ['repo'], { baseline: false })).toHaveLength(2);
  });

  test.each([
    ['servce', ['ui'], 'There is no layer "servce". Did you mean "service"?'],
    ['service', ['iu'], 'There is no layer "iu".'],
    ['runtime', ['ui'], 'The layer runtime has no source file'],
    ['service', [], 'forbiddenLayers names no layer'],
    ['service', ['service'], 'cannot be forbidden to import itself'],
  ])('refuses %s and %j', (source, forbidden, message) => {
    expect(() => project().analyze(source, forbidden)).toThrow(message);
  });

  test('does not pass with a broken tsconfig', () => {
    expect(() => project({ 'tsconfig.json': '{ "compilerOptions": ' }).analyze('service', ['ui'])).toThrow(
      'tsconfig.json',
    );
  });

  test('shares one analysis between calls', () => {
    const { root, analyze } = project();
    const snapshot = currentProject({ root });
    analyze('service', ['ui']);
    analyze('ui', ['repo']);
    expect(currentProject({ root })).toBe(snapshot);
  });
});

describe('extractImports', () => {
  test('gives every import with where it leads, and finds the project from an absolute path', () => {
    const text = 'import type { Row } from "../repo/users";\nimport fs from "node:fs";\nimport("./gone");';
    const { root } = project({ 'src/ui/page.ts': text });
    expect(extractImports(path.join(root, 'src/ui/page.ts'))).toMatchObject([
      {
        specifier: '../repo/users',
        names: ['Row'],
        typeOnly: true,
        target: 'src/repo/users.ts',
        layer: 'repo',
        line: 1,
        column: 26,
        endColumn: 41,
      },
      { specifier: 'node:fs', names: ['default'], resolvesTo: 'builtin', package: 'fs', target: null, line: 2 },
      { specifier: './gone', kind: 'dynamic', lazy: true, resolvesTo: 'missing', layer: null, line: 3 },
    ]);
  });

  test('reads a path from the root or from the working folder', () => {
    const cwd = path.join(project().root, 'src/service');
    expect(extractImports('users.ts', { cwd })).toHaveLength(1);
    expect(extractImports('src\\service\\users.ts', { cwd })).toHaveLength(1);
  });

  test.each([
    ['src/ui/pgae.ts', 'Did you mean src/ui/page.ts?'],
    ['src/ui', 'is not a JavaScript'],
    ['build/a.js', 'is ignored'],
    ['../elsewhere.ts', 'outside the project'],
  ])('refuses %s', (file, message) => {
    const { root } = project({ '.gitignore': 'build', 'build/a.js': 'import "x";' });
    expect(() => extractImports(file, { root })).toThrow(message);
  });
});
