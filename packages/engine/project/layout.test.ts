import { expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';

const layoutOf = (settings: object) => openProject({ root: makeProject(), settings }).layout;
const layerOf = (path: string, patterns: string[][], layerMatch?: string) =>
  layoutOf({ layerMatch, layers: patterns.map((files, level) => ({ name: `l${level}`, files })) }).layerOf(path)?.level;

test('the pattern with more literal segments wins', () => {
  expect(layerOf('src/ui/kit/a.ts', [['src/ui/kit/**'], ['src/ui/**']])).toBe(0);
  expect(layerOf('src/ui/kit/a.ts', [['src/**'], ['src/*/kit/**']])).toBe(1);
  expect(layerOf('src/ui/a.service.ts', [['**/*.service.ts'], ['**/ui/**']])).toBe(1);
});

test('on a tie the outermost folder wins, or the innermost on request', () => {
  const patterns = [['**/common/**'], ['**/browser/**']];
  expect(layerOf('a/browser/x/common/b.ts', patterns)).toBe(1);
  expect(layerOf('a/browser/x/common/b.ts', patterns, 'innermost')).toBe(0);
  expect(layerOf('common/browser/common/b.ts', patterns, 'innermost')).toBe(0);
});

test('an exclusion leaves the file to other layers', () => {
  expect(layerOf('src/ui/old/a.ts', [['src/**'], ['src/ui/**', '!**/old/**']])).toBe(0);
});

test('a domain is the outermost matching folder, and holds no file beside it', () => {
  const layout = layoutOf({
    domains: { folders: ['src/features/<domain>', 'packages/<domain>/src', '!src/features/shared'] },
  });
  const paths = [
    'src/features/cart/ui/a.ts',
    'src/features/index.ts',
    'packages/pay/src/a.ts',
    'src/features/shared/a.ts',
  ];
  expect(paths.map((path) => layout.domainOf(path))).toEqual([
    { name: 'cart', folder: 'src/features/cart' },
    undefined,
    { name: 'pay', folder: 'packages/pay/src' },
    undefined,
  ]);
});
