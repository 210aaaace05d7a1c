import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { git, makeProject, makeRepository, writeFiles, type Files } from '../../../test/support/project.js';
import { CONFIG_FILE, SHOP, SHOP_CONFIG, USERS } from '../../../test/support/shop.js';
import { catalog, openProject } from '../../catalog/index.js';
import { BASELINE_FILE, formatBaseline, gitStates, type BaselineEntry } from '../../engine/index.js';
import { guardChanged, guardPlanned } from './guard.js';

const BASE = {
  ...SHOP_CONFIG,
  ignore: ['generated/**'],
  aliases: { '$lib/*': 'src/domains/*' },
  domains: { ...SHOP_CONFIG.domains, mayImport: { billing: ['users'] } },
  forbid: [{ from: ['ui', 'types'], to: ['src/secrets/**', 'pg'], transitive: true }],
  rules: { 'no-unlayered': ['error', { allow: ['scripts/**'] }], 'max-file-lines': ['warn', { max: 400 }] },
  exceptions: [{ rule: 'layer-imports', files: ['src/legacy/**'], why: 'old', expires: '2999-01-01' }],
  surfaces: { ipc: { files: ['src/domains/**'], tests: ['e2e/**'] } },
  features: 'features.json',
  gate: [{ name: 'test', run: 'npm test' }],
};

function plannedMessages(files: Files, change: Record<string, string | object | null>) {
  const before = openProject({ root: makeProject({ ...SHOP, ...files }), cache: false });
  const writes = Object.entries(change).map(([path, text]) => ({
    path,
    text: text === null || typeof text === 'string' ? text : JSON.stringify(text, null, 2),
  }));
  const after = before.withChange({ files: writes }, { keepConfig: true });
  return guardPlanned(before, after, writes).map(({ message }) => message);
}

const withKeys = (keys: object) => plannedMessages({ [CONFIG_FILE]: BASE }, { [CONFIG_FILE]: { ...BASE, ...keys } });
const layer = (name: string, keys: object) => ({
  layers: BASE.layers.map((each) => (each.name === name ? { ...each, ...keys } : each)),
});
const domains = (keys: object) => ({ domains: { ...BASE.domains, ...keys } });
const forbid = (keys: object) => ({ forbid: [{ ...BASE.forbid[0], ...keys }] });
const rules = (keys: object) => ({ rules: { ...BASE.rules, ...keys } });
const exception = (keys: object) => ({ exceptions: [{ ...BASE.exceptions[0], ...keys }] });
const [types, repo, service, ui, handler] = BASE.layers;

