import { expect, it } from 'vitest';
import { assumedFor, layersUnder, verdictUnder } from '../../test/support/layouts.js';

it('places files', () => {
  const expected = {
    'src/domain/user.ts': 'domain',
    'apps/api/src/users/domain/user.ts': 'domain',
    'src/modules/a/database/a.repository.port.ts': 'domain',
    'src/modules/a/commands/b/b.service.ts': 'application',
    'src/modules/a/commands/b/b.http.controller.ts': 'presentation',
    'lib/infrastructure/orm/entities/user.js': 'infrastructure',
    'src/modules/a/a.module.ts': 'main',
  };
  expect(layersUnder('clean', Object.keys(expected))).toEqual(expected);
});

it.each([
  ['src/infrastructure/a.ts', 'src/domain/a.ts', ''],
  ['src/domain/a.ts', 'src/application/a.ts', 'layer-imports'],
  ['src/application/a.ts', 'src/adapters/a.ts', 'layer-imports'],
  ['src/infrastructure/a.ts', 'src/presentation/a.ts', 'layer-imports'],
  ['src/domain/a.ts', 'typeorm', 'layer-packages'],
])('judges %s importing %s', (from, to, rules) => {
  expect(verdictUnder('clean', from, to)).toBe(rules);
});

it('is assumed for a project that has its folders, and for no look-alike', () => {
  expect(assumedFor('src/a/domain/a.ts', 'src/a/application/a.ts', 'src/a/infrastructure/a.ts')).toBe('clean');
  expect(assumedFor('src/domain/a.ts', 'src/services/a.ts')).not.toBe('clean');
});
