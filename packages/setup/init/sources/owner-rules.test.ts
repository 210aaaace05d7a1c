import { describe, expect, it } from 'vitest';
import { adopt, sources } from '../../../../test/support/adopt.js';
import { formatFindings, formatNextSteps } from '../report.js';

const flat = (block: object) => ({ 'eslint.config.js': `export default [${JSON.stringify(block)}];` });
const debts = ({ baseline = [] }) => JSON.stringify(baseline);
const php = (name: string, ...used: string[]) => ({
  [`src/${name}/A.php`]: `<?php\nnamespace App\\${name};\n${used.map((each, at) => `use ${each} as U${at};\n`).join('')}class A { function f(${used.map((_, at) => `U${at} $u${at}`).join()}) {} }\n`,
});

describe('import-linter', () => {
  const contract = (text: string) => ({
    '.importlinter': `[importlinter]\nroot_package = shop\n[importlinter:contract:1]\nname = Pure\n${text}`,
    'shop/__init__.py': '',
    'shop/core/__init__.py': '',
    'shop/core/a.py': 'import pandas\nimport google.cloud\nimport shop.web\n',
    'shop/web/__init__.py': '',
  });
  const banning = (...names: string[]) =>
    contract(`type = forbidden\nsource_modules = shop.core\nforbidden_modules =\n  ${names.join('\n  ')}`);

  it('bans packages', () => {
    const plan = adopt(banning('pandas', 'flask', 'google.cloud'));
    expect(plan.forbid).toMatchObject([{ to: ['pandas', 'flask', 'google.cloud'], why: 'Pure' }]);
    expect(plan.baseline?.filter(({ rule }) => rule === 'forbidden-imports')).toHaveLength(2);
  });

  it('reads keys in any letter case and at any indent, as Python does', () => {
    const text =
      '[importlinter] ; ours\n  Root_Package = shop\n[importlinter:contract:1]\n  Name: Pure\n  TYPE = forbidden\n  source_modules = shop.core\n  forbidden_modules =\n    pandas\n';
    expect(adopt({ ...contract(''), '.importlinter': text }).forbid).toMatchObject([{ to: ['pandas'], why: 'Pure' }]);
  });

  it('says when a folder hides a package', () => {
    const { outcomes } = adopt({ ...banning('redis'), 'redis/redis.conf': '' });
    expect(outcomes).toMatchObject([{ status: 'dropped', detail: expect.stringContaining('folder of that name') }]);
  });

  it('turns the ignored imports that are needed into exceptions', () => {
    const ignores = 'ignore_imports =\n  shop.core.a -> shop.web\n  shop.core -> shop.web';
    const plan = adopt(contract(`type = layers\nlayers =\n  shop.web\n  shop.core\n${ignores}`));
    expect(plan.exceptions).toMatchObject([
      { rule: ['layer-imports'], files: ['shop/core/a.py'], target: ['shop/web/__init__.py'] },
    ]);
    expect(debts(plan)).not.toContain('layer-imports');
  });
});

it('Nx keeps its bans of packages, its level and what it allows', () => {
  const depConstraints = [
    { sourceTag: 'a', bannedExternalImports: ['socket.io', '*sql*'], notDependOnLibsWithTags: ['b'] },
    { sourceTag: 'b', allowedExternalImports: ['mysql'] },
  ];
  const plan = adopt({
    ...flat({ rules: { '@nx/enforce-module-boundaries': ['warn', { depConstraints, allow: ['b/src/index'] }] } }),
    'libs/a/project.json': { tags: ['a'] },
    'libs/b/project.json': { tags: ['b'] },
    ...sources('libs/a/src/index.ts > rxjs libs/b/src/index.ts\nlibs/b/src/index.ts > mysql'),
  });
  const bans = plan.forbid?.map(({ from, to, severity, why }) => `${from} ${to} ${severity} ${why}`);
  expect(bans).toEqual([
    'tag:a tag:b,socket.io,mysql warn depConstraints for a',
    'tag:b rxjs warn depConstraints for b',
  ]);
  expect(plan.exceptions).toMatchObject([{ target: ['libs/b/src/index.ts'] }]);
});

it('boundaries bans packages, and says which warnings become errors', () => {
  const elements = ['core', 'web'].map((type) => ({ type, pattern: `src/${type}` }));
  const { forbid, outcomes } = adopt({
    ...sources('src/core/a.ts\nsrc/web/a.ts > @mui/icons/add'),
    ...flat({
      settings: { 'boundaries/elements': elements },
      rules: {
        'boundaries/external': [1, { default: 'allow', rules: [{ from: 'core', disallow: ['react', '@mui/*'] }] }],
        'boundaries/element-types': [1, { default: 'disallow', rules: [{ from: 'web', allow: 'core' }] }],
      },
    }),
  });
  expect(forbid).toMatchObject([{ from: ['src/core/**'], to: ['@mui/icons', 'react'], severity: 'warn' }]);
  expect(outcomes[1]?.detail).toContain('yours only warns');
});