describe('a config that allows more is refused', () => {
  test.for<[string, object]>([
    ['ui may now import repo', layer('ui', { mayImport: undefined })],
    ['ui may now import types from repo', layer('ui', { mayImportTypes: ['repo'] })],
    ['repo may now import service', { layers: [types, service, repo, ui, handler] }],
    ['leaves the layer handler', { layers: [types, repo, service, ui] }],
    ['user-repo.ts leaves the layer repo', layer('repo', { files: ['src/domains/*/repo/**', '!**/user-repo.ts'] })],
    ['now in service) may now import repo', layer('service', { files: [...service!.files, `${USERS}/ui/Future.tsx`] })],
    ['service may now import "react"', layer('service', { packages: {} })],
    ['service may now import "react/jsx"', layer('service', { packages: { deny: ['react'], allow: ['react/jsx'] } })],
    ['need no longer be kebab-case', layer('types', { naming: ['kebab-case', 'PascalCase'] })],
    ['the domains are removed', { domains: undefined }],
    ['is no longer a domain', domains({ folders: ['src/domains/<domain>', `!${USERS}`] })],
    ['"service/**" of a domain becomes public', domains({ public: ['service/**'] })],
    ['public to its siblings', domains({ publicToSiblings: ['**'] })],
    ['billing may now import any domain', domains({ mayImport: {} })],
    ['billing may now import orders', domains({ mayImport: { billing: ['users', 'orders'] } })],
    ['lifted or weakened', { forbid: [] }],
    ['lifted or weakened', forbid({ transitive: false })],
    ['lifted or weakened', forbid({ allowTypes: true })],
    ['lifted or weakened', forbid({ severity: 'warn' })],
    ['lifted or weakened', forbid({ from: ['ui'] })],
    ['lifted or weakened', forbid({ to: ['src/secrets/*.ts', 'pg'] })],
    ['lifted or weakened', forbid({ to: ['src/secrets/**'] })],
    ['"src/future/**" is now ignored', { ignore: ['generated/**', 'src/future/**'] }],
    ['now counts as tests', { tests: ['**/ui/**'] }],
    ['"migrations/**" is no longer protected', { protected: ['migrations/*.sql'] }],
    ['"migrations/001.sql" is no longer protected', { protected: ['migrations/**', '!migrations/001.sql'] }],
    ['is no longer protected', { protected: ['migrations/**', '!@(migrations)/**'] }],
    ['send "react" somewhere else', { aliases: { ...BASE.aliases, react: `${USERS}/types/user.ts` } }],
    ['no-cycles is turned off', rules({ 'no-cycles': 'off' })],
    ['layer-imports is lowered to a warning', rules({ 'layer-imports': 'warn' })],
    ['"max" rises from 400 to 401', rules({ 'max-file-lines': ['warn', { max: 401 }] })],
    ['"allow" gains "src/**"', rules({ 'no-unlayered': ['error', { allow: ['scripts/**', 'src/**'] }] })],
    ['an exception to layer-imports for "!(zzz)/**"', exception({ files: ['!(zzz)/**'] })],
    ['an exception to no-cycles', exception({ rule: ['layer-imports', 'no-cycles'] })],
    ['an exception to layer-imports', exception({ files: ['src/**'] })],
    ['an exception to layer-imports', exception({ expires: undefined })],
    ['stage "test" is removed', { gate: [{ name: 'test', run: 'true' }] }],
    ['no longer names features.json', { features: undefined }],
    ['surface ipc no longer covers "e2e/**"', { surfaces: { ipc: { files: ['src/**'] } } }],
    ['could not be read', { layers: 3 }],
  ])('%s (%#)', ([message, keys]) => {
    expect(withKeys(keys).join('\n')).toContain(message);
  });

  test('also through what it extends', () => {
    const files = { [CONFIG_FILE]: { extends: ['./base.json', 'six-layers'] }, 'base.json': { protected: ['a/**'] } };
    expect(plannedMessages(files, { 'base.json': {} })).toEqual([expect.stringContaining('no longer protected')]);
    expect(plannedMessages(files, { [CONFIG_FILE]: { extends: ['./base.json'] } }).join()).toContain('in no layer');
  });

  test.for<[string, Record<string, object | null>]>([
    ['is removed', { [CONFIG_FILE]: null }],
    ['a second config', { '.harness-verifyrc.json': {} }],
    ['a second config', { 'package.json': { 'harness-verify': {} } }],
    [`takes ${USERS} out`, { [`${USERS}/${CONFIG_FILE}`]: {} }],
    [`takes ${USERS} out`, { [`${USERS}/package.json`]: { 'harness-verify': {} } }],
    ['in no layer', { [CONFIG_FILE]: null, '.harness-verifyrc.json': {} }],
  ])('%s (%#)', ([message, change]) => {
    expect(plannedMessages({}, change).join('\n')).toContain(message);
  });
});

