import { describe, expect, test } from 'vitest';
import { makeProject, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { guardFeatureList } from './feature-guard.js';
import { featureListOf } from './feature-list.js';
import { testsOfFeature } from './feature-tests.js';
import { anyOf, idPattern } from './patterns.js';
import { featureProgress, nextFeature } from './progress.js';
import { surfaceMapOf, surfacesOfPath } from './surface-map.js';
import { runnableTests } from './test-files.js';

const CONFIG = 'harness-verify.config.json';
const open = (files: Files) => openProject({ root: makeProject(files), cache: false });

describe('the map', () => {
  test('a contract adds up its sections, and keeps the keys of other tools', () => {
    const project = open({
      'system-contract.json': {
        version: '1.0',
        surfaces: {
          ipc: { files: ['.\\electron\\ipc'], description: null, affected_features: ['F1'], owner: 'desktop' },
        },
        phase_2_surfaces: {
          _comment: 'later',
          ipc: { description: 'IPC', files: 'preload.ts', affected_features: [2] },
        },
        invariants: [{ id: 'I1', check: 'true', triggers: 'always' }],
      },
    });
    expect(surfaceMapOf(project)).toMatchObject({
      surfaces: [{ name: 'ipc', description: 'IPC', features: ['F1', '2'] }],
      invariants: [{ id: 'I1', check: 'true', triggers: ['always'] }],
    });
    const held = ['electron/ipc/a.ts', 'preload.ts', 'main.ts'].map((path) => surfacesOfPath(project, path).length);
    expect(held).toEqual([1, 1, 0]);
  });

  test.each<[string, string | Buffer]>([
    ['map.yaml', 'db:\n  files: [schema.sql]\n'],
    ['map.json', Buffer.from('\uFEFF{ // ours\r\n "db": { "files": ["./schema.sql",], } }', 'utf16le')],
  ])('its own file %s may be just the surfaces', (name, text) => {
    expect(surfacesOfPath(open({ [CONFIG]: { surfaces: `./${name}` }, [name]: text }), 'schema.sql')).toHaveLength(1);
  });

  test('mistakes name their place', () => {
    expect(() => open({ [CONFIG]: { surfaces: { db: { files: ['a'], featurs: [] } } } })).toThrow(
      'surfaces.db.featurs: unknown key. Did you mean "features"?',
    );
    expect(() => surfaceMapOf(open({ 'system-contract.json': { surfaces: { db: {} }, invariants: [{}] } }))).toThrow(
      /system-contract.json:3: surfaces.db.files: is missing.\n.*invariants\[0\].check: is missing/,
    );
    expect(() => surfaceMapOf(open({ [CONFIG]: { surfaces: 'gone.json' } }))).toThrow('gone.json does not exist');
  });
});

describe('the feature list', () => {
  const read = (list: object) => featureListOf(open({ 'feature_list.json': list }));

  test('is read in its three forms', () => {
    expect(read({ features: [{ id: 'F1', name: 'A', passes: true }] })?.features).toMatchObject([
      { id: 'F1', passes: true },
    ]);
    const bare = read([
      { description: 'A', passes: false },
      { description: 'B', passes: true },
    ]);
    expect(['2', '#2', 'F002'].map((id) => bare?.find(id)?.name)).toEqual(['B', 'B', 'B']);
    const statuses = ['done', 'Passing', 'failing', 'in_progress'].map((status) => ({ status }));
    expect(read(statuses)?.features.map(({ passes }) => passes)).toEqual([true, true, false, false]);
  });

  test('refuses what it cannot read', () => {
    expect(() => read([{ id: 'A' }, { id: 'A', passes: 'maybe' }])).toThrow(
      /two features have the id "A"[^]*expected true or false/,
    );
    const foreign = { 'feature_list.json': { items: [] } };
    expect(featureListOf(open(foreign))).toBeUndefined();
    expect(() => featureListOf(open({ ...foreign, [CONFIG]: { features: 'feature_list.json' } }))).toThrow(
      'must hold a list of features',
    );
  });

  test('the next feature has passing dependencies and is not blocked', () => {
    const project = open({
      'feature_list.json': [
        { id: 'A', depends_on: ['D'] },
        { id: 'B' },
        { id: 'C', passes: true },
        { id: 'D', depends_on: ['C'] },
      ],
      '.harness-verify/blockers.json': { version: 1, features: [{ id: 'B', tries: 3, reason: '', at: '' }] },
    });
    expect(featureProgress(project).map(({ state }) => state)).toEqual(['waiting', 'blocked', 'passing', 'ready']);
    expect(nextFeature(project)?.id).toBe('D');
  });
});

describe('tests', () => {
  test('what a runner would run is found whatever the config calls a test or ignores', () => {
    const project = open({
      [CONFIG]: { tests: [], ignore: ['e2e'] },
      'src/a.test.ts': '',
      'src/a.check.ts': "import { it } from 'vitest';\nit('a', () => {});",
      'src/inline.ts': 'if (import.meta.vitest) {}',
      'src/ab-test.ts': 'export const isB = /b/.test(name);',
      'src/__tests__/b.js': "describe('b', () => {});",
      'src/__tests__/helper.js': 'export {};',
      'src/__snapshots__/a.test.ts.snap': '',
      'e2e/login.spec.ts': '',
    });
    expect(runnableTests(project)).toEqual([
      'e2e/login.spec.ts',
      'src/__tests__/b.js',
      'src/a.check.ts',
      'src/a.test.ts',
      'src/inline.ts',
    ]);
  });

  test.each([
    ["test('F1 works', () => {})", true],
    ["describe('[F1]', () => { it('works', () => {}) })", true],
    ["test.each([1])('F1: %s', () => {})", true],
    ["const id = 'F1'; it(`${id} works`, () => {})", true],
    ["test('works', { tag: ['@F1'] }, async () => {})", true],
    ["test('F1 has a syntax error', () => { ] })", true],
    ["test('F10 and XF1', () => {})", false],
    ["// F1\ntest('other', () => { expect('F1').toBe(x); /a/.test('F1') })", false],
  ])('%s carries F1: %s', (text, carries) => {
    const project = open({ 'feature_list.json': [{ id: 'F1' }], 'a.test.ts': text });
    expect(testsOfFeature(project, 'F1').titled).toEqual(carries ? ['a.test.ts'] : []);
  });

  test('an entry names files, globs or titles', () => {
    const project = open({
      'feature_list.json': [{ id: 'F1', tests: ['.\\t\\[id].test.ts', 'u/**', 'adds (a + b)', 'nope.test.ts'] }],
      't/[id].test.ts': '',
      'u/b.test.ts': '',
      'u/helper.ts': '',
      'sum.test.ts': "test('adds (a + b)', () => {})",
    });
    expect(testsOfFeature(project, 'F1')).toMatchObject({
      named: ['t/[id].test.ts', 'u/b.test.ts'],
      titled: ['sum.test.ts'],
      missing: ['nope.test.ts'],
    });
  });

  test('an id is matched as text and as a whole', () => {
    const ids = ['a.*', 'auth', 'auth-reset', '7', 'x|y $(z)'];
    const titles = ['a.* ok', 'abc', 'auth ok', 'auth-reset ok', '#7 ok', 'adds 7', 'F007', '#70', 'x|y $(z)', 'x'];
    const matched = (pattern: string) => titles.filter((title) => new RegExp(pattern).test(title));
    const each = ids.map((id) => matched(idPattern(id, ids)));
    expect(each).toEqual([['a.* ok'], ['auth ok'], ['auth-reset ok'], ['#7 ok', 'F007'], ['x|y $(z)']]);
    expect(matched(anyOf(ids.map((id) => idPattern(id, ids))))).toEqual(each.flat());
  });
});

describe('the guard', () => {
  const [a, b] = [
    { id: 'A', description: 'Adds', steps: ['one'], passes: true },
    { id: 'B', description: 'Removes', passes: false },
  ];
  const guard = (old: object, now: object | string | null, config: object = { features: 'list.json' }) => {
    const before = open({ [CONFIG]: config, 'list.json': old });
    const text = now === null || typeof now === 'string' ? now : JSON.stringify(now);
    return guardFeatureList(before, before.withChange({ files: [{ path: 'list.json', text }] })).map(
      ({ message }) => message,
    );
  };

  test.each<[object | string | null, string]>([
    [[a, { ...b, passes: true }], 'feature B may not be marked as passing by hand'],
    [[a, { ...b, passes: 'true' }], 'feature B may not be marked as passing by hand'],
    [[a, { ...b, status: 'done' }], 'feature B may not be marked as passing by hand'],
    [[a, b, { id: 'C', passes: true }], 'feature C may not be marked as passing by hand'],
    [[a], 'feature B ("Removes") may not be removed'],
    [[a, { ...b, description: 'Hides' }], 'the description of feature B may not be reworded'],
    [[{ ...a, steps: [] }, b], 'the steps of feature A may not be reworded'],
    [null, 'the feature list list.json may not be removed'],
    ['[{', 'the feature list could not be read after this change'],
  ])('denies %j', (now, message) => {
    expect(guard([a, b], now)).toEqual([expect.stringContaining(message)]);
  });

  test('allows notes, new features, a new order and taking a flag back', () => {
    expect(
      guard([a, b], {
        features: [{ ...b, notes: 'hard' }, { ...a, passes: false }, { id: 'C' }],
      }),
    ).toEqual([]);
    expect(guard([a, b], [], {})).toEqual([]);
  });

  test('knows entries without ids by their words', () => {
    const [x, y] = [
      { description: 'X', passes: true },
      { description: 'Y', passes: false },
    ];
    expect(guard([x, y], [{ description: 'New', passes: false }, x, y])).toEqual([]);
    expect(guard([x, y], [y])).toEqual(['feature 1 ("X") may not be removed']);
    expect(guard([x, y], [x, { ...y, description: 'Z' }])).toEqual([
      'the description of feature 2 may not be reworded',
    ]);
  });
});
