import { expect, test } from 'vitest';
import { ruleFindings } from '../../test/support/rule-test.js';

test.for([
  [{}, 'Correct the path, or create src/ee/licence.ts.'],
  [{ '.gitmodules': '[submodule "ee"]\r\n\tpath = src/ee\r\n' }, 'the git submodule src/ee:'],
] as const)('a missing file is to be supplied, and its import kept (%#)', ([files, advice]) => {
  const [finding] = ruleFindings('no-unresolved', {}, { ...files, 'src/a.ts': "import './ee/licence';" });
  expect(finding!.fixes).toMatchObject([{ description: expect.stringContaining(advice) }]);
});
