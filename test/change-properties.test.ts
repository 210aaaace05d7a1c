import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openProject } from '../packages/catalog/index.js';
import { addedBy, advisedMove, applyMoves } from '../packages/changes/fix/apply-moves.js';
import { PendingEdits } from '../packages/changes/fix/pending-edits.js';
import {
  changesOfEdits,
  checkProject,
  folderOf,
  judgeChange,
  OverlayView,
  relativePath,
  workingRemedies,
  type FileChange,
  type Project,
  type Violation,
} from '../packages/engine/index.js';
import { moveEdits } from '../packages/languages/index.js';
import { makeProject } from './support/project.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

const CONFIG = {
  layers: [
    { name: 'types', files: ['src/*/types/**'], naming: 'kebab-case' },
    { name: 'repo', files: ['src/*/repo/**'] },
    { name: 'service', files: ['src/*/service/**'], packages: { deny: ['react'] } },
    { name: 'ui', files: ['src/*/ui/**'], mayImport: ['types', 'service'], mayImportTypes: ['repo'] },
  ],
  domains: { folders: ['src/<domain>'], public: ['service/index.ts', 'types/**'] },
};
const FORBID = [{ from: 'src/b/ui/**', to: 'src/a/repo/two.ts', transitive: true }];

const PATHS = [
  ...['types/one', 'types/BadName', 'repo/one', 'repo/two', 'repo/index', 'service/one', 'service/index', 'ui/one'].map(
    (path) => `src/a/${path}.ts`,
  ),
  ...['src/b/types/one.ts', 'src/b/service/one.ts', 'src/b/ui/one.ts', 'src/loose.ts', 'src/a/repo.ts'],
];
const FORMS = ['value', 'value', 'as-type', 'type', 'both', 'forward', 'star', 'lazy', 'whole', 'package'] as const;

const slot = fc.nat(PATHS.length - 1);
const source = fc.record({
  imports: fc.array(fc.record({ from: slot, name: fc.option(slot, { freq: 2 }), form: fc.constantFrom(...FORMS) }), {
    maxLength: 3,
  }),
  declares: fc.constantFrom(true, true, true, false),
});
type Source = typeof source extends fc.Arbitrary<infer Value> ? Value : never;

function textOf(at: number, { imports, declares }: Source) {
  const lines = imports.map(({ from, name, form }, index) => {
    const path = relativePath(folderOf(PATHS[at]!), PATHS[from]!).replace(/(?:\/index)?\.ts$/, '');
    const specifier = `'${path.startsWith('.') ? path : `./${path}`}'`;
    const [id, own] = [name ?? from, `${at}_${index}`];
    return {
      value: `import { f${id} as i${own} } from ${specifier};\nexport const use${own} = () => i${own}();`,
      'as-type': `import { T${id} as I${own} } from ${specifier};\nexport type Use${own} = I${own}[];`,
      type: `import type { T${id} as I${own} } from ${specifier};\nexport type Use${own} = I${own}[];`,
      both: `import { f${id} as i${own}, type T${id} as I${own} } from ${specifier};\nexport const use${own} = (): I${own} => i${own}();`,
      forward: id === at ? '' : `export { f${id} } from ${specifier};`,
      star: `export * from ${specifier};`,
      lazy: `export const use${own} = () => import(${specifier});`,
      whole: `import * as i${own} from ${specifier};\nexport const use${own} = () => i${own}.f${id}();`,
      package: `import 'react';`,
    }[form];
  });
  const own = declares ? [`export const f${at} = () => ({});`, `export interface T${at} {}`] : [];
  return `${[...new Set(lines), ...own].join('\n')}\n`;
}

const project = fc.record({
  sources: fc.tuple(...PATHS.map(() => fc.option(source, { freq: 8 }))),
  forbids: fc.boolean(),
});
type Generated = typeof project extends fc.Arbitrary<infer Value> ? Value : never;

const importing = (from: number, name: number, form: (typeof FORMS)[number]): Source => ({
  imports: [{ from, name, form }],
  declares: true,
});

/** A screen that needs only a repo's type, a cycle through a barrel and an import of a namesake, which chance seldom draws. */
const RARE_SHAPES: Generated = {
  sources: Object.assign(
    PATHS.map((): Source | null => null),
    {
      2: { imports: [], declares: true },
      3: importing(4, 2, 'value'),
      4: { imports: [2, 3].map((from) => ({ from, name: null, form: 'star' })), declares: false },
      5: importing(0, 2, 'value'),
      7: importing(2, 2, 'as-type'),
    },
  ),
  forbids: false,
};

function filesOf({ sources, forbids }: Generated) {
  return new Map<string, string | null>([
    ['harness-verify.config.json', JSON.stringify({ ...CONFIG, forbid: forbids ? FORBID : [] })],
    ['package.json', JSON.stringify({ dependencies: { react: '19' } })],
    ['src/b/repo/anchor.ts', 'export {};\n'],
    ...sources.flatMap((each, at) => (each ? [[PATHS[at]!, textOf(at, each)] as const] : [])),
  ]);
}

/** A fresh project that shares nothing with any other, so that it can serve as the judge. */
function open(root: string, files: Map<string, string | null>, changes: readonly FileChange[] = []) {
  const all = new Map([...files, ...changes.map(({ path, text }) => [path, text ?? null] as const)]);
  const present = new Map([...all].filter(([, text]) => text !== null));
  return openProject({ root, cache: false, wrapView: (disk) => new OverlayView(disk, present) });
}

