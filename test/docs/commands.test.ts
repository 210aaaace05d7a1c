import { expect, test } from 'vitest';
import { git, makeRepository, writeFiles, type Files } from '../support/project.js';
import { blocksOf, PAGES } from './markdown.js';
import { runInShell } from './shell.js';

const plan = (file: string) =>
  `# Plan\n\n## Objective\n\nMore.\n\n## Files to create\n\n- \`${file}\`\n\n## Acceptance criteria\n\n- It works.\n`;
const value = (name: string) => `export const ${name} = 1;\n`;

/** Holds every file that the docs' commands name. */
const PROJECT: Files = {
  'package.json': { name: 'docs', type: 'module', scripts: { test: 'node --test test/' } },
  '.claude/settings.json': {},
  '.dependency-cruiser.js':
    "export default { forbidden: [{ name: 'a', from: { path: '^src/repo/' }, to: { path: '^src/ui/' } }] };",
  'feature_list.json': { features: [{ id: 'F004', name: 'Shelves', passes: false }] },
  'docs/plans/roles.md': plan('src/types/role.ts'),
  'docs/plans/billing.md': plan('src/types/bill.ts'),
  'draft.tsx': value('draft'),
  'internal/core/core.go': '',
  'internal/handler/handler.go': '',
  'src/types/UserRole.ts': value('role'),
  'src/helpers/text.ts': value('text'),
  'src/repo/a.ts': value('a'),
  'src/repo/old.ts': value('old'),
  'src/service/user.ts': "import '../repo/a';\nexport type User = 1;\nexport type Role = 2;\n",
  'src/billing/total.ts': "import '../service/user';\n",
  'src/server/shelves.js': value('shelves'),
  'src/ui/format.ts': value('format'),
  'src/ui/page.tsx': "import '../service/user';\nimport './format';\n",
  'src/domains/users/ui/UserPage.tsx': value('UserPage'),
  'test/shelves.test.js':
    "import test from 'node:test';\nimport '../src/server/shelves.js';\ntest('F004 shelves', () => {});\n",
};
const CONFIG = { 'harness-verify.config.json': { extends: ['six-layers'], features: 'feature_list.json' } };

const commandsOf = (page: string) =>
  blocksOf(page)
    .filter(({ info }) => info === 'sh')
    .flatMap(({ text }) => text.split('\n'))
    .map((line) => line.replace(/^npx /, '').replace(/ \| .*/, ''))
    .filter((line) => line.startsWith('harness-verify') && !line.includes('--watch'));

test.for(PAGES.filter((page) => page !== 'docs/tutorial.md' && commandsOf(page).length > 0))(
  'the commands of %s run',
  (page) => {
    const adopts = commandsOf(page).some((line) => line.startsWith('harness-verify init'));
    const root = makeRepository(adopts ? PROJECT : { ...PROJECT, ...CONFIG });
    git(root, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
    writeFiles(root, page === 'docs/affected.md' ? { 'src/server/shelves.js': value('edited') } : {});
    const failures = commandsOf(page).flatMap((line) => {
      if (line.startsWith('harness-verify init'))
        writeFiles(root, {
          'harness-verify.config.jsonc': null,
          'harness-verify.config.json': null,
          '.harness-verify': null,
        });
      const { status, stderr } = runInShell(root, line);
      return status === 0 || status === 1 ? [] : [`${line}\n${stderr}`];
    });
    expect(failures).toEqual([]);
  },
);
