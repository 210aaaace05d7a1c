import {
  globMistake,
  isExclusion,
  mayNamePackage,
  Selector,
  suggestion,
  toArray,
  UserError,
  type Project,
} from '../../engine/index.js';
import type { ProjectOptions } from '../check.js';
import { currentProject } from '../current-project.js';

/** Layer names, globs, folders and the word "tests". An entry that starts with "!" excludes. */
export type Selection = string | readonly string[];

/** Some source files of a project, as the subject of a matcher. */
export interface SelectedFiles {
  /** What was asked for, as failures name it. */
  readonly entries: readonly string[];
  /** Sorted project paths. Never empty. */
  readonly paths: readonly string[];
}

const projects = new WeakMap<object, Project>();

function entriesOf(selection: Selection): string[] {
  const entries = toArray(selection);
  if (entries.length === 0 || entries.some((entry) => typeof entry !== 'string' || entry === ''))
    throw new UserError('A selection is a layer name or a glob, or a list of them.');
  for (const entry of entries) {
    const problem = globMistake(entry.replace(/^!/, ''));
    if (problem !== undefined) throw new UserError(`"${entry}": ${problem}`);
  }
  return entries;
}

function nothingMatches(project: Project, entry: string, advice = ''): UserError {
  if (project.layout.layerNamed(entry))
    return new UserError(`The layer ${entry} has no source file in ${project.root}.`);
  const layers = project.config.layers.map(({ name }) => name);
  const hint = /[/*.]/.test(entry) ? '' : ` ${suggestion(entry, layers)}`;
  return new UserError(`"${entry}" is no layer, and matches no file in ${project.root}.${hint}${advice}`);
}

function matchesAny(project: Project, entry: string, paths: readonly string[]): boolean {
  const selector = new Selector(project, [entry]);
  return paths.some((path) => selector.hasFile(path));
}

/** Selects source files. Throws for an unknown layer or an entry that selects nothing, which any check would pass. */
export function files(selection: Selection, options?: ProjectOptions): SelectedFiles {
  const project = currentProject(options);
  const entries = entriesOf(selection);
  const empty = entries.find((entry) => !isExclusion(entry) && !matchesAny(project, entry, project.sources()));
  if (empty !== undefined) throw nothingMatches(project, empty);
  const selector = new Selector(project, entries);
  const selected = { entries, paths: project.sources().filter((path) => selector.hasFile(path)) };
  if (selected.paths.length === 0) throw new UserError(`${entries.join(', ')} leaves no file selected.`);
  projects.set(selected, project);
  return selected;
}

export function projectOf(subject: unknown): Project {
  const project = projects.get(subject as object);
  if (!project) throw new UserError('This matcher needs a selection of files, as in expect(files("ui")).');
  return project;
}

function isKnownPackage(project: Project, entry: string): boolean {
  if (!mayNamePackage(project, entry)) return false;
  if (/^(?:node:|@[^/]+\/\*)/.test(entry)) return true;
  const manifests = project.files().filter((path) => /(?:^|\/)package\.json$/.test(path));
  const selector = new Selector(project, [entry]);
  return (
    ['package.json', ...manifests].some((from) => {
      const resolution = project.resolver.resolve(from, entry);
      return resolution.to === 'builtin' || (resolution.to === 'package' && resolution.known);
    }) || project.sources().some((path) => project.imports(path).some((each) => selector.hasTargetOf(each)))
  );
}

/** The entries of what may not be imported. A misspelt one would never be imported, so it throws. */
export function targetEntries(project: Project, selection: Selection): string[] {
  return entriesOf(selection).map((entry) => {
    if (entry.startsWith('npm:')) return entry.slice('npm:'.length);
    if (isExclusion(entry) || project.layout.layerNamed(entry)) return entry;
    if (matchesAny(project, entry, project.files()) || isKnownPackage(project, entry)) return entry;
    const advice = mayNamePackage(project, entry) ? ` For a package that is not in use, write "npm:${entry}".` : '';
    throw nothingMatches(project, entry, advice);
  });
}
