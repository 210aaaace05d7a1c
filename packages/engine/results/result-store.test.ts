import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeProject, writeFiles } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { remember } from '../collections.js';
import { cyclesOf } from '../graph/cycles.js';
import { forwardedFiles } from '../graph/origins.js';
import type { Project } from '../model.js';
import { ask, defineQuestion } from '../project/question.js';
import type { Snapshot } from '../project/snapshot.js';

const NAMES = ['a', 'b', 'c', 'd'];
const FILES = NAMES.map((name) => `${name}.ts`);
const CONFIG = { 'harness-verify.config.json': {} };

const importedQuestion = defineQuestion({
  id: '/test-imported',
  isAboutImporters: true,
  answer: (project, file) => project.importers(file).length > 0,
});
const lengthFact = { id: 'undeclared-length', compute: ({ text }: { text: string }) => text.length };
const texts = () => new Map<string, string | undefined>();
const sharedText = (project: Project, file: string) => remember(project.memo(texts), file, () => project.text(file));

const WORK: Record<string, (project: Project, file: string) => unknown> = {
  text: (project, file) => project.text(file),
  lines: (project, file) => project.lines(file).positionAt(25),
  imports: (project, file) => project.imports(file),
  importers: (project, file) => project.importers(file),
  exports: (project, file) => project.exports(file),
  undeclaredFact: (project, file) => project.fact(lengthFact, file),
  forwarded: forwardedFiles,
  imported: (project, file) => ask(project, importedQuestion, file),
  cycle: (project, file) => project.memo(cyclesOf).around(file),
  memo: sharedText,
  sameMemo: sharedText,
  planned: (project) => project.withChange({ files: [{ path: 'planned.ts' }] }).graph.importers('planned.ts'),
};

const open = (root: string, cache = true) => openProject({ root, cache }) as Snapshot;

test('a stored result holds only while it is what the work would give, and each kind outlives some edits', () => {
  const line = fc.oneof(
    fc.constantFrom('export const one = 1;', 'void 0;', 'export const unclosed = ('),
    fc.constantFrom(...NAMES, 'planned').map((name) => `import './${name}';`),
    fc.constantFrom(...NAMES).map((name) => `import './${name}';`),
    fc.constantFrom(...NAMES).map((name) => `export * from './${name}';`),
  );
  const edit = fc.tuple(fc.constantFrom(...FILES), fc.array(line, { maxLength: 2 }));
  const held = new Set<string>();
  const property = fc.property(fc.array(edit, { minLength: 25, maxLength: 25 }), (edits) => {
    const root = makeProject({ ...CONFIG, ...Object.fromEntries(FILES.map((file) => [file, ''])) });
    for (const [edited, lines] of edits) {
      writeFiles(root, { [edited]: lines.join('\n') });
      const [project, plain] = [open(root), open(root, false)];
      for (const [kind, work] of Object.entries(WORK)) {
        for (const file of FILES) {
          const computation = project.results()!.computation(`${kind} ${file}`);
          if (computation.stored) held.add(kind);
          else computation.results.set('', JSON.stringify(computation.run(() => work(project, file)) ?? null));
          expect(computation.results.get(''), `${kind} ${file}`).toBe(JSON.stringify(work(plain, file) ?? null));
        }
      }
      project.saveCache();
    }
  });
  fc.assert(property, { seed: 4, numRuns: 4, endOnFailure: true });
  expect(held).toEqual(new Set(Object.keys(WORK)));
});

test('what is read of the subject counts for other files only once a memo could pass it on', () => {
  const outlivesEdit = (work: (project: Project, file: string) => unknown) => {
    const root = makeProject({ ...CONFIG, 'a.ts': '' });
    const project = open(root);
    const computation = project.results()!.computation('work');
    computation.run(() => work(project, 'a.ts'), 'a.ts');
    project.saveCache();
    writeFiles(root, { 'a.ts': 'void 0;' });
    const store = open(root).results()!;
    expect(store.toJudge).toEqual(['a.ts']);
    return store.computation('work').stored !== undefined;
  };
  expect([WORK.text!, sharedText].map(outlivesEdit)).toEqual([true, false]);
});

test('comparing the facts of an edited file brings no syntax error to light', () => {
  const root = makeProject({ ...CONFIG, 'a.ts': 'export const a = 1;' });
  const before = open(root);
  before
    .results()!
    .computation('work')
    .run(() => before.exports('a.ts'));
  before.saveCache();
  writeFiles(root, { 'a.ts': 'export const a = (' });
  const after = open(root);
  expect(after.results()!.computation('work').stored).toBeUndefined();
  expect(after.facts.troubleOf('a.ts')).toBeUndefined();
  after.exports('a.ts');
  expect(after.facts.troubleOf('a.ts')?.kind).toBe('syntax');
});

test('work that tried out a new file does not outlive an import that would lead there', () => {
  const root = makeProject({ ...CONFIG, 'a.ts': '' });
  const before = open(root);
  const computation = before.results()!.computation('work');
  expect(computation.run(() => WORK.planned!(before, ''))).toEqual([]);
  before.saveCache();
  writeFiles(root, { 'a.ts': "import './planned';" });
  expect(open(root).results()!.computation('work').stored).toBeUndefined();
});

test('no result outlives a new folder, though it is empty', () => {
  const root = makeProject({ ...CONFIG, 'a.ts': '' });
  const first = open(root);
  const computation = first.results()!.computation('kind');
  computation.results.set('', String(computation.run(() => first.view.kind('plans'))));
  first.saveCache();
  expect(open(root).results()!.computation('kind').stored).toBeDefined();
  fs.mkdirSync(`${root}/plans`);
  expect(open(root).results()!.computation('kind').stored).toBeUndefined();
});
