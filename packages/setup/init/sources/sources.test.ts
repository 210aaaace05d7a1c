import { describe, expect, it } from 'vitest';
import { adopt, sources } from '../../../../test/support/adopt.js';

const FEATURES = sources(`
  src/app/page.ts
  src/lib/a.ts
  src/features/cart/index.ts > src/features/cart/total.ts
  src/features/cart/total.ts
  src/features/user/index.ts
  src/features/user/name.ts
  src/features/auth/index.ts`);
const flat = (block: object) => ({ 'eslint.config.js': `export default [${JSON.stringify(block)}];` });

describe('lint rules', () => {
  it('zones keep their exceptions, and like zones are said once', () => {
    const zones = ['cart', 'user', 'auth'].map((name) => ({
      target: `./src/features/${name}`,
      from: './src/features',
      except: [`./${name}`],
    }));
    const { forbid } = adopt({ ...FEATURES, ...flat({ rules: { 'import-x/no-restricted-paths': [2, { zones }] } }) });
    expect(forbid).toEqual([
      {
        from: ['src/features/<name>'],
        to: ['src/features', '!src/features/<name>'],
        why: 'import-x/no-restricted-paths',
      },
    ]);
  });

  it('a ban on deep imports by alias spares the index and the feature itself', () => {
    const { misjudged, outcomes } = adopt({
      ...FEATURES,
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      '.oxlintrc.json': {
        rules: {
          'no-restricted-imports': ['error', { patterns: [{ group: ['@/features/*/*'] }, { group: ['../*'] }] }],
        },
      },
    });
    expect(outcomes.map(({ status }) => status)).toEqual(['approximated', 'dropped']);
    expect(
      misjudged(`! src/app/page.ts > src/features/cart/total.ts
      ! src/features/user/name.ts > src/features/cart/total.ts
      src/app/page.ts > src/features/cart/index.ts
      src/features/user/index.ts > src/features/user/name.ts`),
    ).toEqual([]);
  });

  it.each([
    [
      'element-types',
      {
        rules: [
          { from: 'feature', allow: ['lib', ['feature', { name: 'auth' }]] },
          { from: 'app', allow: '*' },
        ],
      },
    ],
    [
      'dependencies',
      {
        policies: [
          {
            from: { element: { type: 'feature' } },
            allow: { to: { element: [{ type: 'lib' }, { type: 'feature', captured: { name: 'auth' } }] } },
          },
          { from: { type: 'app' }, allow: { to: { type: '*' } } },
        ],
      },
    ],
  ])('boundaries/%s becomes layers and domains', (rule, options) => {
    const elements = [
      { type: 'feature', pattern: 'features/*', capture: ['name'] },
      { type: 'lib', pattern: 'src/lib' },
      { type: 'app', pattern: 'app' },
    ];
    const { layers, domains } = adopt({
      ...FEATURES,
      ...flat({
        settings: { 'boundaries/elements': elements },
        rules: { [`boundaries/${rule}`]: [2, { default: 'disallow', ...options }] },
      }),
    });
    expect(layers).toEqual([
      { name: 'lib', files: ['src/lib/**'] },
      { name: 'feature', files: ['src/features/*/**'] },
      { name: 'app', files: ['src/app/**'] },
    ]);
    expect(domains).toEqual([{ folders: ['src/features/<domain>'], mayImport: { '*': ['auth'] } }]);
  });

  it('boundaries/entry-point seals elements', () => {
    const settings = {
      'boundaries/elements': [
        { type: 'feature', pattern: 'features/*' },
        { type: 'lib', pattern: 'lib' },
      ],
    };
    const options = {
      default: 'disallow',
      rules: [
        { target: ['feature'], allow: 'index.(ts|tsx)' },
        { target: 'lib', allow: '**' },
      ],
    };
    const { domains, forbid } = adopt({
      ...FEATURES,
      ...flat({ settings, rules: { 'boundaries/entry-point': [2, options] } }),
    });
    expect([domains, forbid]).toEqual([
      [{ folders: ['src/features/<domain>'], public: ['index.{ts,tsx}'], sealed: true }],
      undefined,
    ]);
  });

  it('Nx constraints hold between projects, and not within one', () => {
    const tags = {
      a: ['type:feature', 'scope:a'],
      b: ['type:feature', 'scope:a'],
      ui: ['type:ui', 'scope:a'],
      far: ['type:ui', 'scope:b'],
    };
    const depConstraints = [
      { sourceTag: 'type:feature', onlyDependOnLibsWithTags: ['type:ui'] },
      { sourceTag: 'type:ui', onlyDependOnLibsWithTags: ['type:ui'] },
      { sourceTag: 'scope:a', onlyDependOnLibsWithTags: ['scope:a'] },
    ];
    const libraries = Object.entries(tags).map(([name, own]) => ({
      [`libs/${name}/project.json`]: { tags: own },
      ...sources(`libs/${name}/src/index.ts\nlibs/${name}/src/x.ts`),
    }));
    const { misjudged } = adopt(
      Object.assign(flat({ rules: { '@nx/enforce-module-boundaries': [2, { depConstraints }] } }), ...libraries),
    );
    expect(
      misjudged(`! libs/a/src/x.ts > libs/b/src/index.ts
      ! libs/a/src/x.ts > libs/far/src/index.ts
      ! libs/a/src/x.ts > libs/ui/src/x.ts
      ! libs/ui/src/x.ts > libs/a/src/index.ts
      libs/a/src/index.ts > libs/a/src/x.ts
      libs/a/src/x.ts > libs/ui/src/index.ts
      libs/far/src/x.ts > libs/ui/src/index.ts`),
    ).toEqual([]);
  });
});

