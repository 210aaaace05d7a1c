import { expect, test, vi } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { judgeChange } from './judge-change.js';

test("a package's habits are looked up only for a change that adds a breach", () => {
  const printing = 'console.log(1);\n';
  const root = makeProject({
    'harness-verify.config.json': { extends: ['golden'] },
    ...Object.fromEntries(['near/a', 'far/b', 'far/c', 'far/d'].map((name) => [`src/${name}.ts`, printing])),
  });
  const judge = (text: string) => {
    const project = openProject({ root, cache: false });
    const list = vi.spyOn(project.view, 'list');
    const { added } = judgeChange(project, { files: [{ path: 'src/near/a.ts', text }] }, { deferred: false });
    return [added.map(({ rule, severity }) => `${rule} ${severity}`), list.mock.calls.flat().includes('src/far')];
  };
  expect(judge(`${printing}// A note.\n`)).toEqual([[], false]);
  expect(judge(`${printing}console.log(2);\n`)).toEqual([['no-console warning'], true]);
});
