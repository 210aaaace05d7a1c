import fs from 'node:fs';
import path from 'node:path';
import type { ConfigInput } from '../packages/engine/index.js';
import { coldCheck, harness, hook, nodeStart, writeHook } from './contenders.js';
import { Edits, typicalFile } from './edits.js';
import { generateProject } from './generated.js';
import { run, type Contender } from './measure.js';
import { agreement, agreementWithRevDep, eslintRule, revDep } from './peers.js';
import { commitAll, copySubject, describeSubject, megabytesOf, type Checkout, type Subject } from './subject.js';

export interface Inputs {
  workspace: string;
  app: Checkout;
  cyclic: Checkout | undefined;
  /** Checkouts in other languages. */
  others: readonly Checkout[];
}

/** One line of the result: our time against another. */
export interface Row {
  job: string;
  ours: Contender;
  against: Contender;
  /** Multiplies the ratio, where the two do different amounts of work. */
  weight?: number;
}

export interface Comparison {
  rows: Row[];
  /** Is asked after the measurement. */
  notes?: () => string[];
}

function withCache(subject: Subject): Subject {
  run(harness(subject.root, ['check']));
  return subject;
}

function cold({ app, cyclic, workspace }: Inputs): Comparison {
  const [main, ...rest] = [app, cyclic ?? []].flat().map((each) => copySubject(each, workspace)) as [Subject];
  const rowOf = (subject: Subject): Row => {
    const prepare = new Edits(subject).body;
    return { job: `Cold check of ${subject.name}`, ours: coldCheck(subject, { prepare }), against: revDep(subject) };
  };
  const first = rowOf(main);
  const dropCache = (): void => fs.rmSync(path.join(main.root, '.harness-verify'), { recursive: true, force: true });
  return {
    rows: [
      first,
      { ...first, job: 'The same, writing the cache', ours: harness(main.root, ['check'], { prepare: dropCache }) },
      ...rest.map(rowOf),
    ],
    notes: () => [main, ...rest].flatMap((subject) => [describeSubject(subject), agreementWithRevDep(subject)]),
  };
}

function warm({ app, workspace }: Inputs): Comparison {
  const plain = copySubject(app, workspace);
  const against = revDep(plain);
  commitAll(plain);
  // A copy for each row, so that no run pays for undoing another row's edit.
  const check = (edit: 'body' | 'legalImport' | 'violation' | 'newFile', settings?: ConfigInput): Contender => {
    const subject = withCache(copySubject(app, workspace, settings));
    return harness(subject.root, ['check'], { prepare: new Edits(subject)[edit] });
  };
  const stop = { hook_event_name: 'Stop', stop_hook_active: false, session_id: 'bench' };
  const rows = [
    { job: "Warm check after an edit of a file's body", ours: check('body') },
    { job: 'The same, of its imports', ours: check('legalImport') },
    { job: 'The same, one that adds a violation', ours: check('violation') },
    { job: 'The same, after a file is added', ours: check('newFile') },
    { job: 'Stop hook after an edit', ours: hook(withCache(plain), stop, { prepare: new Edits(plain).legalImport }) },
    { job: 'Warm check with `golden`', ours: check('legalImport', { extends: ['golden'] }) },
  ];
  return { rows: rows.map((row) => ({ ...row, against })) };
}

function writes({ app, workspace }: Inputs): Comparison {
  const subject = withCache(copySubject(app, workspace));
  const edits = new Edits(subject);
  const against = nodeStart(subject);
  const rows = edits.targets.map(({ file, reach }) => ({
    job: `Write hook that adds an import which reaches ${reach} files`,
    ours: writeHook(subject, edits.file, edits.textWithImport(edits.file, file), { prepare: edits.body }),
    against,
  }));
  return { rows };
}

function languages({ app, others, workspace }: Inputs): Comparison {
  if (others.length === 0) return { rows: [] };
  const [main, ...rest] = [app, ...others].map((each) => withCache(copySubject(each, workspace))) as [Subject];
  const hookOn = (subject: Subject): Contender => {
    const file = typicalFile(subject);
    const name = `the same on a ${path.extname(file)} file`;
    return writeHook(subject, file, `${subject.project.text(file)}\n`, { name });
  };
  const [check, write] = [coldCheck(main, { name: `the same on ${main.name}` }), hookOn(main)];
  const rows = rest.flatMap((subject: Subject): Row[] => [
    {
      job: `Cold check of ${subject.name}; the ratio is for each megabyte`,
      ours: coldCheck(subject),
      against: check,
      weight: megabytesOf(main) / megabytesOf(subject),
    },
    { job: `Write hook on a ${path.extname(typicalFile(subject))} file`, ours: hookOn(subject), against: write },
  ]);
  return { rows, notes: () => rest.map(describeSubject) };
}

function eslint({ app, workspace }: Inputs): Comparison {
  // The peer holds tests to the layers.
  const subject = copySubject(app, workspace, { tests: [] });
  const [ours, against] = [eslintRule(subject, 'harness'), eslintRule(subject, 'boundaries')];
  return {
    rows: [{ job: 'Time in the layer rule inside ESLint', ours, against }],
    notes: () => [agreement(against.name, ours.places, against.places)],
  };
}

function scale({ workspace }: Inputs): Comparison {
  const [small, large] = [10_000, 100_000].map((files) => generateProject(workspace, files)) as [string, string];
  const prepare = (): void => fs.appendFileSync(path.join(large, 'src/ui/m0/f1.ts'), 'void 0;\n');
  const cold = coldCheck({ root: large }, { name: 'a cold one', exits: [1], runs: 2 });
  run(harness(large, ['check']));
  return {
    rows: [
      {
        job: 'Cold check of 100,000 generated files',
        ours: cold,
        against: coldCheck({ root: small }, { name: '10,000 such files', exits: [1], runs: 3 }),
      },
      { job: 'Warm check of them', ours: harness(large, ['check'], { prepare, exits: [1], runs: 3 }), against: cold },
    ],
  };
}

export const JOBS: Readonly<Record<string, (inputs: Inputs) => Comparison>> = {
  cold,
  warm,
  writes,
  languages,
  eslint,
  scale,
};
