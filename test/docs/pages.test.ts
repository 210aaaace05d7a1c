import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { catalog, openProject } from '../../packages/catalog/index.js';
import { findingsOf, makeProject, REPOSITORY, runCli } from '../support/project.js';
import { blocksOf, PAGES, textOf } from './markdown.js';

// A plain check has no change for the other rules to judge.
test.for(catalog.rules.filter((rule) => !rule.checkChange).map(({ id }) => id))(
  'the examples of %s are bad and good',
  (id) => {
    const blocks = blocksOf(`rules/${id}/README.md`).filter(({ info }) => info.includes('file='));
    const without = (section: string) =>
      Object.fromEntries(
        blocks.filter((block) => block.section !== section).map(({ info, text }) => [info.split('file=')[1], text]),
      );
    expect(findingsOf(without('Good'), id)).not.toEqual([]);
    expect(findingsOf(without('Bad'), id)).toEqual([]);
  },
);

test.for(
  PAGES.flatMap((page) => blocksOf(page).flatMap(({ info, text }) => (info === 'jsonc config' ? [[page, text]] : []))),
)('a config in %s loads', ([, text]) => {
  expect(openProject({ root: makeProject({ 'harness-verify.config.json': text! }) }).config.rules.size).toBeGreaterThan(
    0,
  );
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/^(`{3,})[^]*?^\1$|`[^`\n]*`/gm, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
      const isThere = fs.existsSync(path.join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isThere ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test('every page, rule and preset is listed', () => {
  const unlisted = (index: string, names: string[]) => names.filter((name) => !textOf(index).includes(name));
  expect(
    unlisted(
      'README.md',
      PAGES.filter((page) => page.startsWith('docs/')),
    ),
  ).toEqual([]);
  expect(
    unlisted(
      'docs/rules.md',
      PAGES.filter((page) => /^(?:rules|presets)\//.test(page)),
    ),
  ).toEqual([]);
});

test("the README's sample is what the example project prints", () => {
  const { stdout } = runCli(path.join(REPOSITORY, 'fixtures/shop'), ['--no-cache']);
  expect(stdout).toContain(blocksOf('README.md')[0]!.text);
});
