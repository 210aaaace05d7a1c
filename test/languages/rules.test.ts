import { expect, test } from 'vitest';
import { verifyAction } from '../../packages/api/actions.js';
import { openProject } from '../../packages/catalog/index.js';
import { judgeWrites, readMoves } from '../../packages/changes/index.js';
import { checkProject, toReport } from '../../packages/engine/index.js';
import { formatSummary, newlyReadHint } from '../../packages/report/index.js';
import { select } from '../../packages/verify/affected/selection.js';
import { makeRepository, writeFiles, type Files } from '../support/project.js';
import { GO, LAYERS, PHP, projectOf, PYTHON } from './support.js';

const ALL = { ...GO, ...PYTHON, ...PHP };
const [GO_USER, PYTHON_USER, PHP_USER] = ['repo/user.go', 'src/shop/repo/user.py', 'app/Repo/User.php'];
const go = (code: string) => ({ [GO_USER]: `package repo\n${code}\n` });
const python = (code: string) => ({ [PYTHON_USER]: `${code}\n` });
const php = (code: string) => ({ [PHP_USER]: `<?php namespace App\\Repo; ${code}` });
const reportOf = (files: Files, config?: Record<string, unknown>) => toReport(checkProject(projectOf(files, config)));
const messagesOf = (files: Files, config?: Record<string, unknown>) =>
  reportOf({ ...ALL, ...files }, config).findings.map(({ message }) => message);

test('a wrong import is one finding, with advice in its language and no edit', () => {
  const { findings } = reportOf({
    ...ALL,
    ...go('import "example.com/shop/ui"'),
    ...python('import shop.ui.page'),
    ...php('use App\\Ui\\Page; new Page;'),
  });
  expect(
    findings.map(({ file, fixes }) => [file, fixes.map(({ kind, description }) => `${kind} ${description}`)]),
  ).toEqual([
    [PHP_USER, [expect.stringMatching(/^direction .*constructor/)]],
    [GO_USER, [expect.stringMatching(/^direction .*interface in this package/)]],
    [PYTHON_USER, [expect.stringMatching(/^direction .*Protocol/)]],
  ]);
});

test.each([
  ['ui/page.go', '', 1],
  ['ui/page_test.go', '', 0],
  ['ui/gen.go', '//go:build ignore\n\n', 0],
  ['ui/gen.go', '//go:build ignore || linux\n\n', 1],
])('a Go cycle through %s %j', (file, constraint, cycles) => {
  const files = {
    'a/a.go': 'package a\nimport "example.com/shop/ui"',
    [file]: `${constraint}package ui\nimport "example.com/shop/a"`,
  };
  expect(messagesOf(files).filter((message) => message.includes('cycle'))).toHaveLength(cycles);
});

test('a Go package whose files are in several layers is judged by the names that are used', () => {
  const layers = [
    { name: 'low', files: ['repo/**', 'ui/page.go'] },
    { name: 'high', files: ['ui/menu.go'] },
  ];
  expect(messagesOf(go('import "example.com/shop/ui"\nvar A = ui.Last'), { layers })).toEqual([]);
  expect(messagesOf(go('import u "example.com/shop/ui"\nvar A = u.Menu'), { layers })).toEqual([
    'low may not import high: ui/menu.go',
  ]);
});

test('a transitive prohibition passes through every file of a Go package', () => {
  const files = {
    ...go('import "example.com/shop/a"'),
    'a/a.go': 'package a',
    'a/b.go': 'package a\nimport "net/http"',
  };
  const forbid = [{ from: 'repo', to: 'net/http', transitive: true, why: 'No network.' }];
  expect(messagesOf(files, { forbid })).toEqual([expect.stringContaining('may not reach net/http')]);
});

test('a denied package covers what lies below it in each spelling, and node: covers none', () => {
  const layers = [
    { ...LAYERS[0], packages: { deny: ['node:*', 'django.db', 'Illuminate\\Database', 'net'] } },
    LAYERS[1],
  ];
  const files = {
    ...go('import ("net/http"; "os")'),
    ...python('import os, django.dbx\nfrom django import db'),
    ...php('use Illuminate\\Database\\Model; use Illuminate\\Support\\Str;'),
  };
  expect(messagesOf(files, { layers }).map((message) => message.split(' ').at(-1))).toEqual([
    'Illuminate\\Database\\Model',
    'net/http',
    'django',
  ]);
});

test('no-console finds printing outside entry points', () => {
  const files = {
    ...go('import f "fmt"\nfunc A() { f.Println(f.Sprint(1)) }'),
    ...python('print(1)\nprint(1, file=out)\nlog.print(1)'),
    ...php('var_dump(1); print_r($a, true); $a->dump();'),
    'main.go': 'package main\nimport "fmt"\nfunc main() { fmt.Println() }',
    'run.py': 'if __name__ == "__main__":\n  print(1)',
  };
  expect(messagesOf(files, { rules: { 'no-console': 'error' } }).map((message) => message.split(' ')[0])).toEqual([
    'var_dump',
    'fmt.Println',
    'print',
  ]);
});

