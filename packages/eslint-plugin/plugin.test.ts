import fs from 'node:fs';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import { ESLint as ESLint9 } from 'eslint9';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { makeProject, writeFiles, type Files } from '../../test/support/project.js';
import harness from './index.js';

const CONFIG = 'harness-verify.config.json';
const PAGE = 'src/ui/page.js';
const BAD_IMPORT = 'import "../repo/users.js";';

const settings = (more: object = {}) => ({ [CONFIG]: { extends: ['six-layers'], ...more } });
const byHand = (rules: Linter.RulesRecord) => () => [{ plugins: { harness }, rules }];

/** One ESLint instance on a project, as an editor keeps it. */
function editor(files: Files = {}, config: () => Linter.Config[] = () => [harness.configs.recommended]) {
  const root = makeProject({ ...settings(), 'package.json': {}, 'src/repo/users.js': '', [PAGE]: '', ...files });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root);
  const options = { cwd: root, overrideConfigFile: true, overrideConfig: config() } as const;
  cwd.mockRestore();
  const eslint = new ESLint(options);
  const lint = async (text: string, file = PAGE) =>
    (await eslint.lintText(text, { filePath: path.join(root, file) }))[0]!.messages;
  const verdict = async (text: string, file = PAGE) =>
    (await lint(text, file)).map(({ ruleId, severity }) => `${ruleId} ${severity}`);
  return { root, options, eslint, lint, verdict };
}

afterEach(() => vi.restoreAllMocks());

describe('unsaved text', () => {
  test('is judged in place of the file, at the specifier, with reason and remedy', async () => {
    const { lint } = editor();
    expect(await lint(`\n${BAD_IMPORT}`)).toMatchObject([
      {
        ruleId: 'harness/layer-imports',
        line: 2,
        column: 8,
        endLine: 2,
        endColumn: 26,
        message: expect.stringMatching(/^ui may not import repo: src\/repo\/users\.js\. Why: .* Fix: /),
      },
    ]);
  });

  test('gets a move in a small project, and in a large one only the remedies that need no search', async () => {
    const files = {
      'src/repo/limits.js': 'export const MOST_USERS = 3;',
      'src/repo/index.js': 'export { z } from "zod";',
    };
    const text = 'import { MOST_USERS } from "../repo/limits.js";\nexport const most = () => MOST_USERS;';
    expect((await editor(files).lint(text))[0]?.message).toContain('fix --move src/repo/limits.js');
    const many = Object.fromEntries(Array.from({ length: 260 }, (_, at) => [`src/ui/part-${at}.js`, '']));
    const { lint } = editor({ ...files, ...many, 'package.json': { dependencies: { zod: '4' } } });
    expect((await lint(text))[0]?.message).toContain('Fix: Run `npx harness-verify check` on this file');
    expect((await lint('import { z } from "../repo/index.js";\nz();'))[0]?.message).toMatch(/Fix: .*"zod"/);
  });

  test('can mend what the saved file has, and can be a file that does not exist yet', async () => {
    const { verdict } = editor({ [PAGE]: BAD_IMPORT });
    expect(await verdict('')).toEqual([]);
    expect(await verdict('import "../../repo/users.js";', 'src/ui/new/page.js')).toEqual(['harness/layer-imports 2']);
  });

  test('shows a cycle at the import that closes it, in either file', async () => {
    const { verdict } = editor({ 'src/ui/a.js': 'import "./page.js";', 'src/ui/z.js': 'import "./page.js";' });
    expect(await verdict('import "./a.js";')).toEqual(['harness/no-cycles 2']);
    expect(await verdict('import "./z.js";')).toEqual(['harness/no-cycles 2']);
  });

  test('is not judged without a name, in an ignored file, or as a code block of another file', async () => {
    const processor = {
      preprocess: (text: string) => [{ text, filename: '0.js' }],
      postprocess: (lists: Linter.LintMessage[][]) => lists.flat(),
    };
    const { eslint, verdict } = editor(settings({ ignore: ['src/ui/old/**'] }), () => [
      harness.configs.recommended,
      { files: ['**/*.md'], processor },
    ]);
    expect((await eslint.lintText(BAD_IMPORT))[0]!.messages).toEqual([]);
    expect(await verdict(BAD_IMPORT, 'src/ui/old/page.js')).toEqual([]);
    expect(await verdict(BAD_IMPORT, 'src/ui/README.md')).toEqual([]);
  });
});

