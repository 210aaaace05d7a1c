import { expect, test } from 'vitest';
import { findingsOf, type Files } from '../../test/support/project.js';

const found = (files: Files, options = {}) =>
  findingsOf({
    'harness-verify.config.json': { rules: { 'max-doc-lines': ['error', options] } },
    'a.ts': '',
    ...files,
  });

test('allows 100 lines, and points at the first line past them', () => {
  const files = {
    'AGENTS.md': 'a\n'.repeat(100),
    'app/CLAUDE.md': `${'a\r\n'.repeat(100)}b`,
    'README.md': 'a\n'.repeat(200),
  };
  expect(found(files)).toMatchObject([
    { file: 'app/CLAUDE.md', line: 101, message: 'CLAUDE.md has 101 lines, and the limit is 100' },
  ]);
});

test('reports a linked page once, and names the fewest sections to move', () => {
  const page = `# Top\n## Short\na\n## Long\n\`\`\`sh\n# no heading\n${'a\n'.repeat(6)}\`\`\`\n`;
  expect(found({ 'AGENTS.md': page, 'CLAUDE.md': { link: 'AGENTS.md' } }, { max: 5 })).toMatchObject([
    {
      file: 'AGENTS.md',
      fixes: [{ description: 'Move "Long" (10 lines) into docs/ and link there, which leaves 4 lines.' }],
    },
  ]);
});
