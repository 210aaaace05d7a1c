import { expect, test } from 'vitest';
import { addedBy, goldenFindings, large } from '../../test/support/golden.js';

const functions = (...names: string[]) => names.map((name) => `export function ${name}(a) { return a; }\n`).join('');

test('a console that is allowed still lets no debugging in', () => {
  const allowed = { ...large, options: { strict: false, allow: ['*'] } };
  const added = (text: string) => addedBy('no-console', {}, { 'a.ts': text }, allowed).length;
  const texts = ["console.log('Saved it');", "console.log('[debug] roots', a);", 'debugger;'];
  expect(texts.map(added)).toEqual([0, 1, 1]);
  expect(goldenFindings('no-console', { 'a.ts': texts[1]! }, allowed)).toEqual([]);
});

test.each([
  ['app/modules/tasks/a.ts', 'const g = globalThis as any; g.__cache ??= new Map();', 1],
  ['tasks/a.ts', 'const g = globalThis as any; g.__cache ??= new Map();', 0],
  ['a.ts', "export let os = ''; export function setOs(next) { os = next; }", 1],
  ['a.ts', 'export let os;\ntry { os = detect(); } catch {}', 0],
  ['a.svelte', '<script>\nexport let open;\nconst close = () => { open = false };\n</script>', 0],
  ['live.ts', "describe.skipIf(off)('a', () => { globalThis.cache = 1; });", 0],
  ['a.itest.ts', 'globalThis.cache = 1;', 0],
  ['contract.ts', "import { describe } from 'vitest';\ndescribe('a', () => { globalThis.cache = 1; });", 0],
  ['contract.ts', "import { describe } from './own';\ndescribe('a', () => { globalThis.cache = 1; });", 1],
])('shared state in %s: %s', (path, text, count) => {
  expect(addedBy('no-implicit-dependencies', {}, { [path]: text }, large)).toHaveLength(count);
});

test.each([
  ['semver.ts', ['formatPrice', 'isValidEmail'], 1],
  ['semver.ts', ['formatPrice'], 0],
  ['semver.ts', ['parseRange', 'formatRange'], 0],
  ['semver.ts', ['bumpSemver', 'semverMajor'], 0],
  ['semver-utils.ts', ['formatPrice', 'isValidEmail'], 0],
])('helpers that are added to %s: %j', (path, names, count) => {
  const old = functions('compareSemver');
  const added = addedBy('one-concept-per-file', { [path]: old }, { [path]: old + functions(...names) }, large);
  expect(added).toHaveLength(count);
});

test('an added service class needs a test wherever it is, but not one that only moves', () => {
  const service = { 'main/backups.ts': 'export class BackupService { run() {} }' };
  const tested = { 'a.test.ts': "import './main/backups';" };
  expect(addedBy('require-tests', {}, service, large)).toEqual(['main/backups.ts: no test imports backups.ts']);
  expect(addedBy('require-tests', {}, { ...service, ...tested }, large)).toEqual([]);
  const moved = { 'main/backups.ts': null, 'main/saves.ts': service['main/backups.ts'] };
  expect(addedBy('require-tests', service, moved, large)).toEqual([]);
  expect(goldenFindings('require-tests', service, large)).toEqual([]);
});

test.each([
  ['src/blogHelpers.ts', 'blogSlug', /blogHelpers.ts is in camelCase/],
  ['src/blog.ts', 'blog_slug', /blog_slug is in snake_case/],
  ['src/read-post-v2.ts', 'readPostAgain', /another version of read-post.ts/],
  ['src/blog-slug.ts', 'blogSlug', /^$/],
  ['src/BlogCard.tsx', 'BlogCard', /^$/],
  ['other/blogHelpers.ts', 'blog_slug', /^$/],
])('%s with %s beside files in kebab-case', (path, name, message) => {
  const verbs = ['read', 'save', 'drop'];
  const old = Object.fromEntries(verbs.map((verb) => [`src/${verb}-post.ts`, functions(`${verb}Post`)]));
  expect(addedBy('export-naming', old, { [path]: functions(name) }, large).join()).toMatch(message);
});
