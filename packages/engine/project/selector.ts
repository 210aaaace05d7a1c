import type { Import } from '../language/imports.js';
import type { Project } from '../model.js';
import { fillCaptures } from '../paths/captures.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { folderOf } from '../paths/paths.js';
import { matchesPackage } from './packages.js';
import { tagPatternOf } from './tags.js';
import { isBuiltin } from 'node:module';

type Test = (path: string) => boolean;

/** A selection by layer names, globs, "tag:…", the word "tests" and package names. A "!" entry excludes. */
export class Selector {
  private readonly includes: Test[];
  private readonly excludes: Test[];
  private readonly packages: { wanted: string[]; unwanted: string[] };

  constructor(project: Project, entries: readonly string[]) {
    const wanted = entries.filter((entry) => !isExclusion(entry));
    const unwanted = entries.filter(isExclusion).map((entry) => entry.slice(1));
    this.includes = (wanted.length > 0 ? wanted : ['**']).map((entry) => fileTest(project, entry));
    this.excludes = unwanted.map((entry) => fileTest(project, entry));
    this.packages = { wanted: wanted.filter((entry) => mayNamePackage(project, entry)), unwanted };
  }

  hasFile(path: string): boolean {
    return this.includes.some((test) => test(path)) && !this.excludes.some((test) => test(path));
  }

  /** Whether an import leads to a selected file or package. */
  hasTargetOf(imported: Import): boolean {
    if (imported.target !== undefined && this.hasFile(imported.target)) return true;
    const { wanted, unwanted } = this.packages;
    return (
      wanted.some((name) => matchesPackage(name, imported)) && !unwanted.some((name) => matchesPackage(name, imported))
    );
  }
}

function fileTest({ layout }: Project, entry: string): Test {
  const layer = layout.layerNamed(entry);
  if (layer) return (path) => layout.layerOf(path) === layer;
  if (entry === 'tests') return (path) => layout.isTest(path);
  const tag = tagPatternOf(entry);
  if (tag !== undefined) return (path) => layout.tags?.has(folderOf(path), tag) ?? false;
  const globs = new GlobSet([fillCaptures(entry)]);
  return (path) => globs.matches(path);
}

/** A name that is no layer and does not start at a folder of the project. */
export function mayNamePackage({ layout, view }: Project, entry: string): boolean {
  if (layout.layerNamed(entry) || entry === 'tests' || /^(?:[.*{/<]|tag:)/.test(entry)) return false;
  return (
    entry.startsWith('node:') || (isBuiltin(entry) && !entry.includes('*')) || !view.kind(entry.split(/[/\\]/)[0] ?? '')
  );
}
