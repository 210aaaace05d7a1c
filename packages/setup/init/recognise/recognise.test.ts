import { describe, expect, it } from 'vitest';
import { adopt, sources } from '../../../../test/support/adopt.js';
import { writeFiles } from '../../../../test/support/project.js';
import { check } from '../../../api/check.js';

const each = (names: string, draw: (name: string) => string) => sources(names.split(' ').map(draw).join('\n'));
const hexagon = (at: string) => `
  ${at}/domain/a.ts
  ${at}/application/a.ts > ${at}/domain/a.ts
  ${at}/infrastructure/a.ts > ${at}/application/a.ts ${at}/domain/a.ts
  ${at}/presentation/a.ts > ${at}/application/a.ts`;
const SIX = sources(`
  src/types/a.ts
  src/config/a.ts
  src/repo/a.ts > src/types/a.ts
  src/service/a.ts > src/repo/a.ts
  src/ui/a.ts > src/service/a.ts`);

it('orders no folders whose names say nothing', () => {
  const { proposed } = adopt(
    sources('src/zebra/a.ts\nsrc/mango/a.ts > src/zebra/a.ts\nsrc/apple/a.ts > src/mango/a.ts'),
  );
  expect(proposed.settings).toEqual({});
});

describe('layers', () => {
  it('are found inside modules, and two outer ones stay unordered', () => {
    const { misjudged } = adopt(each('a b c', (name) => hexagon(`src/domain/${name}`)));
    expect(
      misjudged(`! src/domain/new/application/a.ts > src/domain/new/infrastructure/a.ts
      ! src/domain/a/application/a.ts > src/domain/b/domain/a.ts
      src/domain/a/presentation/a.ts > src/domain/a/infrastructure/a.ts
      src/domain/a/infrastructure/a.ts > src/domain/a/presentation/a.ts`),
    ).toEqual([]);
  });

  it('need imports that follow the names', () => {
    expect(
      adopt(sources('src/application/a.ts\nsrc/infra/a.ts\nsrc/domain/a.ts > src/application/a.ts src/infra/a.ts'))
        .layers,
    ).toBeUndefined();
  });

  it('are a preset only where it describes the whole program', () => {
    expect(adopt(SIX).extends).toEqual(['six-layers']);
    expect(adopt(SIX, { infer: true }).extends).toBeUndefined();
    const beside = adopt({
      ...SIX,
      'panel/package.json': { name: 'panel' },
      ...each('a b c d e', (name) => `panel/src/ui/${name}.ts`),
    });
    expect(beside.layers?.map(({ files }) => files.join())).toEqual([
      'src/types',
      'src/config',
      'src/repo',
      'src/service',
      'src/ui',
    ]);
    expect(beside.misjudged('! src/types/a.ts > src/config/a.ts\n! src/ui/a.ts > src/repo/a.ts')).toEqual([]);
  });

  it('come from the preset that is asked for', () => {
    expect(adopt(sources(hexagon('src')), { preset: 'hexagonal' }).extends).toEqual(['hexagonal']);
    expect(() => adopt(SIX, { preset: 'platform' })).toThrow('places none');
    expect(() => adopt(SIX, { preset: 'claen' })).toThrow('Did you mean "clean"?');
  });
});

