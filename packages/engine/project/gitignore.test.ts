import fc from 'fast-check';
import { expect, test } from 'vitest';
import { git, makeProject, writeFiles } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';

const FILES = [
  'a.ts',
  'a.log',
  'out/a.ts',
  'out/keep/b.ts',
  'src/out/a.ts',
  'src/a.gen.ts',
  'src/b/a.ts',
  'src/#c.ts',
  'src/[id].ts',
];
const RULES =
  'out /out out/ out/* out/** **/out/* *.log *.gen.* a.ts src/*.ts src/**/a.ts [ab].ts ?.ts * */ keep b \\#c.ts \\[id\\].ts'.split(
    ' ',
  );

test('the files of a project are those that git would add, also below the top of the repository', () => {
  const top = makeProject(Object.fromEntries(FILES.map((file) => [`app/${file}`, ''])));
  git(top, 'init');
  const rules = (most: number) =>
    fc
      .array(fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...RULES)), { maxLength: most })
      .map((lines) => lines.map((line) => line.join('')).join('\r\n'));
  const agrees = (outer: string, own: string, inner: string) => {
    writeFiles(top, { '.gitignore': outer, 'app/.gitignore': own, 'app/src/.gitignore': inner });
    const listed = git(`${top}/app`, 'ls-files', '--others', '--exclude-standard').split('\n').filter(Boolean);
    expect(openProject({ root: `${top}/app`, settings: {} }).files()).toEqual(listed.sort());
  };
  fc.assert(fc.property(fc.constantFrom('', '*.log', 'app/out/*', 'b/'), rules(4), rules(2), agrees), {
    seed: 6,
    numRuns: 150,
  });
});
