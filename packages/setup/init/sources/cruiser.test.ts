import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { adopt } from '../../../../test/support/adopt.js';
import { REPOSITORY, type Files } from '../../../../test/support/project.js';
import { check } from '../../../api/check.js';
import { GlobSet } from '../../../engine/index.js';
import { regexToGlobs } from './regex-globs.js';

const FILE = '.dependency-cruiser.json';

function convert(config: object, files: Files = {}) {
  const { root, proposed, outcomes } = adopt(
    { [FILE]: config, 'src/a/x.ts': '', 'src/b/x.ts': '', ...files },
    { from: FILE },
  );
  return { root, settings: proposed.settings, outcomes };
}

function fileGlobs(source: string) {
  const { includes, excludes } = regexToGlobs(source);
  return [...includes, ...excludes.map((glob) => `!${glob}`)];
}

describe('regular expressions', () => {
  it.each([
    ['^src/(ui|app)/', ['src/ui/**', 'src/app/**']],
    ['(^|/)db/', ['**/db/**']],
    ['^src/(?!ui/)', ['src/**', '!src/ui/**']],
    ['^src/[^/]+/index[.]ts$', ['src/*/index.ts']],
  ])('%s becomes globs', (regex, globs) => {
    expect(fileGlobs(regex)).toEqual(globs);
  });

  it.each(['v\\d+', '[a-z]+', '(a)\\1', 'a{2}', '(?<!a)b'])('%s has no exact glob', (regex) => {
    expect(regexToGlobs(regex).isExact).toBe(false);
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
      { from: { path: '^src/(api|app)/' }, to: { path: '^src/(?!$1/|db)[a-z]+/[^/]+$' } },
    ].map((rule, at) => ({ name: `r${at}`, ...rule }));
    const allowed = [
      { from: { path: '^src/(?!db)' }, to: {} },
      { from: { path: '^src/([^/]+)/' }, to: { path: ['^src/$1/', '^src/domain/'] } },
      { from: {}, to: { dependencyTypes: ['core'] } },
    ];
    const { root, settings } = convert({ forbidden, allowed }, Object.fromEntries(files));
    const cruiser = path.join(REPOSITORY, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
    const { summary } = JSON.parse(
      execFileSync(process.execPath, [cruiser, 'src', '-T', 'json'], { cwd: root, encoding: 'utf8' }),
    );
    const theirs: string[] = summary.violations.map(({ from, to }: Record<string, string>) => `${from} ${to}`);
    const { findings } = check({ root, settings, cache: false, rules: ['forbidden-imports'] });
    expect(new Set(theirs).size).toBeGreaterThan(20);
    expect(new Set(findings.map(({ file, target }) => `${file} ${target}`))).toEqual(new Set(theirs));
  });

  it("hold for a module that is new, and start at the config's folder", () => {
    const to = { path: '^src/(?!$1/)[^/]+/', pathNot: '\\.events\\.ts$' };
    const forbidden = [{ severity: 'error', from: { path: '^src/([^/]+)/' }, to }];
    const { misjudged } = adopt({
      [`app/${FILE}`]: { forbidden },
      'app/src/a/x.ts': '',
      'app/src/b/x.events.ts': '',
      'app/src/b/x.ts': '',
    });
    expect(
      misjudged(`! app/src/new/x.ts > app/src/a/x.ts
      app/src/a/x.ts > app/src/b/x.events.ts
      app/src/b/x.ts > app/src/b/y.ts`),
    ).toEqual([]);
  });

  it('must guard something under --from', () => {
    expect(() => convert({ forbidden: [{ name: 'dev', from: {}, to: { dependencyTypes: ['npm-dev'] } }] })).toThrow(
      /no rule on imports[^]*dev: nothing/,
    );
  });

  it('keep their reason, severity and reach', () => {
    const to = { path: ['^src/b/', 'node_modules/react/'], reachable: true };
    const { settings } = convert({
      forbidden: [{ comment: 'No.', from: { path: '^src/a/' }, to }],
    });
    expect(settings).toMatchObject({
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
      required: [{ name: 'needs' }],
      options: { focus: 'src' },
    });
    expect(outcomes.filter(({ status }) => status === 'dropped').map(({ name }) => name)).toEqual([
      'dev',
      'group',
      'needs',
      'extends dependency-cruiser/configs/recommended',
      'options.focus',
    ]);
  });

  it('become built-in rules where those do the job', () => {
    const forbidden = [
      { severity: 'error', from: {}, to: { couldNotResolve: true } },
      { severity: 'error', from: {}, to: { path: '\\.spec\\.ts$' } },
    ];
    expect(convert({ forbidden }).settings).toEqual({
      rules: { 'no-unresolved': 'error', 'layer-imports': 'error' },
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
