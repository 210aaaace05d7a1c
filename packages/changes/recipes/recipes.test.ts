import fs from 'node:fs';
import { expect, test } from 'vitest';
import { git, makeProject, makeRepository, readFile, writeFiles, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { additionsTo } from './additions.js';
import { learnFrom } from './learn.js';
import { linesOf } from './outline.js';
import { listRecipes, runRecipe, saveLearnedRecipe } from './reports.js';
import { planRecipe } from './run.js';

type Texts = Record<string, string>;
const pascal = (name: string) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
const camel = (name: string) => name[0] + pascal(name).slice(1);
const each = (names: string[], text: (name: string) => string, joint = '') => names.map(text).join(joint);

/** Learns from all names but the last, without git. `state` gives the files of a project that has some names. */
function generate(state: (names: string[]) => Texts, names: string[]) {
  const samples = names.slice(0, -1).map((name, at) => {
    const [before, after] = [state(names.slice(0, at)), Object.entries(state(names.slice(0, at + 1)))];
    const changed = after.filter(([path, text]) => path in before && before[path] !== text);
    return {
      commit: { id: name, subject: name, parents: [], isCutOff: false },
      created: new Map(after.filter(([path]) => !(path in before)).map(([path, text]) => [path, linesOf(text)])),
      extended: new Map(changed.map(([path, text]) => [path, additionsTo(before[path]!, text)])),
      unfit: new Map(),
    };
  });
  const files = state(names.slice(0, -1));
  const project = openProject({ root: makeProject(files), settings: {} });
  const learned = learnFrom(project, samples.reverse());
  if (!learned.recipe) throw new Error(learned.reason);
  const change = planRecipe(project, learned.recipe, names.at(-1)!);
  expect(change.obstacles).toEqual([]);
  return {
    ...learned,
    ...change,
    files: { ...files, ...Object.fromEntries(change.steps.map(({ to, text }) => [to, text])) },
  };
}

const NAMES = ['room', 'line-item', 'guest', 'tax-rate'];
const EXACT: Record<string, (names: string[]) => Texts> = {
  'every case, and the plural': (names) =>
    Object.fromEntries(
      names.map((name) => [
        `src/${name}s/${name}.ts`,
        `// The ${name.replace('-', ' ')}s.\nexport const ${name.replace('-', '_').toUpperCase()}_TABLE = '${name.replace('-', '_')}s';\nexport const find${pascal(name)}s = (${camel(name)}Id) => '{{name.camel}} $&';\n`,
      ]),
    ),
  'the end of a JSON object': (names) => ({
    'map.json': `{\n  "exports": {\n${each(['base', ...names], (name) => `    "./${name}": {\n      "import": "./${name}.js"\n    }`, ',\n')}\n  },\n  "x": 1\n}\n`,
  }),
  'the end of a union, and a table': (names) => ({
    'flags.ts': `export type Flag =\n${each(['base', ...names], (name) => `    | '${camel(name)}'`, '\n')};\n\nexport const flags = {\n${each(names, (name) => `    ${camel(name)}: read(\n        '${name}',\n    ),\n`)}};\n`,
  }),
  'a sorted index, with CRLF': (names) => ({
    'index.ts': `// All.\r\n\r\n${each(['audit', 'bill', 'menu', 'zone', ...names].sort(), (name) => `export * from 'lib/${name}';\r\n`)}`,
  }),
  'before a line that must stay last': (names) => ({
    'app.js': `app.use(json);\n${each(names, (name) => `app.use(${camel(name)});\n`)}app.use(errors);\n`,
  }),
  'a file with mixed line ends, and none at its end': (names) => ({
    'jobs.js': `one();\ntwo();\r\n${each(names, (name) => `run(${camel(name)});\n`)}three();\r\nfour();`,
  }),
  'two lists that look alike': (names) => ({
    'lists.py': `first = [\n${each(names, (name) => `    ${pascal(name)},\n`)}]\nsecond = [\n    Base,\n]\n`,
  }),
  'a list on one line, which is wrapped once it is long': (names) => {
    const items = ['Core', ...names.map((name) => `${pascal(name)}Module`)];
    const list = names.length < 3 ? items.join(', ') : `\n${each(items, (item) => `    ${item},\n`)}  `;
    return { 'app.ts': `module({\n  imports: [${list}],\n});\n` };
  },
  'functions apart from each other': (names) => ({
    'api.go': `package api\n${each(names, (name) => `\nfunc Get${pascal(name)}() {\n\tload()\n}\n`)}`,
  }),
};

test.for(Object.keys(EXACT))('the fourth is generated exactly: %s', (kind) => {
  const { files, leftOut } = generate(EXACT[kind]!, NAMES);
  expect(files).toEqual(EXACT[kind]!(NAMES));
  expect(leftOut).toEqual([]);
});

test('an irregular plural is learned and made, whichever number the value has', () => {
  const plurals: Texts = { person: 'people', category: 'categories', box: 'boxes', children: 'children' };
  const state = (names: string[]) =>
    Object.fromEntries(names.map((name) => [`src/${plurals[name]}.ts`, `export class ${pascal(name)} {}\n`]));
  expect(generate(state, Object.keys(plurals)).files['src/children.ts']).toBe('export class Child {}\n');
});

test('what differs is marked with brackets intact, and what only some commits did is reported', () => {
  const bodies: Texts = { room: '  if (a) {\n    b();\n  }\n', 'line-item': '  c();\n', guest: '' };
  const state = (names: string[]) => ({
    ...Object.fromEntries(
      names.map((name, at) => [
        `src/${name}.ts`,
        `export function ${camel(name)}() {\n  const limit = ${at};\n${bodies[name]}  return ['${name}', limit];\n}\n`,
      ]),
    ),
    ...(names.includes('guest') && { 'notes.md': 'Guests.\n' }),
  });
  const { files, marked, leftOut } = generate(state, NAMES);
  expect(files['src/tax-rate.ts']).toBe(
    "export function taxRate() {\n  const limit = FILL_IN;\n  // FILL_IN\n  return ['tax-rate', limit];\n}\n",
  );
  expect(marked.map(({ line }) => line)).toEqual([2, 3]);
  expect(leftOut).toEqual([{ path: 'notes.md', reason: 'only in 1 of the 3 commits' }]);
});

test('a string keeps the ends that it shares, and a name that the commits spell differently is marked', () => {
  const entries: Texts = {
    room: "  room: load('room/a.js'),\n  room: 'To let',\n",
    'line-item': "  LineItem: load('line-item/b.js'),\n  lineItem: 'Sold',\n",
    guest: "  Guest: load('guest/c.js'),\n  guest: 'Visitors',\n",
  };
  const state = (names: string[]) => ({ 'all.js': `all({\n${each(names, (name) => entries[name] ?? '')}});\n` });
  expect(generate(state, NAMES).files['all.js']).toContain(
    "  FILL_IN: load('tax-rate/FILL_IN.js'),\n  taxRate: 'FILL_IN',\n});",
  );
});

const open = (root: string) => openProject({ root, cache: false });
function commit(root: string, files: Files) {
  writeFiles(root, files);
  git(root, 'add', '-A');
  git(root, 'commit', '-m', 'More');
}

test('like commits are pointed out, learned and run; unlike ones give a reason', () => {
  const index = (names: string[]) => `${each(names, (name) => `import './${name}.js';\n`)}start();\n`;
  const root = makeRepository({ 'package.json': {}, 'src/index.js': index([]) });
  for (const [at, name] of NAMES.slice(0, 3).entries())
    commit(root, { [`src/${name}.js`]: `route('/${name}');\n`, 'src/index.js': index(NAMES.slice(0, at + 1)) });
  commit(root, { 'README.md': 'Hello.\n' });
  expect(listRecipes(open(root)).likeCommits.map(({ commits }) => commits.map(({ name }) => name))).toEqual([
    NAMES.slice(0, 3),
  ]);
  expect(saveLearnedRecipe(open(root), 'route', ['HEAD~1', 'HEAD'], false)).toMatchObject({
    ok: false,
    reason: expect.stringContaining('one name'),
  });
  expect(fs.existsSync(`${root}/.harness-verify`)).toBe(false);
  expect(saveLearnedRecipe(open(root), 'route', ['HEAD~4..HEAD~1'], false).ok).toBe(true);
  expect(() => saveLearnedRecipe(open(root), 'route', ['HEAD~4..HEAD~1'], false)).toThrow('exists');
  expect(listRecipes(open(root))).toMatchObject({ recipes: [{ name: 'route' }], likeCommits: [] });
  expect(runRecipe(open(root), 'route', 'TaxRate', true)).toMatchObject({ ok: true, written: false });
  expect(runRecipe(open(root), 'route', 'TaxRate', false)).toMatchObject({ created: ['src/tax-rate.js'] });
  expect(readFile(root, 'src/index.js')).toBe(index(NAMES));
});

function withRecipe(recipe: object, template = 'export {};\n') {
  const create = [{ path: 'src/repo/{{name.kebab}}.ts', template: 'a.txt' }];
  return makeProject({
    'harness-verify.config.json': { extends: ['six-layers'] },
    'src/repo/taken.ts': '// mine\n',
    'src/ui/page.ts': 'start();\n',
    '.harness-verify/recipes/r/recipe.json': { version: 1, create, ...recipe },
    '.harness-verify/recipes/r/a.txt': template,
  });
}

test.for([
  ['taken', {}, undefined, 'src/repo/taken.ts already exists'],
  ['new', { insert: [{ path: 'src/ui/page.ts', at: { before: 'stop()' }, lines: ['a();'] }] }, undefined, 'is gone'],
  ['new', { insert: [{ path: 'src/ui/gone.ts', at: 'end', lines: ['a();'] }] }, undefined, 'is gone'],
  [
    'start',
    { insert: [{ path: 'src/ui/page.ts', at: 'end', lines: ['{{name.camel}}();'] }] },
    undefined,
    'already has',
  ],
  ['new', {}, "import '../ui/page';\n", 'layer-imports'],
] as const)('nothing is written for %s with %j', ([value, recipe, template, cause]) => {
  const root = withRecipe(recipe, template);
  const report = runRecipe(open(root), 'r', value, false);
  expect(report).toMatchObject({ ok: false, written: false });
  expect(JSON.stringify([report.obstacles, report.findings])).toContain(cause);
  expect([fs.readdirSync(`${root}/src/repo`), readFile(root, 'src/repo/taken.ts')]).toEqual([
    ['taken.ts'],
    '// mine\n',
  ]);
});

test('bad values and bad recipes name the cause', () => {
  const run =
    (recipe: object, value = 'new', template?: string) =>
    () =>
      runRecipe(open(withRecipe(recipe, template)), 'r', value, false);
  for (const value of ['../up', "a'b", '', '9lives', 'a.b', 'a\nb']) expect(run({}, value)).toThrow('no plain name');
  for (const path of ['../out.ts', '/tmp/out.ts', '.git/hooks/pre-commit'])
    expect(run({ create: [{ path, template: 'a.txt' }] })).toThrow('no file of this project');
  expect(run({ create: [{ path: 'a.ts', template: '../../../src/ui/page.ts' }] })).toThrow('not in its folder');
  expect(run({ version: 2 })).toThrow('newer harness-verify');
  expect(run({ run: 'make' })).toThrow('run');
  expect(run({}, 'new', '{{name.kebap}}')).toThrow('Did you mean "name.kebab"?');
});