describe('fixes', () => {
  test('a safe edit is an autofix', async () => {
    const { options, root } = editor({ 'src/ui/list.js': '' });
    const fixing = new ESLint({ ...options, fix: true });
    const [result] = await fixing.lintText('\uFEFFimport "./List.js";\r\n', { filePath: path.join(root, PAGE) });
    expect(result).toMatchObject({ output: '\uFEFFimport "./list.js";\r\n', messages: [] });
  });

  test.each(['latin1', 'utf16le'] as const)('a %s file is judged, but not rewritten as UTF-8', async (encoding) => {
    const files = { 'src/ui/list.js': '', [PAGE]: Buffer.from('import "./List.js"; // Größe', encoding) };
    const { options } = editor(files, () => [harness.configs.standalone]);
    const [result] = await new ESLint({ ...options, fix: true }).lintFiles(PAGE);
    expect(result!.messages).toMatchObject([{ ruleId: 'harness/no-unresolved', column: 8 }]);
    expect(result!.output).toBeUndefined();
  });

  test('a guess is a suggestion', async () => {
    const [message] = await editor({ 'src/ui/list.js': 'export const list = [];' }).lint(
      'import { list } from "./lists.js";',
    );
    expect(message!.fix).toBeUndefined();
    expect(message!.suggestions).toMatchObject([{ desc: expect.stringContaining('"./list.js"') }]);
  });

  test('a remedy that touches other files is only described', async () => {
    const layers = [{ name: 'code', files: ['src/**'], naming: 'kebab-case' }];
    const [message] = await editor({ [CONFIG]: { layers }, 'src/MyList.js': '' }).lint('', 'src/MyList.js');
    expect(message).toMatchObject({ ruleId: 'harness/file-naming', message: expect.stringContaining('my-list.js') });
    expect([message!.fix, message!.suggestions]).toEqual([undefined, undefined]);
  });
});

describe('severity', () => {
  test("is the config's, under the rule's own id", async () => {
    const { verdict } = editor(settings({ rules: { 'layer-imports': 'warn', 'no-unlayered': 'error' } }));
    expect(await verdict(BAD_IMPORT)).toEqual(['harness/layer-imports 1']);
    expect(await verdict('', 'src/stray.js')).toEqual(['harness/no-unlayered 2']);
  });

  test('stays right for the milder case of a rule, and after the config changed', async () => {
    const { root, lint, verdict } = editor();
    expect(await lint('import "not-declared";')).toMatchObject([
      { ruleId: 'harness/warning', severity: 1, message: expect.stringMatching(/ \[no-unresolved\]$/) },
    ]);
    writeFiles(root, settings({ rules: { 'layer-imports': 'warn', 'no-unlayered': 'error' } }));
    expect(await verdict(BAD_IMPORT)).toEqual(['harness/warning 1']);
    expect(await verdict('', 'src/stray.js')).toEqual(['harness/error 2']);
  });

  test('can be overridden in the ESLint config', async () => {
    const rules = {
      'harness/layer-imports': 'warn',
      'harness/no-unresolved': 'off',
      'harness/no-unlayered': 'error',
    } as const;
    const { verdict } = editor({}, () => [harness.configs.recommended, { rules }]);
    expect(await verdict(`${BAD_IMPORT} import "not-declared"; import "./gone.js";`)).toEqual([
      'harness/layer-imports 1',
    ]);
    expect(await verdict('', 'src/stray.js')).toEqual(['harness/no-unlayered 2']);
  });

  test('loses no error and gains none when warning rules do not run, as under --quiet', async () => {
    const { root, options } = editor();
    writeFiles(root, { ...settings({ rules: { 'no-unlayered': 'error' } }), 'src/stray.js': 'import "not-declared";' });
    const quiet = new ESLint({ ...options, ruleFilter: ({ severity }) => severity === 2 });
    const [result] = await quiet.lintFiles('src/stray.js');
    expect(result!.messages).toMatchObject([{ ruleId: 'harness/error', message: expect.stringMatching(/no layer/) }]);
  });
});