test("a principle's call ban sees through aliases", () => {
  const call = ['time.Now', 'datetime.datetime.now', 'Illuminate\\Support\\Facades\\DB::raw', '*.save'];
  const files = {
    ...go('import t "time"\nfunc (u U) save() { t.Now() }'),
    ...python('from datetime import datetime as d\nx = f"{d.now()}"\ndef save(): pass'),
    ...php('use Illuminate\\Support\\Facades\\DB as D; D::raw(); $this->a()->save();'),
  };
  expect(messagesOf(files, { principles: [{ id: 'pure', ban: { call }, why: 'Tests.' }] })).toEqual(
    [call[2], '`save`', call[0], call[1]].map((name) => `calling ${name} is banned`),
  );
});

test.each([
  [`${GO_USER} imports example.com/shop/ui`, false],
  [`${GO_USER} imports ui/page.go`, false],
  [`${GO_USER} imports github.com/lib/pq`, true],
  [`${PYTHON_USER} imports shop.ui.page`, false],
  [`${PYTHON_USER} imports shop.ui.unwritten`, false],
  [`${PYTHON_USER} imports redis`, true],
  [`${PYTHON_USER} imports layer ui`, false],
  [`from shop import ui in ${PYTHON_USER}`, false],
  [`${PHP_USER} imports App\\Ui\\Page`, false],
  [`use App\\Ui\\Page; in ${PHP_USER}`, false],
  [`app/Ui/Page.php imports ${PHP_USER}`, true],
])('the action %j', (action, isValid) => {
  expect(verifyAction(action, { root: projectOf(ALL).root }).ok).toBe(isValid);
});

test('a move is judged as if its imports were mended', () => {
  const { root } = projectOf({ ...ALL, ...python('from shop.repo.row import Row'), 'src/shop/repo/row.py': '' });
  expect(verifyAction('move src/shop/repo/row.py to src/shop/repo/rows.py', { root }).ok).toBe(true);
  expect(verifyAction('move src/shop/repo/row.py to src/shop/ui/row.py', { root }).ok).toBe(false);
});

test.each([
  { path: PHP_USER, fragment: 'use App\\Ui\\Page;' },
  { path: PYTHON_USER, text: 'import shop.ui.unwritten' },
  { path: 'repo/new.go', text: 'package repo\nimport "example.com/shop/ui/unwritten"' },
])('a write to $path is refused', (write) => {
  const errors = judgeWrites(projectOf(ALL), [write]).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ rule }) => rule)).toEqual(['layer-imports']);
});

test.each([
  ['ui/page.go', ['a/a_test.go', 'ui/ui_test.go']],
  ['src/shop/__init__.py', ['tests/test_page.py']],
  ['app/Ui/Page.php', ['tests/PageTest.php']],
])('a change to %s affects its tests', (path, expected) => {
  const project = projectOf({
    ...ALL,
    'ui/ui_test.go': 'package ui',
    'a/a.go': 'package a\nimport "example.com/shop/ui"',
    'a/a_test.go': 'package a',
    'repo/user_test.go': 'package repo',
    'tests/test_page.py': 'from shop.ui import page',
    'tests/PageTest.php': '<?php new App\\Ui\\Page;',
  });
  expect([...select(project, [{ path }] as never).tests.keys()].sort()).toEqual(expected);
});

test('a project of scripts is told how to baseline committed errors in a newly read language', () => {
  const root = makeRepository({
    ...ALL,
    ...python('import shop.ui.page'),
    'ui/a.ts': '',
    'harness-verify.config.json': { layers: LAYERS },
  });
  const hint = () => {
    const project = openProject({ root, cache: false });
    return newlyReadHint(project, toReport(checkProject(project)));
  };
  expect(hint()).toMatch(/in Python\..*baseline --grow/);
  writeFiles(root, python('import shop.ui'));
  expect(hint()).toBeUndefined();
});

test('fix refuses to move a file whose importers it cannot rewrite', () => {
  const project = projectOf(ALL);
  expect(() => readMoves(project, [{ from: GO_USER, to: 'ui/user.go' }], project.root)).toThrow(/Go/);
});

test('the summary names the languages that are not read, and has no tick when nothing was', () => {
  const ruby = { 'repo/a.rb': '', 'ui/b.rb': '', 'ui/c.lua': '' };
  expect(formatSummary(reportOf({ ...GO, ...ruby }))).toMatch(/^✓ .* 2 Ruby files, 1 Lua file in layers are not read/);
  expect(formatSummary(reportOf(ruby))).toMatch(/^\? .*No import rule was checked.* 2 Ruby files/);
});
