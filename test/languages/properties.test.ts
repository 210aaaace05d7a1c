import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openProject } from '../../packages/catalog/index.js';
import { checkProject, type Project } from '../../packages/engine/index.js';
import { languages } from '../../packages/languages/index.js';
import { writeFiles } from '../support/project.js';
import { projectOf } from './support.js';

/** Each file with the texts that it may have. Most of them change where another file's imports lead. */
const TEXTS: Record<string, string[]> = {
  'go.mod': ['module m', 'module other'],
  'ui/a.go': ['package ui', '//go:build ignore\n\npackage ui', 'package ui\nimport "m/testdata/t"'],
  'ui/b.go': ['package ui\nimport "m/repo"'],
  'testdata/t/t.go': ['package t\nimport "m/ui"'],
  'ui/__init__.py': ['', '__path__ = []'],
  'ui/page.py': ['import repo.user'],
  'ui/page/__init__.py': [''],
  'repo/__init__.py': [''],
  'repo/near.py': [''],
  'composer.json': ['{"autoload":{"classmap":["ui"]}}', '{"autoload":{"psr-4":{"A\\\\":"ui"},"files":["ui/x.php"]}}'],
  'ui/x.php': ['<?php namespace A; class B {}', '<?php function f() {}'],
  'ui/B.php': ['<?php namespace A; class B {}', '<?php'],
};
const IMPORTERS = {
  'repo/user.go': 'package repo\nimport "m/ui"',
  'repo/user.py': 'from ui import page\nimport ui.gone, near',
  'repo/user.php': '<?php new A\\B; f();',
};

const edit = fc.constantFrom(
  ...Object.entries(TEXTS).flatMap(([path, texts]) => [...texts, null].map((text) => ({ path, text }))),
);

function graphOf(project: Project) {
  return project
    .sources()
    .map((file) => [file, project.imports(file), project.importers(file).map((each) => each.file)]);
}

test('the cache and an overlay give the graph that the disk gives', () => {
  const start = Object.fromEntries(Object.entries(TEXTS).map(([path, [text]]) => [path, text!]));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
      let overlay = projectOf({ ...start, ...IMPORTERS });
      const { root } = projectOf({ ...start, ...IMPORTERS });
      for (const { path, text } of edits) {
        graphOf(overlay);
        overlay = overlay.withChange({ files: [{ path, text }] });
        writeFiles(root, { [path]: text });
        const [cached, expected] = [openProject({ root }), graphOf(openProject({ root, cache: false }))];
        checkProject(cached);
        expect(graphOf(cached)).toEqual(expected);
        expect(graphOf(overlay)).toEqual(expected);
        cached.saveCache();
      }
    }),
    { numRuns: 20, seed: 1 },
  );
});

test('no text makes a reader throw, or name a place outside the file', () => {
  const words =
    'import from use function class new const require dirname namespace try: f" " \' """ ` <<<A A {$ { } ( ) [ #[ \\ . , ; : ?> /* \n'.split(
      ' ',
    );
  const text = fc
    .array(fc.constantFrom(...words, ' '), { maxLength: 25, size: 'max' })
    .map((parts) => `<?php ${parts.join(' ')}`);
  fc.assert(
    fc.property(text, fc.constantFrom('a.go', 'a.py', 'a.php'), (code, path) => {
      const [source, language] = [languages.source(path, path === 'a.php' ? code : code.slice(6)), languages.of(path)!];
      const places = [...source.fact(language.imports).sites, ...source.fact(language.calls!)];
      expect(places.filter(({ start, end }) => start > end || end > source.text.length)).toEqual([]);
    }),
    { numRuns: 2000, seed: 1 },
  );
});
