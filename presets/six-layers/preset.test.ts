import { expect, it } from 'vitest';
import { check } from '../../packages/api/check.js';
import { assumedFor, layersUnder, verdictUnder } from '../../test/support/layouts.js';
import { makeProject } from '../../test/support/project.js';

it('places files', () => {
  const expected = {
    'src/types/user.ts': 'types',
    'src/domains/users/repo/user.ts': 'repo',
    'src/domains/users/repo.ts': 'repo',
    'src/users/user.service.ts': 'service',
    'src/repositories/user.ts': 'repo',
    'src/routes/user.ts': 'runtime',
    'src/components/user.service.ts': 'ui',
    'src/app/components/button.tsx': 'app',
    'apps/web/src/providers/db.ts': 'providers',
  };
  expect(layersUnder('six-layers', Object.keys(expected))).toEqual(expected);
});

it.each([
  ['src/ui/a.ts', 'src/service/a.ts', ''],
  ['src/ui/a.ts', 'src/repo/a.ts', 'layer-imports'],
  ['src/ui/a.ts', 'src/app/components/a.ts', 'layer-imports'],
  ['src/repo/a.ts', 'src/service/a.ts', 'layer-imports'],
  ['src/app/a.ts', 'src/repo/a.ts', ''],
])('judges %s importing %s', (from, to, rules) => {
  expect(verdictUnder('six-layers', from, to)).toBe(rules);
});

it('is assumed for a project that has its folders', () => {
  expect(
    assumedFor(
      'src/features/a/types/a.ts',
      'src/features/a/repo/a.ts',
      'src/features/a/service/a.ts',
      'src/features/a/ui/a.ts',
      'src/entities/a/a.ts',
      'src/shared/a.ts',
    ),
  ).toBe('six-layers');
});

it.each([
  ['src/services/a.ts', 'src/components/a.ts', 'layer-imports'],
  ['src/components/a.ts', 'src/repositories/a.ts', 'layer-imports'],
  ['src/types/a.ts', 'src/ui/a.ts', 'layer-imports'],
  ['src/config/a.ts', 'src/controllers/a.ts', 'layer-imports'],
  ['src/components/a.ts', 'src/services/a.ts', ''],
  ['src/routes/a.ts', 'src/components/a.ts', ''],
  ['src/components/a.ts', 'app/constants/a.ts', ''],
  ['packages/a/src/utils.ts', 'packages/b/src/index.ts', ''],
  ['src/layouts/a.ts', 'src/components/a.ts', ''],
  ['src/utils/a.ts', 'src/services/a.ts', ''],
  ['src/utils/a.ts', 'src/service/a.ts', 'layer-imports'],
])('as a guess, judges %s importing %s', (from, to, rules) => {
  const root = makeProject({ [to]: '', [from]: `import './${'../'.repeat(from.split('/').length - 1)}${to}';` });
  expect(
    check({ root })
      .findings.map(({ rule }) => rule)
      .join(),
  ).toBe(rules);
});