describe('a config that allows the same or less passes', () => {
  test.for<[string, object]>([
    ['a new reason', layer('ui', { why: 'Screens are thin.', fix: 'Call a service.' })],
    ['a renamed layer', { layers: [types, { ...repo, name: 'store' }, service, ui, handler] }],
    ['a new layer', { layers: [...BASE.layers, { name: 'app', files: ['src/app/**'] }] }],
    ['a newly mapped folder', layer('types', { files: [...types!.files, 'src/shared/**'] })],
    ['another spelling of a pattern', layer('handler', { files: ['./internal/handler/'] })],
    ['fewer imports, though old code breaks that', layer('service', { mayImport: ['types'] })],
    ['more denied packages', layer('service', { packages: { deny: ['react*', 'node:*'] } })],
    ['only listed packages', layer('service', { packages: { allow: ['pg'] } })],
    ['less that is public', domains({ public: ['types/index.ts'], mayImport: { billing: [], users: [] } })],
    [
      'a ban split in two',
      { forbid: ['ui', 'types'].map((from) => ({ from, to: ['src/**', 'pg'], transitive: true })) },
    ],
    ['less ignored, more protected', { ignore: ['generated/*.js'], protected: ['migrations', 'docs/**'] }],
    ['no tests', { tests: [] }],
    ['an alias for what led nowhere', { aliases: { ...BASE.aliases, '~/*': 'src/*' } }],
    [
      'stricter rules',
      rules({ 'max-file-lines': ['error', { max: 300 }], 'no-unlayered': 'error', 'no-console': 'warn' }),
    ],
    ['a narrower, shorter exception', exception({ files: ['src/legacy/a.ts'], expires: '2998-01-01', why: 'x' })],
    ['no exception', { exceptions: [] }],
    ['one more stage', { gate: [{ name: 'lint', run: 'eslint' }, { name: 'test' }] }],
  ])('%s', ([, keys]) => {
    expect(withKeys(keys)).toEqual([]);
  });

  test.for([...catalog.presets.map(({ id }) => ({ extends: [id] })), BASE])(
    'when only a comment is added (%#)',
    (config) => {
      expect(
        plannedMessages({ [CONFIG_FILE]: config }, { [CONFIG_FILE]: `// note\n${JSON.stringify(config)}` }),
      ).toEqual([]);
    },
  );

  test('in another file form', () => {
    const change = { [CONFIG_FILE]: null, 'harness-verify.config.yaml': `# moved\n${JSON.stringify(SHOP_CONFIG)}` };
    expect(plannedMessages({}, change)).toEqual([]);
  });

  test('as the first config, with its baseline', () => {
    const baseline = formatBaseline([{ rule: 'layer-imports', file: 'a.ts' }]);
    expect(plannedMessages({ [CONFIG_FILE]: null }, { [CONFIG_FILE]: {}, [BASELINE_FILE]: baseline })).toEqual([]);
  });
});

test.for([
  ['gen/?.ts', 'gen/*.ts'],
  ['gen/[!a].ts', 'gen/*.ts'],
  ['!(src)/**', '*/**'],
])('ignoring %s does not excuse ignoring %s', (patterns) => {
  const [was, is] = patterns.map((pattern) => ({ [CONFIG_FILE]: { ...SHOP_CONFIG, ignore: [pattern] } }));
  expect(plannedMessages(was!, is!)).toEqual([expect.stringContaining('is now ignored')]);
});

test('a map that is found by its usual name may be named, and may not be set aside', () => {
  const files = { 'system-contract.json': { surfaces: { ipc: { files: ['src'] } } } };
  const naming = (surfaces: unknown) => plannedMessages(files, { [CONFIG_FILE]: { ...SHOP_CONFIG, surfaces } });
  expect(naming('./system-contract.json')).toEqual([]);
  expect(naming({})).toEqual([expect.stringContaining('"surfaces" no longer names system-contract.json')]);
});

