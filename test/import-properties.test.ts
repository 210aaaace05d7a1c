import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../packages/api/check.js';
import { openProject } from '../packages/catalog/index.js';
import { checkProject, toBaselineEntries } from '../packages/engine/index.js';
import { importsFact, languages } from '../packages/languages/index.js';
import { edge, LAYERS, SET_UP, sourcesOf, type Edge } from './support/generated-project.js';
import { makeProject } from './support/project.js';

const edges = fc.array(edge, { minLength: 1, maxLength: 14 });
const open = (graph: Edge[]) => openProject({ root: makeProject({ ...SET_UP, ...sourcesOf(graph) }), cache: false });
const verdict = (graph: Edge[]) => toBaselineEntries(checkProject(open(graph)).violations);

test('exactly the upward imports are reported', () => {
  const level = (name: string) => LAYERS.indexOf(name.split('/')[0]!);
  const holds = (graph: Edge[]) => {
    const { findings } = check({ root: open(graph).root, rules: ['layer-imports', 'no-unresolved'], cache: false });
    const upward = graph
      .filter(({ from, to }) => level(to) > level(from))
      .map(({ from, to }) => `src/${from}.ts src/${to}.ts`);
    expect(
      findings
        .filter(({ rule }) => rule !== 'config')
        .map(({ file, target }) => `${file} ${target}`)
        .sort(),
    ).toEqual(upward.sort());
  };
  fc.assert(fc.property(edges, holds), { seed: 2, numRuns: 60 });
});

test("an import's spelling and the order of imports never change a verdict", () => {
  const holds = (graph: Edge[]) => {
    expect(verdict(graph)).toEqual(verdict(graph.map((each) => ({ ...each, spelling: 0, form: 0 })).reverse()));
  };
  fc.assert(fc.property(edges, holds), { seed: 3, numRuns: 60 });
});

test('the order in which files are checked never changes a verdict', () => {
  const holds = (graph: Edge[], shift: number) => {
    const project = open(graph);
    const files = [...project.files()].reverse();
    files.push(...files.splice(0, shift));
    const places = (result: ReturnType<typeof checkProject>) =>
      result.violations.map(({ file, start, message }) => [file, start, message]);
    expect(places(checkProject(project, { files }))).toEqual(
      places(checkProject(openProject({ root: project.root, cache: false }))),
    );
  };
  fc.assert(fc.property(edges, fc.nat(8), holds), { seed: 4, numRuns: 60 });
});

test('no text makes the import reader throw or point outside the file', () => {
  const pieces = [
    '<script>',
    '<script lang="ts" a="',
    '</script>',
    '<style>',
    '<!--',
    '-->',
    '---\n',
    '{',
    '}',
    '`',
    "'",
    '"',
    '/*',
    '*/',
    '/**',
    '\n',
    'import ',
    "import('./a')",
    " from './a'",
    'export ',
    '* ',
    'type ',
    '@import ',
    '😀',
    'require(',
    '<template src="./t">',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));
  const holds = (extension: string, written: string) => {
    for (const { start, end, specifier } of importsFact.compute(languages.source(`a.${extension}`, written)).sites) {
      expect(written.slice(start + 1, end - 1)).toBe(specifier);
    }
  };
  fc.assert(fc.property(fc.constantFrom('vue', 'svelte', 'astro', 'ts', 'js'), text, holds), {
    seed: 5,
    numRuns: 3000,
  });
});

test('however a statement below other code is spaced and commented, it is found', () => {
  const forms = [
    "import a from 'x'",
    "import type Ä from 'x'",
    "import a , * as b from 'x'",
    "import { a } from 'x'",
    "import 'x'",
    "export * from 'x'",
    `export * as "a" from 'x'`,
    "import ( 'x' )",
    "require ( 'x' )",
    "new URL ( 'x' , import . meta . url )",
  ];
  const gap = fc.constantFrom(' ', '\t ', '\n', '\r', '\u00a0', '/**/', ' /* a */ ', '// a b\n', ' // a\n ');
  const holds = (form: string, gaps: string[]) => {
    const statement = form
      .split(' ')
      .map((word, at) => word + gaps[at])
      .join('');
    expect(importsFact.compute(languages.source('a.ts', `let first;${statement}`)).sites).toMatchObject([
      { specifier: 'x' },
    ]);
  };
  fc.assert(fc.property(fc.constantFrom(...forms), fc.array(gap, { minLength: 12, maxLength: 12 }), holds), {
    seed: 7,
    numRuns: 2000,
  });
});