it('deptrac keeps its layers of packages and its skipped violations', () => {
  const layers = ['App.Core', 'App.Web', 'Doctrine'].map((name) => ({
    name: name.replace('App.', ''),
    collectors: [{ type: 'classLike', value: `^${name}` }],
  }));
  const skipped = { 'App\\Core\\A': ['App\\Web\\A'] };
  const plan = adopt({
    ...php('Core', 'App\\Web\\A', 'Doctrine\\ORM\\Query'),
    ...php('Web'),
    'composer.json': { autoload: { 'psr-4': { 'App\\': 'src/' } } },
    'deptrac.yaml': JSON.stringify({
      deptrac: { layers, ruleset: { Web: ['Core', 'Doctrine'] }, skip_violations: skipped },
    }),
  });
  expect(plan.exceptions).toMatchObject([{ files: ['src/Core/A.php'], target: ['src/Web/A.php'] }]);
  expect(plan.baseline).toMatchObject([{ rule: 'forbidden-imports', file: 'src/Core/A.php' }]);
});

describe('a Go project', () => {
  const code = {
    'go.mod': 'module shop\nrequire gopkg.in/yaml.v3 v3.0.1\n',
    'cmd/a.go': 'package cmd\nimport _ "gopkg.in/yaml.v3"\n',
    'app/a.go': 'package app\nimport _ "gopkg.in/yaml.v3"\nimport _ "fmt"\n',
    'db/a.go': 'package db\n',
    'log/a.go': 'package log\n',
    'assets/main.js': '',
  };

  it('has its vendors banned, and each layer listed after those that it imports', () => {
    const plan = adopt({
      ...code,
      '.go-arch-lint.yml': `components: { cmd: { in: cmd }, app: { in: app }, db: { in: db }, log: { in: log } }
vendors: { yaml: { in: gopkg.in/yaml.v3 } }
deps: { cmd: { mayDependOn: [app], canUse: [yaml] }, app: { mayDependOn: [db, log] } }`,
    });
    expect(plan.layers?.map(({ name }) => name)).toEqual(['db', 'log', 'app', 'cmd']);
    expect(plan.baseline).toMatchObject([{ rule: 'forbidden-imports', file: 'app/a.go' }]);
  });

  it('is told of a component that holds no file', () => {
    const { outcomes } = adopt({ ...code, '.go-arch-lint.yml': 'components: { app: { in: App }, db: { in: db } }' });
    expect(outcomes.at(-1)).toMatchObject({ name: 'component app', status: 'dropped' });
  });

  it('is told of no rules that it lacks, and of no tools for Node', () => {
    const plan = adopt(code);
    expect(formatFindings(plan)).toContain('which guard no boundary');
    expect(formatNextSteps(plan)).not.toMatch(/ESLint|vitest/);
  });
});

it('names an upward direction that is left open', () => {
  const both = ['a', 'b', 'c'].map(
    (name) => `src/application/${name}.ts > src/domain/a.ts src/infra/a.ts\nsrc/infra/${name}.ts > src/domain/a.ts`,
  );
  const findings = formatFindings(
    adopt(sources(`src/domain/a.ts\n${both.join('\n')}\nsrc/infra/d.ts > src/application/a.ts`)),
  );
  expect(findings).toContain('Left open: application may import infrastructure, as 3 imports do so today.');
  expect(findings).not.toContain('lowest first');
});

it.each([
  [
    'biome.json',
    { linter: { rules: { style: { noRestrictedImports: 'error', noPrivateImports: 'off' } } } },
    'noRestrictedImports',
  ],
  [
    'sheriff.config.ts',
    "export const config = { modules: { 'src/a': 'a' }, depRules: { '*': ({ x }) => x.y } };",
    'depRules',
  ],
  [
    '.eslintrc.json',
    {
      settings: { 'boundaries/elements': [{ type: 'b', pattern: 'b' }], 'boundaries/ignore': [''] },
      rules: { 'boundaries/element-types': 2 },
    },
    'boundaries/element-types',
  ],
])('names what it cannot carry over from %s', (file, content, name) => {
  const { outcomes } = adopt({ ...sources('src/a/index.ts\nsrc/main.ts'), [file]: content });
  expect(outcomes.filter(({ status }) => status === 'dropped')).toMatchObject([{ name }]);
});
