import { expect, test } from 'vitest';
import { findingsOf } from '../../test/support/project.js';

const FILES = { 'src/types/a.ts': '', 'AGENTS.md': `[a](gone.md)\n${'line\n'.repeat(100)}` };

test('turns on both doc rules, which are off without it', () => {
  const rulesWith = (presets: string[]) =>
    findingsOf({ ...FILES, 'harness-verify.config.json': { extends: presets } }).map(({ rule, severity }) => [
      rule,
      severity,
    ]);
  expect(rulesWith(['six-layers'])).toEqual([]);
  expect(rulesWith(['six-layers', 'docs'])).toEqual([
    ['no-dead-references', 'error'],
    ['max-doc-lines', 'error'],
  ]);
});
