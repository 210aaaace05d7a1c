import fs from 'node:fs';
import path from 'node:path';
import { loadsEagerly, type Project } from '../packages/engine/index.js';
import type { Subject } from './subject.js';

export interface Target {
  file: string;
  /** How many files it loads, itself included. */
  reach: number;
}

function reachOf(project: Project, start: string): Set<string> {
  const reached = new Set([start]);
  for (const file of reached)
    for (const each of project.imports(file)) if (loadsEagerly(each)) reached.add(each.target as string);
  return reached;
}

/** The files of a layer that import something and are no tests. `level` counts from the top, as in `at`. */
function filesOf({ project, layers }: Subject, level: number): string[] {
  const files = project
    .files(layers.at(level))
    .filter((file) => project.imports(file).length > 0 && !project.layout.isTest(file));
  if (files.length === 0) throw new Error(`${layers.at(level)} has no file with imports.`);
  return files;
}

/** The file of median size in the top layer. */
export function typicalFile(subject: Subject): string {
  const sizeOf = (file: string): number => subject.project.text(file)?.length ?? 0;
  const files = filesOf(subject, -1).sort((a, b) => sizeOf(a) - sizeOf(b));
  return files[files.length >> 1] as string;
}

/** Edits of a JavaScript or TypeScript subject. Each one undoes the one before, so that one file differs at a time. */
export class Edits {
  /** Files that the edited one may import: that of median reach in the top layer, and that at the 90th percentile. */
  readonly targets: readonly Target[];
  readonly file: string;
  private readonly lowerFile: string;
  private undo: (() => void) | undefined;
  private count = 0;

  constructor(private readonly subject: Subject) {
    const { project } = subject;
    const byReach = filesOf(subject, -1)
      .map((file) => ({ file, reach: reachOf(project, file).size }))
      .sort((a, b) => a.reach - b.reach);
    this.targets = [0.5, 0.9].flatMap((share) => byReach[Math.floor(byReach.length * share)] ?? []);
    const behind = new Set(this.targets.flatMap(({ file }) => [...reachOf(project, file)]));
    const edited = byReach.slice(byReach.length >> 1).find(({ file }) => !behind.has(file));
    if (!edited) throw new Error('The top layer has too few files.');
    this.file = edited.file;
    this.lowerFile = filesOf(subject, -2)[0] as string;
  }

  textWithImport(file: string, target: string): string {
    const specifier = `./${path.posix.relative(path.posix.dirname(file), target)}`;
    return `import '${specifier}';\n${this.subject.project.text(file)}`;
  }

  readonly body = (): void => this.write(this.file, this.subject.project.text(this.file) ?? '');

  readonly legalImport = (): void => this.write(this.file, this.textWithImport(this.file, this.nextTarget()));

  readonly violation = (): void => this.write(this.lowerFile, this.textWithImport(this.lowerFile, this.nextTarget()));

  readonly newFile = (): void => {
    const file = path.posix.join(path.posix.dirname(this.file), `added-${++this.count}.ts`);
    fs.writeFileSync(path.join(this.subject.root, file), 'export {};\n');
  };

  /** They take turns, so that no run meets the import that the run before it has stored. */
  private nextTarget(): string {
    return this.targets[this.count % this.targets.length]?.file ?? '';
  }

  private write(file: string, text: string): void {
    this.undo?.();
    const location = path.join(this.subject.root, file);
    const saved = fs.readFileSync(location);
    this.undo = () => fs.writeFileSync(location, saved);
    fs.writeFileSync(location, `${text}\nvoid ${++this.count};\n`);
  }
}
