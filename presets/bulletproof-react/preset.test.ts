import { expect, it } from 'vitest';
import { assumedFor, layersUnder, verdictUnder } from '../../test/support/layouts.js';

it('places files', () => {
  const expected = {
    'src/hooks/a.ts': 'shared',
    'src/features/a/hooks/a.ts': 'features',
    'apps/web/src/app/routes/a.tsx': 'app',
  };
  expect(layersUnder('bulletproof-react', Object.keys(expected))).toEqual(expected);
});

it.each([
  ['src/features/a/a.ts', 'src/components/a.ts', ''],
  ['src/app/a.ts', 'src/features/a/api/a.ts', ''],
  ['src/components/a.ts', 'src/features/a/a.ts', 'layer-imports'],
  ['src/features/a/a.ts', 'src/app/a.ts', 'layer-imports'],
  ['src/features/a/a.ts', 'src/features/b/index.ts', 'domain-boundaries'],
])('judges %s importing %s', (from, to, rules) => {
  expect(verdictUnder('bulletproof-react', from, to)).toBe(rules);
});

it('is assumed for a project that has its folders, and for no look-alike', () => {
  expect(
    assumedFor(
      'src/app/a.ts',
      'src/components/a.ts',
      'src/lib/a.ts',
      'src/features/a/api/a.ts',
      'src/features/a/components/a.ts',
    ),
  ).toBe('bulletproof-react');
  expect(assumedFor('src/app/store.ts', 'src/components/a.ts', 'src/features/a/slice.ts')).not.toBe(
    'bulletproof-react',
  );
});