describe('a long-lived process', () => {
  test('sees a change to the config, a tsconfig and another file', async () => {
    const { root, verdict } = editor({ 'src/service/index.js': '', 'src/repo/users.js': 'export const find = 1;' });
    const text = 'import { find } from "~/index.js";';
    expect(await verdict(text)).toEqual(['harness/no-unresolved 2']);
    writeFiles(root, { 'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./src/service/*'] } } } });
    expect(await verdict(text)).toEqual([]);
    writeFiles(root, { 'src/service/index.js': 'export { find } from "../repo/users.js";' });
    expect(await verdict(text)).toEqual(['harness/layer-reexports 2']);
    writeFiles(root, settings({ rules: { 'layer-reexports': 'off' } }));
    expect(await verdict(text)).toEqual([]);
  });

  /** Each file imports the next, so that the first reaches them all. */
  const chain = (length: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, at) => [
        `src/ui/f${at}.js`,
        `import "./${at + 1 < length ? `f${at + 1}` : 'page'}.js";`,
      ]),
    );

  test('sees them right after a run, in a file that the run did not have', async () => {
    const { root, eslint, verdict } = editor(chain(120));
    const errors = async (files: string) =>
      (await eslint.lintFiles(files)).reduce((sum, { errorCount }) => sum + errorCount, 0);
    expect(await errors('src/ui/f1*.js')).toBe(0);
    writeFiles(root, { 'src/ui/f50.js': null });
    expect(await errors('src/ui/f4*.js')).toBe(1);
    writeFiles(root, { [PAGE]: 'import "./new.js";' });
    expect(await verdict('import "./f60.js";', 'src/ui/new.js')).toEqual(['harness/no-cycles 2']);
  });

  test('sees them between any two of many files that are linted one by one', async () => {
    const { root, verdict } = editor();
    for (let at = 0; at < 90; at++) {
      writeFiles(root, { [PAGE]: at % 2 ? '' : null });
      expect(await verdict('import "./page.js";', `src/ui/f${at}.js`)).toHaveLength(at % 2 ? 0 : 1);
    }
  });

  test('sees them in a host that reads files of its own meanwhile', async () => {
    const { root, verdict } = editor();
    const whileReading = async (file: string) => {
      const reads = Array.from({ length: 20 }, () => fs.promises.readFile(path.join(root, CONFIG)));
      const [found] = await Promise.all([verdict('import "./page.js";', file), ...reads]);
      await new Promise(setImmediate);
      return found;
    };
    await verdict('');
    expect(await whileReading('src/ui/a.js')).toEqual([]);
    writeFiles(root, { [PAGE]: null });
    expect(await whileReading('src/ui/b.js')).toEqual(['harness/no-unresolved 2']);
  });

  test.each([ESLint, ESLint9])('looks at the disk a few times for each file of a run (%#)', async (Linter) => {
    const { options } = editor(chain(300));
    const stat = vi.spyOn(fs, 'statSync');
    expect(await new (Linter as typeof ESLint)(options).lintFiles('src/ui')).toHaveLength(301);
    expect(stat.mock.calls.length).toBeLessThan(300 * 10);
  });

  test('looks at no more for each of many files that are linted one by one than for the first ones', async () => {
    const files = Object.fromEntries(Array.from({ length: 160 }, (_, at) => [`src/ui/f${at}.js`, '']));
    const { lint } = editor(files);
    const stat = vi.spyOn(fs, 'statSync');
    const statsFor = async (some: string[]) => {
      stat.mockClear();
      for (const file of some) await lint('', file);
      return stat.mock.calls.length;
    };
    const first = await statsFor(Object.keys(files).slice(0, 80));
    expect(await statsFor(Object.keys(files).slice(80))).toBeLessThan(first * 1.2);
  });
});

