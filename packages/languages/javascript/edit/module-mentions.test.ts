import { expect, test, vi } from 'vitest';
import { makeProject } from '../../../../test/support/project.js';
import { openProject } from '../../../catalog/index.js';
import { Syntax } from '../syntax/syntax.js';
import { mentionsOf } from './module-mentions.js';

const projectWith = (text: string) =>
  openProject({
    root: makeProject({ 'package.json': {}, 'src/a.ts': '', 'src/b.ts': '', 'src/a.test.ts': text }),
    cache: false,
  });

test.each([
  "vi.mock('./a');",
  'jest.doMock(\n  "./a", () => ({}));',
  'require.resolve(`./a`);',
  "vi.mock(/* why */ './a');",
  "vi.mock('./\\x61');",
  "vi.mock(('./a'));",
  "vi.mock('./' + 'a');",
  "/* module ' */ vi.mock('./a');",
  "await vi.importActual<Record<string, unknown>>('./a');",
  "vi.mock('./b');\nvi\n  .mock('./a');",
  "vi.mock('./b');\n(vi as Api).mock('./a');",
  "declare module './a' {}",
  "declare module /* why */ './a' {}",
])('%s mentions the file', (text) => {
  expect(mentionsOf(projectWith(text), 'src/a.ts')).toMatchObject([{ file: 'src/a.test.ts', specifier: './a' }]);
});

test.each(["// vi.mock('./a');", `log("vi.mock('./a')");`, "vi.mock('./b');\npath.resolve('./a');"])(
  '%s does not',
  (text) => expect(mentionsOf(projectWith(text), 'src/a.ts')).toEqual([]),
);

test('a test that mocks only other files is not parsed', () => {
  const nodes = vi.spyOn(Syntax.prototype, 'nodes');
  const project = projectWith("vi.mock('./b');");
  expect(mentionsOf(project, 'src/a.ts')).toEqual([]);
  expect(nodes).not.toHaveBeenCalled();
  expect(mentionsOf(project, 'src/b.ts')).toHaveLength(1);
  expect(nodes).toHaveBeenCalled();
});