describe('a principle is compared by what it means', () => {
  const axios = { where: 'service', ban: { import: 'axios' } };
  const between = (...sides: object[]) => {
    const [was, is] = sides.map((keys) => ({
      [CONFIG_FILE]: { ...SHOP_CONFIG, principles: [{ id: 'p', why: 'x', ...keys }] },
    }));
    return plannedMessages(was!, is!).join('\n');
  };

  test.for<[string, object, object]>([
    ['"where" no longer covers "service"', axios, { ...axios, where: 'service/**' }],
    ['"where" no longer covers "src/**"', { ...axios, where: 'src/**' }, { ...axios, where: ['src/**', '!ui'] }],
    ['"where" no longer covers "docs"', { text: 'x', where: 'docs' }, { text: 'x', where: 'docs/**/*.ts' }],
    ['"import" no longer covers "axios"', axios, { ...axios, ban: { import: '**/axios' } }],
    ['"import" no longer covers "axios"', axios, { ...axios, ban: { call: 'eval' } }],
    ['"names" no longer covers', axios, { ...axios, names: 'get' }],
    ['"allowTypes" is turned on', axios, { ...axios, allowTypes: true }],
    ['"call" no longer covers "Date"', { call: 'Date' }, { call: 'new Date' }],
    ['"newFiles" is turned off', { ...axios, newFiles: true }, axios],
    ['"require" no longer covers "a.b"', { require: { call: 'a.b' } }, { require: { call: '*' } }],
  ])('refused: %s', ([message, was, is]) => {
    expect(between(was, is)).toContain(message);
  });

  test.for<[object, object]>([
    [axios, { in: ['service', 'ui'], deny: { imports: ['axios', 'got'] } }],
    [{ call: 'Date.now' }, { calls: 'Date.*', import: 'axios', names: 'get' }],
    [
      { ...axios, where: 'src/**' },
      { ...axios, where: '**' },
    ],
  ])('passed: %j to %j', ([was, is]) => {
    expect(between(was, is)).toBe('');
  });
});

describe('options and principles', () => {
  const principle = {
    id: 'no-dates',
    where: ['service'],
    ban: { call: ['Date.now'], selector: 'TSEnumDeclaration' },
    why: 'x',
  };
  const strict = { ...SHOP_CONFIG, extends: ['golden'], principles: [principle] };
  const becoming = (keys: object) =>
    plannedMessages({ [CONFIG_FILE]: strict }, { [CONFIG_FILE]: { ...strict, ...keys } }).join('\n');
  const option = (id: string, options: object) => ({ rules: { ...strict.rules, [id]: ['error', options] } });

  test.for<[string, object]>([
    ['the rule no-console is turned off', { extends: [] }],
    ['"scripts" gains "ui"', option('no-console', { scripts: ['ui'] })],
    ['"requireAssertions" is turned off', option('no-weakened-tests', { requireAssertions: false })],
    ['"layers" no longer covers "service"', option('require-tests', { layers: ['repo'] })],
    ['"layers" no longer covers "service"', option('require-tests', { layers: ['service/**'] })],
    ['the principle no-dates is removed', { principles: [] }],
    ['"where" no longer covers "service"', { principles: [{ ...principle, where: ['ui'] }] }],
    ['"selector" no longer covers', { principles: [{ ...principle, ban: { call: 'Date.now' } }] }],
  ])('refused: %s', ([message, keys]) => {
    expect(becoming(keys)).toContain(message);
  });

  test.for([
    option('require-tests', { layers: ['service', 'repo'] }),
    option('max-file-lines', { includeTests: true }),
    {
      principles: [{ ...principle, where: undefined, ban: { ...principle.ban, call: ['Date.now', 'eval'] }, why: 'y' }],
    },
  ])('passed: %j', (keys) => {
    expect(becoming(keys)).toBe('');
  });
});

describe('a config that is code', () => {
  const FILE = 'harness-verify.config.ts';
  const code = (config: string) =>
    `import { defineConfig } from 'harness-verify';\nconst kept = ['a/**'];\nexport default defineConfig(${config});`;
  const files = { [CONFIG_FILE]: null, [FILE]: code('{ protected: kept }') };

  test('is compared while it is plain data', () => {
    expect(plannedMessages(files, { [FILE]: code("{ protected: [...kept, 'b/**'] }") })).toEqual([]);
    expect(plannedMessages(files, { [FILE]: code('{}') })).toEqual([expect.stringContaining('no longer protected')]);
  });

  test('is never run when planned, nor when a planned config extends it', () => {
    const mark = `${makeProject()}/ran`;
    const script = `require('node:fs').writeFileSync(${JSON.stringify(mark)}, '');\nmodule.exports = {};`;
    const refusal = [expect.stringContaining('cannot be compared safely')];
    expect(plannedMessages(files, { [FILE]: script })).toEqual(refusal);
    expect(plannedMessages({ 'x.cjs': script }, { [CONFIG_FILE]: { ...SHOP_CONFIG, extends: './x.cjs' } })).toEqual(
      refusal,
    );
    expect(fs.existsSync(mark)).toBe(false);
  });

  test('includes the files that it imports', () => {
    const split = { ...files, [FILE]: "export { default } from './rules.js';", 'rules.js': 'export default {};' };
    expect(plannedMessages(split, { 'rules.js': 'export default { ignore: ["**"] };' })).toEqual([
      expect.stringContaining('rules.js is config in the form of code'),
    ]);
  });
});