it("Sheriff's tags hold for a domain that is new", () => {
  const config = `import { sameTag } from '@softarc/sheriff-core';
    export const config = { enableBarrelLess: true,
      modules: { 'src/<domain>': { 'feature-<name>': ['domain:<domain>', 'type:feature'], data: ['domain:<domain>', 'type:data'] } },
      depRules: { root: '*', 'domain:*': [sameTag, 'domain:shared'], 'type:feature': 'type:data', 'type:data': [] } };`;
  const { misjudged } = adopt({
    'sheriff.config.ts': config,
    ...sources('src/a/feature-x/f.ts\nsrc/a/feature-y/f.ts\nsrc/a/data/d.ts\nsrc/shared/data/d.ts'),
  });
  expect(
    misjudged(`! src/new/feature-x/f.ts > src/a/data/d.ts
    ! src/a/feature-x/f.ts > src/a/feature-y/f.ts
    ! src/a/data/d.ts > src/a/feature-y/f.ts
    ! src/a/data/d.ts > src/shared/data/d.ts
    src/new/feature-x/f.ts > src/shared/data/d.ts
    src/a/feature-x/g.ts > src/a/feature-x/f.ts`),
  ).toEqual([]);
});

it.each([
  [
    '.importlinter',
    '[importlinter]\nroot_package = shop\n[importlinter:contract:1]\ntype = layers\nlayers =\n  shop.web | shop.cli\n  shop.core\n',
  ],
  [
    'pyproject.toml',
    `[tool.importlinter]\nroot_packages = ["shop"]
    [[tool.importlinter.contracts]]\ntype = "independence"\nmodules = ["shop.web", "shop.cli"]
    [[tool.importlinter.contracts]]\ntype = "forbidden"\nsource_modules = ["shop.core"]\nforbidden_modules = ["shop.*"]`,
  ],
])("import-linter's contracts are read from %s", (file, text) => {
  const { misjudged } = adopt({
    [file]: text,
    ...sources('src/shop/__init__.py\nsrc/shop/web/a.py\nsrc/shop/cli.py\nsrc/shop/core/a.py'),
  });
  expect(
    misjudged(`! src/shop/core/a.py > src/shop/cli.py
    ! src/shop/cli.py > src/shop/web/a.py
    src/shop/core/b.py > src/shop/core/a.py
    src/shop/web/a.py > src/shop/core/a.py`),
  ).toEqual([]);
});

it("deptrac's collectors and inherited rules become layers", () => {
  const layers = [
    { name: 'Core', collectors: [{ type: 'classLike', value: '^App\\\\Core\\\\' }] },
    { name: 'Use', collectors: [{ type: 'directory', value: 'src/Use/.*' }] },
    {
      name: 'Web',
      collectors: [
        { type: 'glob', value: 'src/Web/*.php' },
        { type: 'attribute', value: 'Route' },
      ],
    },
  ];
  const code = Object.fromEntries(
    ['Core', 'Use', 'Web'].map((name) => [`src/${name}/A.php`, `<?php\nnamespace App\\${name};\nclass A {}\n`]),
  );
  const plan = adopt({
    ...code,
    'deptrac.yaml': JSON.stringify({
      deptrac: { paths: ['./src'], layers, ruleset: { Web: ['+Use'], Use: ['Core'] } },
    }),
  });
  expect(plan.layers).toEqual(['Core', 'Use', 'Web'].map((name) => ({ name, files: [`src/${name}`] })));
  expect(plan.outcomes.at(-1)).toMatchObject({ name: 'layer Web', status: 'dropped' });
});

it("go-arch-lint's components become layers", () => {
  const config =
    'workdir: internal\ncomponents: { model: { in: model }, store: { in: store/** }, web: { in: web } }\ncommonComponents: [model]';
  const code = Object.fromEntries(
    ['model', 'store/sql', 'web'].map((name) => [`internal/${name}/a.go`, 'package a\n']),
  );
  expect(adopt({ ...code, 'go.mod': 'module shop\n', '.go-arch-lint.yml': config }).layers).toEqual([
    { name: 'model', files: ['internal/model/*.go'] },
    { name: 'store', files: ['internal/store/**'] },
    { name: 'web', files: ['internal/web/*.go'], mayImport: ['model'] },
  ]);
});

it('names the rule files that it cannot read', () => {
  const { outcomes } = adopt({ ...FEATURES, 'steiger.config.js': '', 'deptrac.php': '<?php', '.eslintrc.json': '{' });
  expect(outcomes.map(({ source, status }) => `${source} ${status}`)).toEqual([
    'deptrac.php dropped',
    '.eslintrc.json dropped',
    'steiger.config.js dropped',
  ]);
});
