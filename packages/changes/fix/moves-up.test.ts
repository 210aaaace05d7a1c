import { describe, expect, test } from 'vitest';
import { findingsOf, makeProject, readFile, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { fixProject } from './fix.js';

const config = {
  'harness-verify.config.json': {
    layers: ['utils', 'store', 'pages'].map((name) => ({ name, files: [`src/${name}/**`] })),
    rules: { 'no-unlayered': 'off', 'no-unresolved': 'off' },
  },
  'src/utils/other.ts': '',
  'src/pages/other.ts': '',
};
const store = { 'src/store/app.ts': 'export const appStore = create();\n' };
const title = "import { appStore } from '../store/app';\nexport function title() { return appStore.name; }\n";

/** Follows the advised moves, and gives a reader of the files that result. */
function moved(files: Files) {
  const root = makeProject({ ...config, ...files });
  const open = () => openProject({ root, cache: false });
  const options = { dryRun: false, unsafe: false, advisedMoves: true, moves: [], force: false };
  const { findings, skipped } = fixProject(open(), options, open);
  expect({ findings, skipped }).toEqual({ findings: [], skipped: [] });
  return (file: string) => readFile(root, file);
}
const advice = (files: Files) => findingsOf({ ...config, ...files })[0]!.fixes[0]!;

describe('code that moves up', () => {
  const barrel = (reexport: string, user: string) => ({
    ...store,
    'src/utils/title.ts': title,
    'src/utils/pad.ts': 'export const pad = 1;\n',
    'src/utils/index.ts': `export * from './pad';\n${reexport}\n`,
    'src/pages/home.ts': user,
  });

  test.each([
    ["export * from './title';", 'title', 'title'],
    ["export { title as heading } from './title';", 'heading', 'title as heading'],
  ])('leaves the barrel with %s', (reexport, name, taken) => {
    const read = moved(barrel(reexport, `import { pad, ${name} } from '../utils';\n`));
    expect(read('src/utils/index.ts')).toBe("export * from './pad';\n");
    expect(read('src/pages/home.ts')).toBe(
      `import { pad } from '../utils';\nimport { ${taken} } from '../store/title';\n`,
    );
  });

  test('leaves an `export *` of the file that it was part of', () => {
    const read = moved({
      ...store,
      'src/utils/text.ts': `${title}export const pad = 1;\n`,
      'src/utils/index.ts': "export * from './text';\n",
      'src/pages/home.ts': "import { title } from '../utils';\n",
    });
    expect(read('src/utils/text.ts')).toBe('export const pad = 1;\n');
    expect(read('src/pages/home.ts')).toBe("import { title } from '../store/title';\n");
  });

  test('is only a direction while a file takes all of the barrel', () => {
    expect(
      advice(barrel("export * from './title';", "import * as all from '../utils';\nall.title();\n")),
    ).toMatchObject({
      kind: 'direction',
      description: expect.stringContaining('src/pages/home.ts takes it with all of src/utils/index.ts'),
    });
  });

  test('imports the helper that the rest needs too', () => {
    const read = moved({
      ...store,
      'src/utils/text.ts':
        "import { appStore } from '../store/app';\nconst trim = (text) => text.trim();\nexport const pad = (text) => trim(text);\nexport const title = () => trim(appStore.name);\n",
    });
    expect(read('src/utils/text.ts')).toBe(
      'export const trim = (text) => text.trim();\nexport const pad = (text) => trim(text);\n',
    );
    expect(read('src/store/title.ts')).toContain("import { trim } from '../utils/text';");
  });

  test('takes along the helpers that rest on it', () => {
    const read = moved({
      ...store,
      'src/utils/title.ts': title,
      'src/utils/text.ts':
        "import { title } from './title';\nexport const pad = 1;\nexport const shout = () => title();\n",
    });
    expect(read('src/store/shout.ts')).toBe(
      "import { title } from './title';\n\nexport const shout = () => title();\n",
    );
  });

  test('takes the folder whose face it is', () => {
    const read = moved({
      ...store,
      'src/utils/title/index.ts': `import './title.css';\n${title.replace('../', '../../')}`,
      'src/utils/title/title.css': 'p {}',
    });
    expect(read('src/store/title/title.css')).toBe('p {}');
  });

  test('does not leave a family of files that must stay', () => {
    const agents = ['mail', 'push', 'chat'].map((name) => [
      `src/utils/agents/${name}.ts`,
      title.replace('../', '../../'),
    ]);
    const files = { ...store, ...Object.fromEntries(agents), 'src/utils/agents/base.ts': 'export const base = 1;' };
    expect(advice(files).command).toContain('--move src/utils/agents --to src/store/agents');
    expect(advice({ ...files, 'src/utils/all.ts': "import { base } from './agents/base';\nrun(base);" }).kind).toBe(
      'direction',
    );
  });
});

describe('a mock of a file that gives up a helper', () => {
  const files = (mock: string) => ({
    'src/pages/home.ts': `export const pad = (text: string) => text;\nexport const draw = () => fetch('${'/long'.repeat(20)}');\n`,
    'src/store/names.ts': "import { pad } from '../pages/home';\nexport const names = () => pad('a');\n",
    'src/store/names.test.ts': `import './names';\n${mock}\n`,
  });
  const after = (mock: string) => moved(files(mock))('src/store/names.test.ts').replace("import './names';\n", '');

  test.each([
    ['{ pad: vi.fn(), draw: 1 }', '{ pad: vi.fn() }', '{ draw: 1 }'],
    ['{ draw: 1, pad }', '{ pad }', '{ draw: 1 }'],
  ])('is split: %s', (whole, goes, stays) => {
    expect(after(`vi.mock('../pages/home', () => (${whole}));`)).toBe(
      `vi.mock('../utils/pad', () => (${goes}));\nvi.mock('../pages/home', () => (${stays}));\n`,
    );
  });

  test('follows the helper, where nothing else of the file is loaded', () => {
    expect(after("vi.mock('../pages/home', () => ({ pad }));")).toBe("vi.mock('../utils/pad', () => ({ pad }));\n");
  });

  test('stays as it is where it never stood in for the helper', () => {
    const mock = "vi.mock('../pages/home', async (importOriginal) => ({ ...(await importOriginal()), draw: 1 }));";
    expect(after(mock)).toBe(`${mock}\n`);
  });

  test.each([
    "vi.mock('../pages/home', async (importOriginal) => ({ ...(await importOriginal()), pad: 1 }));",
    "vi.doMock('../pages/home', () => ({ pad: 1 }));",
    "import * as home from '../pages/home';\nvi.spyOn(home, 'pad');",
  ])('keeps the helper from being lifted out: %s', (mock) => {
    expect(advice(files(mock)).command ?? '').not.toContain('--names');
  });
});

test('a path that would start to climb becomes an alias, where the code around it has no such path', () => {
  const read = moved({
    'package.json': { imports: { '#/*': './src/*.ts' } },
    'src/pages/limit.ts': 'export const LIMIT = 1;\n',
    'src/pages/home.ts': "import '#/store/names';\nimport { LIMIT } from './limit';\n",
    'src/store/names.ts': "import { LIMIT } from '#/pages/limit';\nuse(LIMIT);\n",
  });
  expect(read('src/pages/home.ts')).toContain("from '#/utils/limit'");
});

test('a name that a cycle takes through a barrel is lifted out, and imported from its new file', () => {
  const read = moved({
    'src/store/index.ts': "export * from './select';\n",
    'src/store/select.ts':
      "import { button } from './button';\nexport const SIZES = [1];\nexport const select = () => button();\n",
    'src/store/button.ts': "import { SIZES } from '.';\nexport const button = () => SIZES;\n",
  });
  expect(read('src/store/button.ts')).toContain("import { SIZES } from './constants';");
});

test("code does not go up out of a barrel that the package's entry passes on", () => {
  const { kind, description } = advice({
    ...store,
    'package.json': { main: 'src/index.ts' },
    'src/index.ts': "export * from './utils/index';\n",
    'src/utils/index.ts': "export * from './title';\n",
    'src/utils/title.ts': title,
  });
  expect([kind, description]).toEqual(['direction', expect.stringContaining('src/index.ts publishes it')]);
});
