import { expect, test } from 'vitest';
import { openProject } from '../../packages/catalog/index.js';
import { judgeChange } from '../../packages/engine/index.js';
import { findingsOf, makeProject, type Files } from '../../test/support/project.js';

const PROJECT: Files = {
  'harness-verify.config.json': { rules: { 'no-dead-references': 'error' } },
  '.gitignore': 'dist/\n.env\n',
  '.gitmodules': '[submodule "wiki"]\n\tpath = docs/wiki\n',
  'package.json': { scripts: { test: '', 'test-e2e': '' }, devDependencies: { vitest: '1', '@changesets/cli': '1' } },
  'web/package.json': { scripts: { dev: '' } },
  'web/src/pages/home.tsx': '',
  'docs/a b.md': '',
  'src/users/service.ts': '',
};

const found = (page: string, file = 'AGENTS.md') => findingsOf({ ...PROJECT, [file]: page });

test('offers no dot file for a link that is like nothing', () => {
  expect(found('See [plans](empty/).')[0]!.fixes).toMatchObject([{ kind: 'direction' }]);
});

test('reports what is gone, at its exact place', () => {
  const cases: [line: string, gone: string][] = [
    ['See [the guide](docs/guide.md#top).', 'docs/guide.md#top'],
    ['[ref]: ./docs/Gone.md "title"', './docs/Gone.md'],
    ['![](/docs/flow.png)', '/docs/flow.png'],
    ['<a href="docs/html.md">there</a>', 'docs/html.md'],
    ['@docs/imported.md', 'docs/imported.md'],
    ['Edit `src/users/old.ts:12`.', 'src/users/old.ts:12'],
    ['| a | `/src/billing/` |', '/src/billing/'],
    ['All of `src/legacy/**` is frozen.', 'src/legacy/**'],
    ['Run `scripts/release.sh`.', 'scripts/release.sh'],
    ['Read `CONTRIBUTING.md`.', 'CONTRIBUTING.md'],
    ['Letter case counts in `src/Users/service.ts`.', 'src/Users/service.ts'],
    ['Run `CI=1 npm run -s lint -- --fix`.', 'lint'],
    ['Run `pnpm --filter web build`.', 'build'],
    ['Run `npm\u00a0start`.', 'start'],
    ['```sh\n$ cd web && yarn test:unit # fast\n```', 'test:unit'],
  ];
  const page = cases
    .map(([line]) => line)
    .join('\n\n')
    .replaceAll('\n', '\r\n');
  const marked = found(page).map(({ line, column, endColumn }) =>
    page.split('\n')[line - 1]!.slice(column - 1, endColumn - 1),
  );
  expect(marked).toEqual(cases.map(([, gone]) => gone));
});

test('lets pass what exists, and what is no path or script of this project', () => {
  const lines = [
    '[a](docs/a%20b.md#x) [b](<docs/a b.md>) [c](#top) [d](https://a.test/b.md) [e](mailto:a@b.test) [f](../../issues)',
    '[g](docs/wiki/home.md) [h](src/users/service.ts#L3) [^1]',
    '[^1]: word',
    '`src/users/` `users/service.ts` `src/pages/home.tsx` `src/users/service` `src/users/service.js` `src/users/*.ts`',
    '`dist/index.js` `web/dist/` `node_modules/x/y.js` `~/.config/x.json` `/etc/hosts.conf` `other-repo/src/index.ts`',
    '`application/json` `origin/main` `@scope/pkg` `/docs/intro` `../service` `./user.js` `console.log` `kebab-case.ts`',
    '`src/<name>/index.ts` `src/{a,b}.ts` `src/.../x.ts` `src/foo.ts` `src/my-feature/` `src/*/repo/`',
    'Name it well, e.g. `src/users/cart.ts`.',
    'Create `src/users/new.ts` first. `src/users/legacy.ts` no longer exists. Read `docs/local.md` if it exists.',
    'No `.cursorrules` or `docs/rules.md` is here. Stop if [this](STOP) exists.',
    '`npm test` `npm install` `npm run <name>` `pnpm dev` `pnpm vitest run` `yarn changeset` `pnpm tsc` `bun test`',
    '`npm run x --if-present` `pnpm add -D x` `pnpm -r test` `pnpm run test-*`',
    '```sh\n# npm run old\necho use yarn for this\n```',
    '```ts\n// [a](gone.md) `src/gone.ts`\nnpm run gone\n```',
    '<!-- <a href="gone.md"> -->',
    '<!-- harness-verify:begin map -->\n\n`src/empty/**`\n\n<!-- harness-verify:end map -->',
  ];
  expect(found(lines.join('\n\n')).map(({ message }) => message)).toEqual([]);
});

test("reads the agents' pages only, each from its own folder", () => {
  const page = '[a](src/pages/home.tsx) [b](docs/gone.md)';
  expect(found(page, 'web/CLAUDE.md').map(({ message }) => message)).toEqual([
    'the link to docs/gone.md leads nowhere',
  ]);
  expect(found('[a](mdc:src/users/service.ts) [b](mdc:gone.ts)', '.cursor/rules/a.mdc')).toHaveLength(1);
  expect(found(page, 'docs/other.md')).toEqual([]);
});

test('offers where a file went, and the right spelling of a script', () => {
  const edits = found('[a](src/service.ts#L1) `npm run test:e2e`').map(({ fixes }) => fixes[0]?.edits[0]);
  expect(edits).toMatchObject([{ text: 'src/users/service.ts#L1' }, { text: 'test-e2e' }]);
});

test.each(['[[[[[[[[[[', '[a](', '> '])('says so when a page of %j is past a limit', (part) => {
  expect(found(part.repeat(20_000))).toMatchObject([{ message: expect.stringContaining('were not checked') }]);
});

test('blames the change that deletes a file, and never blocks a write', () => {
  const project = openProject({
    root: makeProject({ ...PROJECT, 'AGENTS.md': '`src/users/service.ts`' }),
    cache: false,
  });
  const change = { files: [{ path: 'src/users/service.ts', text: null }] };
  expect(judgeChange(project, change).added).toMatchObject([{ file: 'AGENTS.md' }]);
  expect(judgeChange(project, change, { deferred: false }).added).toEqual([]);
});
