import { describe, expect, test } from 'vitest';
import { makeProject, readFile, writeFiles, type Files } from '../../../test/support/project.js';
import { LAYERED, LAYERS, refuse } from '../../../test/support/refusals.js';
import { openProject } from '../../catalog/index.js';
import { recordRefusal } from '../../report/index.js';
import { critique } from './critique.js';
import { formatCritique } from './format.js';

const CONFIG = 'harness-verify.config.json';
const USES_REPO = "import { findUser } from '../repo/users';\nexport const a = findUser;\n";

const review = (root: string, apply = false) => critique(openProject({ root, cache: false }), { apply });
const patternOf = (root: string, kind: string, apply = false) =>
  review(root, apply).patterns.find((each) => each.kind === kind);

/** A project in which three files of a folder were refused. */
function afterRefusals(files: Files, folder: string, text = '') {
  const root = makeProject({ ...LAYERED, ...files });
  for (const name of 'abc') refuse(root, { [`${folder}/${name}.ts`]: text });
  return root;
}

describe('an unmapped folder', () => {
  test('is no pattern before the third refusal, however many files each holds', () => {
    const root = makeProject(LAYERED);
    for (let time = 0; time < 2; time++) refuse(root, { 'src/x/a.ts': '', 'src/x/b.ts': '' });
    expect(formatCritique(review(root))).toBe('Nothing repeats 3 times or more in 2 traced refusals.\n');
  });

  test.each([
    ['src/storage', '', 'repo'],
    ['src/widgets', '', 'ui'],
    ['src/misc', "import '../service/users';", 'service'],
  ])('%s with %j goes to %s', (folder, text, layer) => {
    const root = afterRefusals({}, folder, text);
    const before = readFile(root, CONFIG);
    expect(review(root).patterns).toMatchObject([
      { count: 3, subject: folder, proposal: { layer, files: `${folder}/**`, status: 'ready' } },
    ]);
    expect(readFile(root, CONFIG)).toBe(before);
    review(root, true);
    expect(refuse(root, { [`${folder}/d.ts`]: text })).toEqual([]);
    expect(review(root).patterns).toEqual([]);
  });

  test('gathers its subfolders, and warnings count too', () => {
    const root = makeProject({ ...LAYERED, [CONFIG]: { layers: LAYERS } });
    for (const name of 'abc') refuse(root, { [`src/jobs/${name}/run.ts`]: '' });
    expect(review(root).patterns).toMatchObject([{ kind: 'unmapped-folder', proposal: { files: 'src/jobs/**' } }]);
  });

  test.each<[string, Files, string]>([
    ['src', {}, 'no one layer'],
    ['src/misc', {}, 'neither a name nor an import shows'],
    ['src/widgets', { 'src/widgets/old.ts': USES_REPO }, 'its names suggest ui'],
    [
      'src/mixed',
      { 'src/mixed/old.ts': "import '../ui/home';\nimport '../repo/users';" },
      'would bring 1 error to light',
    ],
  ])('%s is left to a person', (folder, files, cause) => {
    const root = afterRefusals(files, folder);
    const before = readFile(root, CONFIG);
    expect(formatCritique(review(root, true))).toContain(cause);
    expect(readFile(root, CONFIG)).toBe(before);
  });

  test.each([
    [
      CONFIG,
      '{\n  // Ours\n  "extends": "six-layers" // preset\n}\n',
      '{\n  // Ours\n  "extends": "six-layers", // preset\n  "layers": [{ "name": "repo", "files": ["src/storage/**"] }]\n}\n',
    ],
    [
      '.harness-verifyrc.yml',
      '# Ours\nextends: six-layers\nlayers:\n  - name: ui # top\n    why: Thin.\n',
      '# Ours\nextends: six-layers\nlayers:\n  - name: repo\n    files:\n      - src/storage/**\n  - name: ui # top\n    why: Thin.\n',
    ],
    [
      'package.json',
      '{"name":"a","harness-verify":{"layers":[{"name":"repo","files":"src/repo"}]}}',
      '{"name":"a","harness-verify":{"layers":[{"name":"repo","files":["src/repo", "src/storage/**"]}]}}',
    ],
  ])('is written into %s with all else kept', (file, before, after) => {
    const root = afterRefusals({ [CONFIG]: null, [file]: before }, 'src/storage');
    review(root, true);
    expect(readFile(root, file)).toBe(after);
  });

  test('keeps the patterns that a layer inherits in a list that replaces the preset', () => {
    const layers = [{ name: 'repo' }, { name: 'rest', files: 'src/{types,service,ui}' }];
    const root = afterRefusals({ [CONFIG]: { extends: 'six-layers', layers } }, 'src/storage');
    review(root, true);
    const { layout } = openProject({ root });
    expect(['src/repo/users.ts', 'src/storage/a.ts'].map((file) => layout.layerOf(file)?.name)).toEqual([
      'repo',
      'repo',
    ]);
  });

  test('in a config that is code, is spelled out for a person', () => {
    const code = `export default ${JSON.stringify({ layers: LAYERS })};\n`;
    const root = afterRefusals({ [CONFIG]: null, 'harness-verify.config.js': code }, 'src/storage');
    expect(formatCritique(review(root, true))).toMatch(
      /is code.*\n.*add "src\/storage\/\*\*" as layers\[1\].files\[1\]/,
    );
    expect(readFile(root, 'harness-verify.config.js')).toBe(code);
  });
});