describe('slices', () => {
  const slice = (name: string) => `src/modules/${name}/x.events.ts
    src/modules/${name}/x.store.ts > src/modules/${name}/x.events.ts src/modules/a/x.events.ts
    src/modules/${name}/x.router.ts > src/modules/${name}/x.store.ts src/modules/${name}/x.events.ts`;

  it('are used through the files that are meant for it', () => {
    expect(adopt(each('a b c', slice)).domains).toEqual([
      { folders: ['src/modules/<domain>'], public: ['*.events.*'] },
    ]);
  });

  it('are offered where an import passes those by, as lines that hold without their slashes', () => {
    const files = { ...each('a b c', slice), ...sources('src/modules/c/y.ts > src/modules/b/x.store.ts') };
    const { root, file, text, domains, proposed } = adopt(files);
    expect(domains).toBeUndefined();
    writeFiles(root, { [file]: text.replace(/\/\/ (?=\{)/g, '') });
    expect(check({ root, cache: false }).findings).toMatchObject([{ file: 'src/modules/c/y.ts' }]);
    expect(adopt(files, { accepted: proposed.offers?.map(({ reason }) => reason) }).baseline).toMatchObject([
      { file: 'src/modules/c/y.ts' },
    ]);
  });
});

it('keeps apps apart and packages below their users, and leaves the rest open', () => {
  const manifests = ['packages/db', 'packages/api', 'packages/log', 'apps/web', 'apps/admin'].map((folder) => [
    `${folder}/package.json`,
    { name: `@x/${folder.split('/')[1]}`, exports: './index.ts' },
  ]);
  const { misjudged } = adopt({
    'package.json': { workspaces: ['packages/*', 'apps/*'] },
    ...Object.fromEntries(manifests),
    ...sources(
      'packages/log/index.ts\npackages/db/index.ts\npackages/db/x.ts\npackages/api/index.ts > @x/db\napps/web/index.ts > @x/api @x/log\napps/admin/index.ts > @x/api',
    ),
  });
  expect(
    misjudged(`! packages/db/x.ts > packages/api/index.ts
    ! packages/log/index.ts > apps/web/index.ts
    ! apps/web/index.ts > apps/admin/index.ts
    ! apps/web/index.ts > packages/db/x.ts
    packages/log/index.ts > packages/db/index.ts
    packages/db/x.ts > packages/log/index.ts`),
  ).toEqual([]);
});

it('keeps a server at the root apart from its browser app', () => {
  const scripts = { dev: 'run' };
  const { forbid } = adopt({
    'package.json': { scripts },
    'panel/package.json': { name: 'panel', scripts },
    ...sources('src/a.ts\npanel/src/a.ts'),
  });
  expect(forbid).toMatchObject([
    { from: ['panel', '!tests'], to: ['src'] },
    { from: ['src', '!tests'], to: ['panel'] },
  ]);
});

it('keeps a server from importing the browser app that rests on it', () => {
  const scripts = { dev: 'run' };
  const { forbid } = adopt({
    'package.json': { scripts },
    'panel/package.json': { name: 'panel', scripts },
    ...sources('src/a.ts\npanel/src/a.ts > src/a.ts'),
  });
  expect(forbid).toMatchObject([{ from: ['src', '!tests'], to: ['panel'] }]);
});

it('keeps a client and its server apart, but for types that are shared already', () => {
  const { forbid } = adopt({
    ...sources('src/shared/a.ts\nsrc/server/a.ts > src/shared/a.ts'),
    'src/client/a.ts': "import type { Api } from '../server/a';",
  });
  expect(forbid).toMatchObject([
    { from: ['src/client', '!tests'], to: ['src/server'], allowTypes: true },
    { from: ['src/server', '!tests'], to: ['src/client'] },
    { from: ['src/shared', '!tests'], to: ['src/{client,server}'] },
  ]);
});

it('recognises six layers in a small project with one stray import and an unfinished module', () => {
  const files = sources(`
    src/domains/a/types/t.ts
    src/domains/a/repo/r.ts > src/domains/a/types/t.ts
    src/domains/a/service/s.ts > src/domains/a/repo/r.ts
    src/domains/a/ui/u.ts > src/domains/a/repo/r.ts
    src/domains/b/repo/r.ts
    src/domains/b/service/s.ts > src/domains/b/repo/r.ts`);
  expect(adopt(files).extends).toEqual(['six-layers']);
  expect(adopt(files, { infer: true }).misjudged('! src/domains/b/repo/r.ts > src/domains/b/service/s.ts')).toEqual([]);
});