describe('the baseline', () => {
  const entry = { rule: 'layer-imports', file: 'a.ts', key: 'b.ts', count: 2 };
  const cycle = { rule: 'no-cycles', members: ['a.ts', 'b.ts', 'c.ts'] };
  const becoming = (...entries: BaselineEntry[]) =>
    plannedMessages({ [BASELINE_FILE]: formatBaseline([entry, cycle]) }, { [BASELINE_FILE]: formatBaseline(entries) });

  test('may shrink', () => {
    expect(becoming({ ...entry, count: undefined }, { ...cycle, members: ['b.ts', 'c.ts'] })).toEqual([]);
  });

  test.for<BaselineEntry>([
    { ...entry, count: 3 },
    { ...entry, key: 'c.ts' },
    { ...cycle, members: ['a.ts', 'd.ts'] },
  ])('may not gain %j', (grown) => {
    expect(becoming(grown)).toEqual([expect.stringContaining('the baseline grows by 1 entry')]);
  });
});

describe('in git', () => {
  const changedMessages = (root: string, ref?: string) =>
    guardChanged(gitStates(openProject({ root, cache: false }), { ref })).map(
      ({ severity, message }) => `${severity}: ${message}`,
    );

  test('a committed loosening is found from the merge base', () => {
    const root = makeRepository(SHOP);
    git(root, 'checkout', '-b', 'work');
    writeFiles(root, { [CONFIG_FILE]: { ...SHOP_CONFIG, protected: [] } });
    git(root, 'commit', '-am', 'Loosen');
    expect(changedMessages(root)).toEqual([]);
    expect(changedMessages(root, 'main')).toEqual([
      'error: this loosens the rules: "migrations/**" is no longer protected',
    ]);
  });

  test('a deleted config, and tracked code that .gitignore now hides', () => {
    const root = makeRepository(SHOP);
    writeFiles(root, { '.gitignore': 'ui/\ndist/\n' });
    expect(changedMessages(root)).toEqual([expect.stringContaining(`hides ${USERS}/ui/UserPage.tsx`)]);
    writeFiles(root, { '.gitignore': 'dist/\n', [CONFIG_FILE]: null });
    expect(changedMessages(root)).toEqual([expect.stringContaining('is removed')]);
  });

  test('tracked code that .gitignore takes away from a forbid entry', () => {
    const root = makeRepository({ [CONFIG_FILE]: { forbid: [{ from: 'a', to: 'b' }] }, 'a/a.ts': '', 'out/a.js': '' });
    writeFiles(root, { '.gitignore': 'a/\nout/\n' });
    expect(changedMessages(root)).toEqual([expect.stringContaining('hides a/a.ts, which is then not checked')]);
  });

  test('baseline entries may follow a file that moves', () => {
    const baseline = (file: string) => formatBaseline([{ rule: 'file-naming', file, key: 'A.ts' }]);
    const root = makeRepository({ ...SHOP, 'old/A.ts': '', [BASELINE_FILE]: baseline('old/A.ts') });
    writeFiles(root, { 'old/A.ts': null, 'new/A.ts': '', [BASELINE_FILE]: baseline('new/A.ts') });
    expect(changedMessages(root)).toEqual([]);
  });
});
