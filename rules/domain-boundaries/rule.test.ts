import { expect, test } from 'vitest';
import { ruleFindings } from '../../test/support/rule-test.js';

const files = {
  'src/users/index.ts': '',
  'src/users/store.ts': "import '../billing/index';",
  'src/billing/index.ts': "import '../users';\nimport '../users/store';\nimport './rates';",
  'src/billing/rates.ts': '',
  'src/billing/rates.test.ts': "import '../users/store';",
  'src/main.ts': "import './users/store';",
};
const pairs = (domains: object) =>
  ruleFindings('domain-boundaries', { domains: { folders: ['src/<domain>'], ...domains } }, files).map(
    ({ file, target }) => [file, target],
  );

test('only another domain is kept from private files', () => {
  expect(pairs({ public: ['index.ts'] })).toEqual([['src/billing/index.ts', 'src/users/store.ts']]);
});

test('mayImport limits the domains that it lists, and no others', () => {
  expect(pairs({ mayImport: { users: [] } })).toEqual([['src/users/store.ts', 'src/billing/index.ts']]);
});

test('with neither, nothing is refused', () => {
  expect(pairs({})).toEqual([]);
});
