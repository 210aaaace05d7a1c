import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { generateProject } from './generated.js';
import { run, type Contender } from './measure.js';
import { dependencyCruiser, fallow, jsonOutput, revDep, type Peer } from './peers.js';
import { configOf, prepareSubject, writeJson, type Subject } from './subject.js';

/** One line of the result: our time against another, and the most that the ratio may be. */
export interface Row {
  job: string;
  ours: Contender;
  against: Contender;
  most?: number;
}

export interface Comparison {
  rows: Row[];
  /** What each tool reported, by its name. Ours comes first. */
  reports?: [name: string, violations: string[]][];
}

function ours(cwd: string, args: readonly string[], rest?: Partial<Contender>): Contender {
  return {
    name: `harness-verify ${args.join(' ')}`,
    command: [process.execPath, path.resolve('dist/cli.cjs'), ...args],
    cwd,
    exits: [0, 1],
    ...rest,
  };
}

const LAYER_CHECK = ['check', '--rule', 'layer-imports'];

function reportsOf({ root }: Subject, peers: readonly Peer[]): Comparison['reports'] {
  const report = v.object({
    findings: v.array(v.object({ rule: v.string(), file: v.string(), target: v.nullable(v.string()) })),
  });
  const { findings } = jsonOutput(report, ours(root, [...LAYER_CHECK, '--no-cache']), '--json');
  const own = findings.filter(({ rule }) => rule === 'layer-imports').map(({ file, target }) => `${file} -> ${target}`);
  return [['harness-verify', own], ...peers.map((peer): [string, string[]] => [peer.name, peer.pairs()])];
}

/** A second copy, with `golden` on and the default tests. */
function goldenCopy({ root, layers }: Subject): string {
  const copy = `${root}-golden`;
  if (!fs.existsSync(copy)) prepareSubject(root, layers, copy);
  writeJson(copy, 'harness-verify.config.json', { ...configOf(layers), tests: undefined, extends: ['golden'] });
  return copy;
}

function questions(subject: Subject): Comparison {
  const { root, importer, imported } = subject;
  const golden = goldenCopy(subject);
  for (const cwd of [root, golden]) run(ours(cwd, ['check']));
  const node = { name: 'a bare Node start', command: [process.execPath, '-e', '0'], cwd: root, exits: [0] };
  const action = (text: string): Contender => ours(root, ['--action', text], { exits: [0] });
  const write = (target: string): Contender => {
    const file_path = path.join(golden, importer);
    const content = `import './${path.posix.relative(path.posix.dirname(importer), target)}';\n${fs.readFileSync(file_path, 'utf8')}`;
    const payload = {
      hook_event_name: 'PreToolUse',
      cwd: golden,
      tool_name: 'Write',
      tool_input: { file_path, content },
    };
    return ours(golden, ['hook'], { input: JSON.stringify(payload), exits: [0] });
  };
  const rows = [
    {
      job: '`--action "create file …"`',
      ours: action(`create file "${path.posix.dirname(importer)}/planned.ts"`),
      most: 1.8,
    },
    ...imported.map(({ file, reach }) => ({
      job: `\`--action "import …"\`, reaching ${reach} files`,
      ours: action(`import "${file}" from "${importer}"`),
      most: 2.5,
    })),
    ...imported.map(({ file, reach }) => ({
      job: `hook on a write with \`golden\`, adding an import that reaches ${reach} files`,
      ours: write(file),
      most: 3,
    })),
  ];
  return { rows: rows.map((row) => ({ ...row, against: node })) };
}

function layers(subject: Subject): Comparison {
  const { root, importer, offender } = subject;
  const peers = [revDep(subject), fallow(subject)] as const;
  const file = path.join(root, importer);
  const prepare = (): void => fs.appendFileSync(file, 'void 0;\n');
  const addImport = (): void => fs.writeFileSync(file, `import 'node:path';\n${fs.readFileSync(file, 'utf8')}`);
  // In a copy, so that the other jobs keep their findings.
  const spoiled = prepareSubject(root, subject.layers, `${root}-spoiled`).root;
  const lower = path.join(spoiled, offender);
  const upward = `import './${path.posix.relative(path.posix.dirname(offender), importer)}';\n`;
  const addViolation = (): void => fs.writeFileSync(lower, upward + fs.readFileSync(lower, 'utf8'));
  // The first run is the one whose memory is taken, so it must find the cache warm.
  for (const cwd of [root, spoiled]) run(ours(cwd, LAYER_CHECK));
  const cold = ours(root, [...LAYER_CHECK, '--no-cache']);
  return {
    reports: reportsOf(subject, peers),
    rows: [
      {
        job: '`check --rule layer-imports`, cache warm, one file changed',
        ours: ours(root, LAYER_CHECK, { prepare }),
        against: peers[0],
        most: 0.7,
      },
      {
        job: "the same, when the edit changes the file's imports",
        ours: ours(root, LAYER_CHECK, { prepare: addImport }),
        against: peers[0],
        most: 0.7,
      },
      {
        job: 'the same, when the edit adds a violation',
        ours: ours(spoiled, LAYER_CHECK, { prepare: addViolation }),
        against: peers[0],
        most: 0.7,
      },
      { job: '`check --rule layer-imports --no-cache`', ours: cold, against: peers[0], most: 2 },
      { job: '`check --rule layer-imports --no-cache`', ours: cold, against: peers[1] },
    ],
  };
}

function everything(subject: Subject): Comparison {
  const peer = dependencyCruiser(subject);
  const all = ours(goldenCopy(subject), ['check', '--no-cache'], { mostRuns: 5 });
  return {
    reports: reportsOf(subject, [peer]),
    rows: [{ job: '`check --no-cache`, every rule and `golden`', ours: all, against: peer, most: 0.2 }],
  };
}

function eslint({ root, layers: folders, tsconfig = '' }: Subject): Comparison {
  const result = v.object({ ms: v.number(), places: v.array(v.string()) });
  const lint = (name: string, plugin: string): Contender => ({
    name,
    command: [process.execPath, path.resolve('bench/peers/eslint-rule-time.mjs'), plugin, tsconfig, ...folders],
    cwd: root,
    exits: [0],
    mostRuns: 3,
    reportedMs: (stdout) => v.parse(result, JSON.parse(stdout)).ms,
  });
  const both = [lint('harness-verify', 'harness'), lint('eslint-plugin-boundaries', 'boundaries')] as const;
  return {
    reports: both.map((each) => [each.name, jsonOutput(result, each).places]),
    rows: [{ job: 'our layer rule in ESLint, rule time', ours: both[0], against: both[1], most: 0.2 }],
  };
}

function scale({ root }: Subject): Comparison {
  const check = (files: number): Contender => {
    generateProject(`${root}-${files}`, files);
    return ours(`${root}-${files}`, ['check', '--no-cache'], {
      name: `${files.toLocaleString('en')} files`,
      exits: [1],
      mostRuns: 3,
    });
  };
  return {
    rows: [
      { job: '`check --no-cache` on 100,000 generated files', ours: check(100_000), against: check(10_000), most: 12 },
    ],
  };
}

export const JOBS: Readonly<Record<string, (subject: Subject) => Comparison>> = {
  questions,
  layers,
  everything,
  eslint,
  scale,
};