describe('what cannot be checked is said', () => {
  test.each<[string, Files, RegExp]>([
    [
      'config',
      settings({ layres: [] }),
      /harness-verify\.config\.json:\d+: layres: unknown key\. Did you mean "layers"/,
    ],
    ['baseline', { '.harness-verify/baseline.json': '<<<<<<< HEAD\n' }, /baseline\.json/],
    ['tsconfig', { 'tsconfig.json': '{ "compilerOptions": ' }, /tsconfig\.json/],
    ['pair of configs', { '.harness-verifyrc': '{}' }, /several configs/],
  ])('a broken %s', async (_, files, cause) => {
    const found = [{ severity: 2, line: 1, message: expect.stringMatching(cause) }];
    expect(await editor(files).lint('')).toMatchObject([{ ...found[0], ruleId: 'harness/config' }]);
    expect(await editor(files, byHand({ 'harness/no-cycles': 'error' })).lint('')).toMatchObject(found);
  });

  test('a file that does not parse', async () => {
    const { verdict } = editor({}, () => [harness.configs.standalone]);
    expect(await verdict(`${BAD_IMPORT}\nconst = require(`)).toEqual([
      'harness/layer-imports 2',
      'harness/unchecked-file 1',
    ]);
  });

  test('a missing config', async () => {
    const [message] = await editor({ [CONFIG]: null }).lint(BAD_IMPORT);
    expect(message!.message).toContain('No config found: assumed the six-layers preset.');
  });
});

describe('set-up', () => {
  const principle = (body: string) => ({
    [CONFIG]: null,
    'harness-verify.config.mjs': `export default { extends: ['six-layers'], principles: [
      { id: 'no-pages', description: '', why: 'Pages are gone.', checkFile() { ${body} } }] };`,
  });

  test('a principle has a rule of its own, and one added later is still shown', async () => {
    const files = principle('return [{ message: "a page" }];');
    expect(await editor(files).verdict('')).toEqual(['harness/no-pages 2']);
    const { root, lint } = editor();
    writeFiles(root, files);
    expect(await lint('')).toMatchObject([
      { ruleId: 'harness/error', message: 'a page. Why: Pages are gone. [no-pages]' },
    ]);
  });

  test('only the rules that ESLint has on run', async () => {
    const { verdict } = editor(principle('throw new Error("ran");'), byHand({ 'harness/layer-imports': 'warn' }));
    expect(await verdict(`${BAD_IMPORT} import "./gone.js";`)).toEqual(['harness/layer-imports 1']);
  });

  test('recommended works through `extends`, under another name', async () => {
    const { verdict } = editor({}, () => defineConfig({ plugins: { arch: harness }, extends: ['arch/recommended'] }));
    expect(await verdict(BAD_IMPORT)).toEqual(['arch/layer-imports 2']);
  });

  test('recommended hands no TypeScript to the default parser, and standalone needs no parser', async () => {
    const files = { 'src/ui/a.tsx': `${BAD_IMPORT} let a: 1;`, 'src/ui/b.astro': `---\n${BAD_IMPORT}\n---\n<p />` };
    const rulesOf = async ({ eslint }: { eslint: ESLint }) =>
      (await eslint.lintFiles('src')).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
    expect(await rulesOf(editor(files))).toEqual([]);
    expect(await rulesOf(editor(files, () => [harness.configs.standalone]))).toEqual(
      Array(2).fill('harness/layer-imports'),
    );
  });
});
