import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../../packages/api/index.js';
import { installed } from '../support/consumer.js';
import { git, makeProject, REPOSITORY, writeFiles } from '../support/project.js';
import { blocksOf, textOf } from './markdown.js';
import { runInShell } from './shell.js';

test('the tutorial runs as it is written, and prints what it shows', () => {
  const root = makeProject({ ...installed(), '.gitignore': 'node_modules\n' });
  fs.cpSync(path.join(REPOSITORY, 'fixtures/shop'), root, { recursive: true });
  writeFiles(root, { 'harness-verify.config.json': null, '.harness-verify': null });
  git(root, 'init');
  const blocks = blocksOf('docs/tutorial.md');
  const exits = blocks.flatMap(({ info, text }, at) => {
    if (info !== 'sh') return [];
    const { status, stdout, stderr } = runInShell(root, text.replaceAll('npx ', ''));
    const shown = blocks[at + 1]?.info === 'text' ? blocks[at + 1]!.text.trim().split('\n') : [];
    for (const line of shown) expect(stdout, stderr).toContain(line);
    return [status];
  });
  expect(exits).toEqual([0, 0, 1, 0, 0]);
});

test.for(blocksOf('docs/examples.md'))('the verdicts of "$section" hold', ({ section, text }) => {
  const part = textOf('docs/examples.md').split(`## ${section}`)[1]!.split('\n## ')[0]!;
  const rows = [...part.matchAll(/^\| `(.+)` \| `(.+)` \| `?([\w-]+)`? \|$/gm)].map((row) => row.slice(1));
  const sources = rows.flatMap((row) => row.slice(0, 2)).map((file) => [file, file.endsWith('.go') ? 'package a' : '']);
  const root = makeProject({
    'harness-verify.config.json': text,
    'go.mod': 'module shop',
    ...Object.fromEntries(sources),
  });
  const verdicts = rows.map(([from, to]) => {
    const { findings } = api.verifyAction(`${from} imports ${to}`, { root });
    return [from, to, findings.map(({ rule }) => rule).join() || 'allowed'];
  });
  expect(rows.length).toBeGreaterThan(3);
  expect(verdicts).toEqual(rows);
});

test('every export is documented', () => {
  const page = textOf('docs/api.md');
  expect(Object.keys(api).filter((name) => !new RegExp(`\`(?:new )?${name}[(\`]`).test(page))).toEqual([]);
});
