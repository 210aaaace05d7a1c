import { expect, test } from 'vitest';
import { addedBy, goldenFindings } from '../../test/support/golden.js';

const RULE = 'require-tests';
const config = {
  layers: [
    { name: 'service', files: 'src/service' },
    { name: 'ui', files: 'src/ui' },
  ],
};
const services = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`src/service/${name}.ts`, `export function ${name}() {}`]));
const untested = (files: Record<string, string>, setting: object = { config }) =>
  goldenFindings(RULE, files, setting).map(({ file }) => file.replace(/.*\/|\.ts$/g, ''));

test('follows the names that a test takes through barrels', () => {
  const files = {
    ...services('direct', 'starred', 'renamed', 'member', 'passedOver', 'typed', 'indirect', 'mocked'),
    'src/service/shapes.ts': 'export interface A {}',
    'src/service/later.ts': 'export {}',
    'src/service/direct.ts': "import './indirect'; export function direct() {}",
    'src/service/inner.ts': "export * from './starred'; export * from './passedOver'; export * from './member';",
    'src/service/index.ts': "export * from './inner'; export { renamed as other } from './renamed';",
    'src/ui/page.ts': 'export function page() {}',
    'test/a.test.ts': `import '../src/service/direct'; import { starred, other } from '../src/service';
      import * as all from '../src/service'; all.member(); import type { typed } from '../src/service/typed';
      vi.mock('../src/service/mocked');`,
  };
  expect(untested(files)).toEqual(['indirect', 'mocked', 'passedOver', 'typed']);
  expect(untested(files, { config, options: { layers: 'ui' } })).toEqual(['page']);
});

test('a test named for a file counts when it loads the file, and only then', () => {
  const files = {
    ...services('wired', 'forgotten'),
    'src/factory.ts': "import { wired } from './service/wired'; export const make = () => wired;",
    'src/service/wired.test.ts': "import { make } from '../factory';",
    'src/service/forgotten.test.ts': '',
  };
  expect(untested(files)).toEqual(['forgotten']);
});

test('with no service layer, it goes by path, and it says when its option selects nothing', () => {
  const files = {
    'src/services/a.ts': 'export const a = 1',
    'src/b.service.ts': 'export class B {}',
    'src/c.ts': 'run()',
  };
  expect(untested(files, {})).toEqual(['b.service', 'a']);
  expect(goldenFindings(RULE, services('a'), { config, options: { layers: 'servise' } })).toMatchObject([
    { severity: 'warning', fixes: [{ description: 'Did you mean "service"?' }] },
  ]);
});

test("proposes the test where the project's others are", () => {
  const files = { ...services('a', 'b'), 'tests/service/a.spec.ts': "import '../../src/service/a';" };
  expect(goldenFindings(RULE, files, { config })[0]!.fixes[0]!.description).toBe(
    "Write tests/service/b.spec.ts, starting from: import { b } from '../../src/service/b';",
  );
});

test('deleting a test, or its import, is charged to the change', () => {
  const files = {
    ...services('a'),
    'src/service/index.ts': "export * from './a';",
    'x.test.ts': "import { a } from './src/service';",
  };
  for (const change of [{ 'x.test.ts': null }, { 'x.test.ts': '' }, { 'src/service/index.ts': 'export {};' }]) {
    expect(addedBy(RULE, files, change, { config })).toContain('src/service/a.ts: no test imports a.ts');
  }
});

test('a service that a test imports only to mock is not tested', () => {
  const files = {
    ...services('mocked', 'stubbed', 'spied'),
    'a.test.ts': `import { mocked } from './src/service/mocked'; import * as all from './src/service/stubbed';
      import * as real from './src/service/spied';
      vi.mock('./src/service/mocked.js');
      vi.spyOn(all, 'stubbed').mockReturnValue(1); expect(all.stubbed).toHaveBeenCalled();
      vi.spyOn(real, 'spied'); real.spied();`,
  };
  expect(untested(files)).toEqual(['mocked', 'stubbed']);
});

test('unless strict, a package that does not test its services hears only of a new one', () => {
  const setting = { config, options: { strict: false } };
  expect(untested(services('a', 'b', 'c'), setting)).toEqual([]);
  expect(addedBy(RULE, services('a', 'b', 'c'), services('d'), setting)).toHaveLength(1);
});
