import { expect, it } from 'vitest';
import { assumedFor, layersUnder, verdictUnder } from '../../test/support/layouts.js';

it('places files', () => {
  const expected = {
    'src/shared/ui/button.tsx': 'shared',
    'src/entities/user/ui/card.tsx': 'entities',
    'apps/web/src/views/home/index.ts': 'pages',
    'src/main.tsx': 'app',
  };
  expect(layersUnder('feature-sliced', Object.keys(expected))).toEqual(expected);
});

it.each([
  ['src/features/a/ui/a.ts', 'src/entities/b/index.ts', ''],
  ['src/features/a/ui/a.ts', 'src/shared/ui/b.ts', ''],
  ['src/entities/a/a.ts', 'src/features/b/index.ts', 'layer-imports'],
  ['src/features/a/a.ts', 'src/entities/a/model/index.ts', 'domain-boundaries'],
  ['src/features/a/a.ts', 'src/features/b/index.ts', 'domain-boundaries'],
  ['src/entities/a/a.ts', 'src/entities/b/@x/a.ts', ''],
  ['src/app/a.ts', 'src/pages/b/index.ts', ''],
])('judges %s importing %s', (from, to, rules) => {
  expect(verdictUnder('feature-sliced', from, to)).toBe(rules);
});

it('is assumed for a project that has its folders, and for no look-alike', () => {
  expect(
    assumedFor('src/shared/a.ts', 'src/entities/a/index.ts', 'src/features/a/index.ts', 'src/pages/a/index.ts'),
  ).toBe('feature-sliced');
  expect(
    assumedFor('src/shared/a.ts', 'src/entities/user.entity.ts', 'src/features/a/index.ts', 'src/app/a.ts'),
  ).not.toBe('feature-sliced');
});