function nameOfFinding({ rule, file, key, target, members }: Violation, changes: readonly FileChange[] = []) {
  const moved = (path = '') => changes.find(({ movedFrom }) => movedFrom === path)?.path ?? path;
  return members ? `${rule} ${members.map(moved).sort().join(' ')}` : `${rule} ${moved(file)} ${moved(key ?? target)}`;
}

/** The findings of a whole check after a change that one before it lacks. A cycle is old if an old one holds it. */
function newFindings(before: Project, after: Project, changes: readonly FileChange[]) {
  const old = checkProject(before).violations.map((each) => nameOfFinding(each, changes));
  return checkProject(after)
    .violations.filter((each) => {
      if (each.members)
        return !old.some(
          (name) => name.startsWith('no-cycles') && each.members!.every((file) => name.split(' ').includes(file)),
        );
      const at = old.indexOf(nameOfFinding(each));
      return at < 0 || !old.splice(at, 1);
    })
    .map((each) => nameOfFinding(each))
    .sort();
}

const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ write: slot, source }) },
  { weight: 1, arbitrary: fc.record({ remove: slot }) },
  { weight: 1, arbitrary: fc.record({ move: slot, to: slot }) },
);

function emptyRoot() {
  return makeProject({ 'harness-verify.config.json': {} });
}

test('the verdict before a change equals the new findings of a check after it', () => {
  const root = emptyRoot();
  let refusals = 0;
  fc.assert(
    fc.property(project, fc.array(step, { minLength: 1, maxLength: 3 }), (generated, steps) => {
      const files = filesOf(generated);
      const before = open(root, files);
      const byPath = new Map<string, FileChange>();
      for (const each of steps) {
        const changes: FileChange[] =
          'write' in each
            ? [{ path: PATHS[each.write]!, text: textOf(each.write, each.source) }]
            : 'remove' in each
              ? [{ path: PATHS[each.remove]!, text: null }]
              : before.has(PATHS[each.move]!) && !before.has(PATHS[each.to]!)
                ? changesOfEdits(before, moveEdits(before, new Map([[PATHS[each.move]!, PATHS[each.to]!]])))
                : [];
        if (changes.every(({ path }) => !byPath.has(path)))
          for (const change of changes) byPath.set(change.path, change);
      }
      const changes = [...byPath.values()];
      const { added } = judgeChange(before, { files: changes }, { exhaustive: true });
      refusals += Number(added.length > 0);
      expect(added.map((each) => nameOfFinding(each)).sort()).toEqual(
        newFindings(open(root, files), open(root, files, changes), changes),
      );
    }),
    { seed: 4, numRuns: RUNS * 2 },
  );
  expect(refusals).toBeGreaterThan(RUNS / 2);
  expect(refusals).toBeLessThan(RUNS * 2);
});

test('applying an offered edit removes its finding and adds none', () => {
  const root = emptyRoot();
  const rulesMended = new Set<string>();
  fc.assert(
    fc.property(project, (generated) => {
      const files = filesOf(generated);
      const before = open(root, files);
      const { violations } = checkProject(before);
      for (const violation of violations) {
        const remedies = workingRemedies(violation);
        expect(remedies.length).toBeGreaterThan(0);
        expect(remedies.length).toBeLessThanOrEqual(3);
        for (const { edits = [], description } of remedies.filter((each) => each.edits?.length)) {
          const changes = changesOfEdits(before, edits);
          const after = open(root, files, changes);
          const name = nameOfFinding(violation, changes);
          const count = (names: string[]) => names.filter((each) => each === name).length;
          expect(newFindings(before, after, changes), description).toEqual([]);
          expect(count(checkProject(after).violations.map((each) => nameOfFinding(each))), description).toBeLessThan(
            count(violations.map((each) => nameOfFinding(each, changes))),
          );
          rulesMended.add(violation.rule);
        }
      }
    }),
    { seed: 4, numRuns: RUNS / 3, examples: [[RARE_SHAPES]] },
  );
  expect([...rulesMended]).toEqual(
    expect.arrayContaining(['no-cycles', 'layer-imports', 'domain-boundaries', 'file-naming', 'no-unresolved']),
  );
});

test('an advised move, made in full, breaks no rule in a file that kept it', () => {
  const root = emptyRoot();
  let moves = 0;
  fc.assert(
    fc.property(project, (generated) => {
      const before = open(root, filesOf(generated));
      const { violations } = checkProject(before);
      // Advice does not scan for broken imports that its destination would happen to satisfy.
      const isAwaited = ({ to }: { to: string }) =>
        violations.some(({ rule, key }) => rule === 'no-unresolved' && to.startsWith(key!));
      for (const violation of violations) {
        const advice = advisedMove(violation);
        if (!advice || advice.moves.some(isAwaited)) continue;
        const draft = new PendingEdits(before);
        applyMoves(draft, advice.moves);
        moves++;
        // Code that lay outside the layers still does in a file of its own.
        const isStillOutside = ({ rule, file }: Violation) =>
          rule === 'no-unlayered' && advice.moves.some(({ from, to }) => to === file && !before.layout.layerOf(from));
        const isNews = (added: Violation) =>
          !isStillOutside(added) &&
          !violations.some((old) => old.rule === added.rule && (draft.moves.get(old.file) ?? old.file) === added.file);
        expect(
          addedBy(draft)
            .filter(isNews)
            .map(({ file, message }) => `${file}: ${message}`),
          `${violation.file}: ${violation.message}: ${advice.description}`,
        ).toEqual([]);
      }
    }),
    { seed: 4, numRuns: RUNS / 2 },
  );
  expect(moves).toBeGreaterThan(10);
});
