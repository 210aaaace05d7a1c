import nodePath from 'node:path';
import { unique } from '../collections.js';
import type { Layer } from '../config/config.js';
import { UserError } from '../errors.js';
import type { Project } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { GlobSet } from '../paths/glob-set.js';
import { folderOf, isOutside, toProjectPath } from '../paths/paths.js';
import { nearest, shortList } from '../text/wording.js';
import { realLocation } from '../view/write.js';

/**
 * The project path for one that a person wrote, with links followed. It is relative to the root; one that exists
 * only when read from the working folder is read from there.
 */
export function projectPathOf({ root, view }: Project, written: string, cwd: string = root): string {
  const real = (base: string): string => {
    const path = toProjectPath(root, nodePath.resolve(base, written.replaceAll('\\', '/')));
    const followed = toProjectPath(root, realLocation(nodePath.resolve(root, path)));
    return isOutside(followed) ? path : followed;
  };
  if (/^[a-z]:[/\\]/i.test(written)) return toProjectPath(root, written);
  const fromRoot = real(root);
  const fromCwd = cwd === root ? fromRoot : real(cwd);
  const isRooted = !isOutside(fromRoot) && view.kind(fromRoot) !== undefined && !/^\.\/?$/.test(written);
  return isRooted || view.kind(fromCwd) === undefined || isOutside(fromCwd) ? fromRoot : fromCwd;
}

/** The project's files for some files, folders or globs. Throws a `UserError` for one that names nothing. */
export function selectFiles(project: Project, paths: readonly string[], cwd?: string): string[] {
  const files = paths.flatMap((written) => {
    const path = projectPathOf(project, written, cwd);
    if (isOutside(path)) throw new UserError(`${written} is outside the project at ${project.root}.`);
    const kind = project.view.kind(path);
    if (kind) return kind === 'folder' ? project.files(path) : project.has(path) ? [path] : [];
    const globs = new GlobSet([path]);
    const matched = project.files().filter((file) => globs.matches(file));
    if (matched.length > 0) return matched;
    const meant = nearest(path, [...project.files(), ...new Set(project.files().map(folderOf))]);
    throw new UserError(`${written} does not exist.${meant === undefined ? '' : ` Did you mean ${meant}?`}`);
  });
  if (files.length === 0)
    throw new UserError(`Nothing to check: ${paths.join(', ')} holds no file that is not ignored.`);
  assertLayersApply(project, files);
  return unique(files).sort();
}

/** A new project: it has a config, and no code yet but its tools' settings. Nothing may be hidden by `ignore`. */
export function awaitsSources(project: Project): boolean {
  const { file, ignore } = project.config;
  const isSource = (path: string): boolean => isCode(path) && !/^\.|^[^/]+\.config\.\w+$/.test(path);
  return file !== undefined && ignore.length === 0 && !project.files().some(isSource);
}

/** Throws a `UserError` when a whole check would check nothing, and so could only pass. */
export function assertSomethingToCheck(project: Project): void {
  const { layers, assumed } = project.config;
  if (awaitsSources(project)) return;
  if (layers.length === 0 || project.files().length === 0) {
    if (!project.files().some(isCode)) throw new UserError(`Nothing to check: ${project.root} has no source file.`);
    return;
  }
  if (project.files().some((file) => project.layout.layerOf(file) && (assumed === undefined || isCode(file)))) return;
  // A preset has too many spellings of each layer to read.
  const shown = ({ files, ownPatterns }: Layer): string => shortList(files, ownPatterns.length > 0 ? Infinity : 1);
  const patterns = layers.map((layer) => `  ${layer.name}: ${shown(layer)}`).join('\n');
  const context =
    assumed === undefined
      ? 'No layer matches'
      : `There is no config, so ${assumed} was assumed, but none of its layers matches`;
  const next =
    assumed === undefined
      ? 'Patterns are relative to that folder.'
      : 'Run `harness-verify init` to write a config that fits.';
  throw new UserError(`${context} any file in ${project.root}:\n${patterns}\n${next}`);
}

/** The same for a check of some files. It looks further only when none of them is in a layer. */
export function assertLayersApply(project: Project, files: readonly string[]): void {
  const code = files.filter((file) => isCode(file) && project.has(file));
  const mayBeBlind =
    project.config.layers.length > 0 && code.length > 0 && !code.some((file) => project.layout.matchOf(file));
  if (mayBeBlind) assertSomethingToCheck(project);
}