describe('other patterns', () => {
  test("a forbidden edge adds a route to the team's own fix text, once", () => {
    const layers = [...LAYERS.slice(0, 3), { ...LAYERS[3], fix: 'Ask first' }];
    const root = afterRefusals({ [CONFIG]: { layers } }, 'src/ui', USES_REPO);
    expect(patternOf(root, 'forbidden-edge', true)).toMatchObject({
      subject: 'ui → repo',
      proposal: { kind: 'fix-text', status: 'applied' },
    });
    expect(patternOf(root, 'forbidden-edge', true)?.proposal).toMatchObject({
      kind: 'advice',
      description: expect.stringContaining('getUser'),
    });
    expect(openProject({ root }).layout.layerNamed('ui')?.fix).toBe(
      'Ask first. For repo, go through service: `src/service/users.ts` already uses `users.ts`.',
    );
    expect(patternOf(root, 'hot-file')).toMatchObject({
      subject: 'src/repo/users.ts',
      proposal: { description: expect.stringContaining('3 files wanted findUser') },
    });
  });

  test('a forbid entry gets a fix text, and an edge that is allowed by now is dropped', () => {
    const root = afterRefusals(
      { [CONFIG]: { layers: LAYERS, forbid: [{ from: 'ui', to: 'node:fs' }] } },
      'src/ui',
      "import 'node:fs';",
    );
    review(root, true);
    expect(openProject({ root }).config.forbid[0]?.fix).toMatch(/^For fs, take what is needed as an argument/);
    writeFiles(root, LAYERED);
    expect(review(root).patterns).toEqual([]);
  });

  test('a missing public export is proposed, and never applied', () => {
    const files = {
      [CONFIG]: { domains: { folders: 'src/<domain>', public: 'index.ts' } },
      'src/repo/index.ts': 'export {};\n',
      'src/service/users.ts': '',
    };
    const root = afterRefusals(files, 'src/ui', USES_REPO);
    expect(patternOf(root, 'forbidden-edge', true)?.proposal).toMatchObject({
      kind: 'public-export',
      status: 'manual',
      description: expect.stringContaining("`export { findUser } from './users';` to src/repo/index.ts"),
    });
    expect(readFile(root, 'src/repo/index.ts')).toBe('export {};\n');
  });

  test('the same refusal three times is reported with its remedy', () => {
    const root = makeProject(LAYERED);
    for (let time = 0; time < 3; time++) refuse(root, { 'src/ui/page.ts': USES_REPO });
    expect(review(root).patterns).toMatchObject([
      { kind: 'forbidden-edge' },
      {
        kind: 'ignored-remedy',
        subject: 'src/ui/page.ts',
        proposal: { description: expect.stringContaining('getUser') },
      },
    ]);
  });

  test('an unheeded warning is raised, with its options kept and its cost named', () => {
    const config = { layers: LAYERS, rules: { 'max-file-lines': ['warn', { max: 2 }] } };
    const long = 'let a;\nlet b;\nlet c;\n';
    const root = afterRefusals({ [CONFIG]: config, 'src/ui/old.ts': long }, 'src/ui', long);
    expect(patternOf(root, 'ignored-warning', true)?.proposal.description).toContain('1 such warning');
    expect(JSON.parse(readFile(root, CONFIG)).rules).toEqual({ 'max-file-lines': ['error', { max: 2 }] });
    expect(review(root).patterns).toEqual([]);
  });

  test('warnings that were heeded are no pattern', () => {
    const config = { layers: LAYERS, rules: { 'no-console': 'warn' } };
    const root = afterRefusals({ [CONFIG]: config }, 'src/ui', 'console.log(1);');
    writeFiles(root, { 'src/ui/a.ts': '', 'src/ui/b.ts': '' });
    expect(review(root).patterns).toEqual([]);
    writeFiles(root, { 'src/ui/c.ts': 'console.log(1);' });
    expect(review(root).patterns[0]?.summary).toBe('no-console warned of 3 changes, and still does in src/ui/c.ts');
  });

  test('a stage that keeps failing is named', () => {
    const root = makeProject(LAYERED);
    for (let time = 0; time < 3; time++) recordRefusal(openProject({ root }), { source: 'gate', stage: 'build' });
    expect(review(root).patterns).toMatchObject([{ kind: 'failing-stage', subject: 'build', count: 3 }]);
  });
});
