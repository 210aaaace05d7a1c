import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { JOBS } from './jobs.js';
import { measure, type Measurement } from './measure.js';
import { installPeers } from './peers.js';
import type { Checkout } from './subject.js';

const USAGE = `Usage: npm run bench -- APP [--cyclic APP] [--other CHECKOUT]… [--only ${Object.keys(JOBS).join(',')}] [--runs N]
Each checkout is written FOLDER:lowest,…,highest, with the folders of two or more layers.`;

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

function refuse(reason: string): never {
  process.stderr.write(`${reason}\n${USAGE}\n`);
  process.exit(2);
}

function checkoutFrom(argument: string): Checkout {
  const colon = argument.lastIndexOf(':');
  const layers = argument.slice(colon + 1).split(',');
  if (colon < 0 || layers.length < 2) refuse(`${argument} names fewer than two layers.`);
  const folder = path.resolve(process.env.INIT_CWD ?? '.', argument.slice(0, colon));
  for (const layer of layers) if (!fs.existsSync(path.join(folder, layer))) refuse(`${folder} has no folder ${layer}.`);
  return { folder, layers };
}

function cell({ medianMs, peakMb }: Measurement, showsMemory: boolean): string {
  const memory = showsMemory && peakMb !== undefined ? `, ${Math.round(peakMb)} MB` : '';
  return `${(medianMs / 1000).toFixed(medianMs < 1000 ? 3 : 2)} s${memory}`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cyclic: { type: 'string' },
    other: { type: 'string', multiple: true, default: [] },
    only: { type: 'string' },
    runs: { type: 'string', default: '11' },
  },
});
const names = values.only?.split(',') ?? Object.keys(JOBS);
const jobs = names.map((name) => JOBS[name] ?? refuse(`There is no job "${name}".`));
if (positionals.length !== 1) refuse('Name one app.');
if (!(Number(values.runs) >= 1)) refuse('--runs takes a number, at least 1.');
if (parseInt(process.versions.node) < 24) refuse('The benchmark is for Node 24 or later.');
const checkouts = {
  app: checkoutFrom(positionals[0] as string),
  cyclic: values.cyclic === undefined ? undefined : checkoutFrom(values.cyclic),
  others: values.other.map(checkoutFrom),
};

installPeers();
print('| Job | Ours | Against | Its time | Ratio |\n|---|---|---|---|---|');
const remarks = [`Node ${process.versions.node}; ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}.`];
for (const job of jobs) {
  const workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-bench-')));
  try {
    const { rows, notes } = job({ ...checkouts, workspace });
    const results = measure([...new Set(rows.flatMap(({ ours, against }) => [ours, against]))], Number(values.runs));
    for (const { job: name, ours, against, weight = 1 } of rows) {
      const [own, theirs] = [results.get(ours), results.get(against)] as [Measurement, Measurement];
      const ratio = ((weight * own.medianMs) / theirs.medianMs).toFixed(2);
      // The memory of a linter's process says nothing of one rule in it.
      const [ownCell, theirCell] = [own, theirs].map((each) => cell(each, !ours.reportedMs));
      print(`| ${name} | ${ownCell} | ${against.name} | ${theirCell} | ${ratio} |`);
    }
    remarks.push(...(notes?.() ?? []));
  } finally {
    fs.rmSync(workspace, { recursive: true, force: true });
  }
}
print(`\n${remarks.join(' ')}`);
