import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeProject, REPOSITORY, type Files } from '../../../../test/support/project.js';
import { check } from '../../../api/check.js';
import { openProject } from '../../../catalog/index.js';
import { GlobSet } from '../../../engine/index.js';
import { convertCruiserConfig } from './convert.js';
import { fileGlobs } from './selectors.js';

const FILE = '.dependency-cruiser.json';

function convert(config: object, files: Files = {}) {
  const root = makeProject({ [FILE]: config, 'src/a/x.ts': '', 'src/b/x.ts': '', ...files });
  const { draft, outcomes } = convertCruiserConfig(openProject({ root, settings: {}, cache: false }), FILE);
  return { root, settings: draft.settings, outcomes };
}

describe('regular expressions', () => {
  it.each([
    ['^src/(ui|app)/', ['src/{app,ui}/**']],
    ['(^|/)db/', ['**/db/**']],
    ['controller', ['**/*controller*{,/**}']],
    ['\\.(spec|test)\\.ts$', ['**/*.{spec,test}.ts']],
    ['^src/[^/]+/index[.]ts$', ['src/*/index.ts']],
  ])('%s becomes short globs', (regex, globs) => {
    expect(fileGlobs(regex)).toEqual(globs);
  });

  it.each(['^src/(?!ui)', 'v\\d+', '[a-z]+', '(a)\\1', 'a{2}', '(', 'a^b'])('%s is refused', (regex) => {
    expect(() => fileGlobs(regex)).toThrow(`/${regex}/`);
  });

  it('match the same files as their globs', () => {
    const piece = fc.constantFrom(
      'a',
      'b',
      '/',
      '.',
      '\\.',
      '.*',
      '.+',
      '[^/]+',
      '[^/]*',
      '(a|b/)',
      'b?',
      '[ab]',
      'ts',
    );
    const regex = fc
      .tuple(
        fc.constantFrom('', '^', '(^|/)'),
        fc.array(piece, { minLength: 1, maxLength: 3 }),
        fc.constantFrom('', '$', '(/|$)'),
      )
      .map((parts) => parts.flat().join(''));
    const names = ['a', 'b', 'ab', 'ba'];
    const folders = [
      '',
      ...names.map((name) => `${name}/`),
      ...names.flatMap((outer) => names.map((name) => `${outer}/${name}/`)),
    ];
    const files = folders.flatMap((folder) => ['a.ts', 'ab.ts', 'b.a'].map((name) => folder + name));
    fc.assert(
      fc.property(regex, (source) => {
        const globs = new GlobSet(fileGlobs(source));
        expect(files.filter((file) => globs.matches(file))).toEqual(
          files.filter((file) => new RegExp(source).test(file)),
        );
      }),
      { seed: 6, numRuns: 400 },
    );
  });
});

describe('rules', () => {
  it('agree with dependency-cruiser on every pair of files', () => {
    const names = [
      'domain/user',
      'app/user.service',
      'api/user.controller',
      'db/user',
      'db/user.port',
      'features/a/x',
      'features/a/y',
      'features/b/x',
    ];
    const everything = `${names.map((name) => `import '/${name}.js';`).join('\n')}\nimport 'fs';\nimport 'node:path';\nimport 'fs/promises';`;
    const files = names.map((name) => [
      `src/${name}.js`,
      everything.replaceAll("'/", `'${'../'.repeat(name.split('/').length - 1)}`),
    ]);
    const forbidden = [
      { from: { path: 'domain' }, to: { path: ['controller', '\\.service\\.js$'] } },
      { from: { path: '^src/(domain|app)' }, to: { path: 'db', pathNot: 'port\\.js$' } },
      { from: { pathNot: '^src/db/' }, to: { dependencyTypes: ['core'], path: '^fs$' } },
      {
        from: { path: '^src/features/([^/]+)/.+' },
        to: { path: '^src/features/([^/]+)/.+', pathNot: '^src/features/$1/.+' },
      },
    ].map((rule, at) => ({ name: `r${at}`, ...rule }));
    const { root, settings } = convert({ forbidden }, Object.fromEntries(files));
    const cruiser = path.join(REPOSITORY, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
    const { summary } = JSON.parse(
      execFileSync(process.execPath, [cruiser, 'src', '-T', 'json'], { cwd: root, encoding: 'utf8' }),
    );
    const theirs: string[] = summary.violations.map(({ from, to }: Record<string, string>) => `${from} ${to}`);
    expect(theirs).toHaveLength(14);
    expect(
      check({ root, settings, cache: false })
        .findings.map(({ file, target }) => `${file} ${target}`)
        .sort(),
    ).toEqual(theirs.sort());
  });

  it('keep their reason, severity and reach', () => {
    const to = { path: ['^src/b/', 'node_modules/react/'], reachable: true };
    const { settings } = convert({
      forbidden: [{ comment: 'No.', from: { path: '^src/a/' }, to }],
      options: { exclude: '^out/' },
    });
    expect(settings).toMatchObject({
      ignore: ['out/**'],
      forbid: [
        {
          from: ['src/a/**'],
          to: ['src/b/**', 'react'],
          transitive: true,
          allowTypes: true,
          severity: 'warn',
          why: 'No.',
        },
      ],
    });
  });

  it('are each listed when they cannot be carried over', () => {
    const forbidden = [
      { name: 'cycles', from: {}, to: { circular: true } },
      { name: 'dev', from: {}, to: { dependencyTypes: ['npm-dev'] } },
      { name: 'ahead', from: { path: '^src/(?!a)' }, to: { path: '^src/a' } },
      { name: 'group', from: { path: '(.+)\\.ts$' }, to: { path: '$1\\.spec' } },
    ];
    const { outcomes } = convert({
      extends: 'dependency-cruiser/configs/recommended',
      forbidden,
      allowed: [{}],
      required: [{ name: 'needs' }],
      options: { includeOnly: 'src' },
    });
    expect(outcomes.filter(({ status }) => status === 'dropped').map(({ name }) => name)).toEqual([
      'dev',
      'ahead',
      'group',
      'allowed',
      'needs',
      'extends dependency-cruiser/configs/recommended',
      'options.includeOnly',
    ]);
  });

  it('become built-in rules where those do the job', () => {
    const forbidden = [
      { severity: 'error', from: { orphan: true }, to: {} },
      { severity: 'error', from: {}, to: { path: '\\.spec\\.ts$' } },
    ];
    expect(convert({ forbidden }).settings).toEqual({
      rules: { 'no-orphans': 'warn', 'layer-imports': 'error', 'no-cycles': 'off' },
    });
  });

  it('amend the rules that they extend', () => {
    const base = 'module.exports = { forbidden: [{ name: "c", severity: "warn", from: {}, to: { circular: true } }] }';
    const { settings } = convert(
      { extends: './base', forbidden: [{ name: 'c', severity: 'error' }] },
      { 'base.js': base },
    );
    expect(settings.rules).toEqual({ 'no-cycles': 'error' });
  });

  it.each([
    [{ name: 'x' }],
    [{ forbidden: 3 }],
    [{ forbidden: [{ severity: 'Error' }] }],
    [{ forbidden: [{ to: { path: 3 } }] }],
    [{ extends: `./${FILE}` }],
  ])('refuse %j', (config) => {
    expect(() => convert(config)).toThrow(/is not a dependency-cruiser config|extends itself/);
  });
});
