import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { JOBS, type Comparison } from './jobs.js';
import { measure, type Measurement } from './measure.js';
import { installPeers, PEER_MODULES } from './peers.js';
import { prepareSubject } from './subject.js';

const USAGE = `Usage: npm run bench -- [CHECKOUT --layers lowest,…,highest] [--only ${Object.keys(JOBS).join(',')}] [--runs N]`;

/** Monaco's own order has browser below contrib. Swapping them gives the tools violations to agree on. */
const MONACO = {
  source: path.join(PEER_MODULES, 'monaco-editor/esm'),
  layers: ['vs/base', 'vs/editor/common', 'vs/editor/contrib', 'vs/editor/browser'],
};

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

function cell(measurement: Measurement | undefined): string {
  const { medianMs = NaN, peakMb } = measurement ?? {};
  return `${(medianMs / 1000).toFixed(medianMs < 1000 ? 3 : 2)} s${peakMb === undefined ? '' : `, ${Math.round(peakMb)} MB`}`;
}

/** Says for each peer whether it reported what we did. A time means little if it did less. */
function agreement([own, ...peers]: NonNullable<Comparison['reports']>): string[] {
  const ours = new Set(own?.[1]);
  return peers.map(([name, violations]) => {
    const theirs = new Set(violations);
    const onlyOurs = [...ours].filter((each) => !theirs.has(each));
    const onlyTheirs = [...theirs].filter((each) => !ours.has(each));
    if (onlyOurs.length + onlyTheirs.length === 0) return `${name} reports the same ${ours.size} violations.`;
    const example = [...onlyTheirs, ...onlyOurs][0];
    return `${name} DIFFERS: of our ${ours.size} it lacks ${onlyOurs.length}, and it has ${onlyTheirs.length} more, such as ${example}.`;
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { layers: { type: 'string' }, only: { type: 'string' }, runs: { type: 'string', default: '15' } },
});
const jobs = (values.only?.split(',') ?? Object.keys(JOBS)).map((name) => JOBS[name]);
const [checkout] = positionals;
if (
  (checkout === undefined) !== (values.layers === undefined) ||
  jobs.includes(undefined) ||
  !(Number(values.runs) > 0)
) {
  process.stderr.write(`${USAGE}\n`);
  process.exit(2);
}

installPeers();
const workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-bench-')));
try {
  const source = checkout === undefined ? MONACO.source : path.resolve(process.env.INIT_CWD ?? '.', checkout);
  const subject = prepareSubject(source, values.layers?.split(',') ?? MONACO.layers, path.join(workspace, 'subject'));
  print(
    `${subject.files} files; Node ${process.versions.node}; ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`,
  );
  print('| Job | Ours | Against | Its time | Ratio | At most |\n|---|---|---|---|---|---|');
  const notes: string[] = [];
  for (const job of jobs) {
    const { rows = [], reports = [] } = job?.(subject) ?? {};
    const results = measure([...new Set(rows.flatMap(({ ours, against }) => [ours, against]))], Number(values.runs));
    for (const { job: name, ours, against, most } of rows) {
      const ratio = (results.get(ours)?.medianMs ?? NaN) / (results.get(against)?.medianMs ?? NaN);
      const goal = most === undefined ? '' : `${most}${ratio <= most ? '' : ' (missed)'}`;
      print(
        `| ${name} | ${cell(results.get(ours))} | ${against.name} | ${cell(results.get(against))} | ${ratio.toFixed(2)} | ${goal} |`,
      );
    }
    notes.push(...agreement(reports));
  }
  print(`\n${notes.join('\n')}`);
} finally {
  fs.rmSync(workspace, { recursive: true, force: true });
}
