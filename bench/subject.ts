import fs from 'node:fs';
import path from 'node:path';
import { openProject } from '../packages/catalog/index.js';
import { git, type ConfigInput, type Project } from '../packages/engine/index.js';

export const CONFIG = 'harness-verify.config.json';

/** Sources to measure on, with one folder for each layer. */
export interface Checkout {
  folder: string;
  /** Lowest first. */
  layers: readonly string[];
}

/** A copy of a checkout, with a config. */
export interface Subject {
  name: string;
  root: string;
  layers: readonly string[];
  project: Project;
}

export function layerName(level: number): string {
  return `layer${level}`;
}

export function configOf(layers: readonly string[]): ConfigInput {
  return { layers: layers.map((folder, level) => ({ name: layerName(level), files: [`${folder}/**`] })) };
}

export function writeJson(root: string, name: string, value: unknown): string {
  fs.writeFileSync(path.join(root, name), JSON.stringify(value, null, 2));
  return name;
}

/** Copies a checkout into the workspace, so that nothing is written to it. Nothing in it is installed or run. */
export function copySubject({ folder, layers }: Checkout, workspace: string, settings: ConfigInput = {}): Subject {
  const root = fs.mkdtempSync(path.join(workspace, 'subject-'));
  const isLeftOut = (file: string): boolean =>
    /(?:^|[/\\])(?:node_modules|\.git|\.harness-verify[^/\\]*|harness-verify\.config\.\w+)$/.test(
      path.relative(folder, file),
    );
  fs.cpSync(folder, root, { recursive: true, filter: (file) => !isLeftOut(file) });
  writeJson(root, CONFIG, { ...configOf(layers), ...settings });
  return { name: path.basename(folder), root, layers, project: openProject({ root, cache: false }) };
}

export function commitAll({ root }: Subject): void {
  const settings = ['user.name=bench', 'user.email=bench@example.invalid', 'gc.auto=0', 'commit.gpgSign=false'];
  for (const args of [['init'], ['add', '-A'], ['commit', '--no-verify', '-m', 'Sources']])
    git(root, [...settings.flatMap((each) => ['-c', each]), ...args]);
}

/** The size of the files whose imports are read. */
export function megabytesOf({ root, project }: Subject): number {
  return project.sources().reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0) / 1e6;
}

export function describeSubject(subject: Subject): string {
  const files = subject.project.sources().length.toLocaleString('en');
  return `${subject.name}: ${files} source files, ${megabytesOf(subject).toFixed(1)} MB.`;
}

/** The tsconfig with path aliases, for the peers that must be told. */
export function tsconfigOf({ layers, project }: Subject): string | undefined {
  return layers.flatMap((folder) => project.resolver.tsconfigs.around(folder)).find(({ paths }) => paths.size > 0)
    ?.file;
}
