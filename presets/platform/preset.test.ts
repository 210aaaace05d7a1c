import { expect, it } from 'vitest';
import { assumedFor, layersUnder, verdictUnder } from '../../test/support/layouts.js';

it('places files', () => {
  const expected = {
    'src/vs/base/common/a.ts': 'common',
    'src/browser/editor/common/a.ts': 'common',
    'src/common/files/node/a.ts': 'node',
  };
  expect(layersUnder('platform', Object.keys(expected))).toEqual(expected);
});

it.each([
  ['src/node/a.ts', 'src/common/a.ts', ''],
  ['src/node/a.ts', 'fs', ''],
  ['src/common/a.ts', 'src/browser/a.ts', 'layer-imports'],
  ['src/node/a.ts', 'src/browser/a.ts', 'layer-imports'],
  ['src/browser/a.ts', 'src/node/a.ts', 'layer-imports'],
  ['src/common/a.ts', 'fs', 'layer-packages'],
  ['src/electron-main/a.ts', 'src/browser/a.ts', 'layer-imports'],
])('judges %s importing %s', (from, to, rules) => {
  expect(verdictUnder('platform', from, to)).toBe(rules);
});

it('is assumed for a project that has its folders, and for no look-alike', () => {
  expect(assumedFor('src/common/a.ts', 'src/browser/a.ts', 'src/node/a.ts')).toBe('platform');
  expect(assumedFor('src/common/a.ts', 'src/env/browser/a.ts', 'src/env/node/a.ts')).not.toBe('platform');
});
