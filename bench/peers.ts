import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { openProject } from '../packages/catalog/index.js';
import { checkProject } from '../packages/engine/index.js';
import { run, type Contender } from './measure.js';
import { configOf, layerName, tsconfigOf, writeJson, type Subject } from './subject.js';

const FOLDER = path.resolve('bench/peers');
const MODULES = path.join(FOLDER, 'node_modules');

export function installPeers(): void {
  if (fs.existsSync(path.join(MODULES, 'rev-dep'))) return;
  const flags = ['--ignore-scripts', '--no-package-lock', '--no-bin-links', '--no-audit', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags], { cwd: FOLDER, stdio: ['ignore', 2, 2] });
}

/** Says whether a peer reported what we did. A time means little if either did less. */
export function agreement(peer: string, own: readonly string[], theirs: readonly string[]): string {
  const [ours, others] = [new Set(own), new Set(theirs)];
  const lacking = [...ours].filter((each) => !others.has(each));
  const extra = [...others].filter((each) => !ours.has(each));
  if (lacking.length + extra.length === 0) return `${peer} reports the same ${ours.size} layer violations.`;
  return `${peer} DIFFERS: of our ${ours.size} layer violations it lacks ${lacking.length}, and it has ${extra.length} more, such as ${[...extra, ...lacking][0]}.`;
}

/** The program itself, without the Node wrapper that its npm package would start first. */
function revDepProgram(): string {
  const scope = path.join(MODULES, '@rev-dep');
  return path.join(scope, fs.readdirSync(scope)[0] ?? '', 'bin/rev-dep');
}

/** Layers, run-time cycles and unresolved imports. */
export function revDep({ root, layers }: Subject): Contender {
  const globs = layers.map((folder) => `${folder}/**`);
  const checks = {
    moduleBoundaries: globs
      .slice(0, -1)
      .map((pattern, level) => ({ name: layerName(level), pattern, deny: globs.slice(level + 1) })),
    circularImportsDetection: { enabled: true, ignoreTypeImports: true },
    unresolvedImportsDetection: { enabled: true },
  };
  writeJson(root, 'rev-dep.config.json', { configVersion: '1.0', rules: [{ path: '.', ...checks }] });
  return { name: 'rev-dep', command: [revDepProgram(), 'config', 'run'], cwd: root, exits: [0, 1] };
}

/** rev-dep holds tests to the layers, so for this comparison we do too. */
export function agreementWithRevDep(subject: Subject): string {
  const issues = v.optional(v.array(v.object({ filePath: v.string(), importPath: v.string() })), []);
  const report = v.object({
    rules: v.array(v.object({ checks: v.object({ moduleBoundaries: v.object({ issues }) }) })),
  });
  const tool = revDep(subject);
  const { stdout } = run({ ...tool, command: [...tool.command, '--format', 'json', '--list-all-issues'] });
  const theirs = v.parse(report, JSON.parse(stdout)).rules.flatMap(({ checks }) => checks.moduleBoundaries.issues);
  const project = openProject({ root: subject.root, settings: { ...configOf(subject.layers), tests: [] } });
  const { violations } = checkProject(project, { rules: ['layer-imports'] });
  return agreement(
    `On ${subject.name}, rev-dep`,
    violations.filter(({ rule }) => rule === 'layer-imports').map(({ file, target }) => `${file} -> ${target}`),
    theirs.map(({ filePath, importPath }) => `${filePath} -> ${importPath}`),
  );
}

/** One layer rule inside ESLint. `places` holds what its last run reported. */
export function eslintRule(subject: Subject, plugin: 'harness' | 'boundaries'): Contender & { places: string[] } {
  const result = v.object({ ms: v.number(), places: v.array(v.string()) });
  const script = path.join(FOLDER, 'eslint-rule-time.mjs');
  const places: string[] = [];
  return {
    name: `eslint-plugin-${plugin}`,
    command: [process.execPath, script, plugin, tsconfigOf(subject) ?? '', ...subject.layers],
    cwd: subject.root,
    exits: [0],
    runs: 2,
    places,
    reportedMs(stdout) {
      const reported = v.parse(result, JSON.parse(stdout));
      places.splice(0, Infinity, ...reported.places);
      return reported.ms;
    },
  };
}
