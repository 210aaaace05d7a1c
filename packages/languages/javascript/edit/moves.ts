import {
  changesOfEdits,
  childPath,
  folderOf,
  isRelative,
  joinPath,
  relativePath,
  replace,
  unique,
  type Edit,
  type Import,
  type MoveEdit,
  type Project,
  type TextEdit,
} from '../../../engine/index.js';
import { isScript, withoutScriptExtension } from '../file-kinds.js';
import { importsFact } from '../syntax/imports-fact.js';
import { mentionsOf, moduleMentions } from './module-mentions.js';
import { asRelative, respecify, specifierFor } from './specifiers.js';

/** Old path to new. */
type Moves = ReadonlyMap<string, string>;

/** A file's imports, one for each place: a glob or a module with platform variants leads to several files. */
export function importSites(project: Project, file: string): Import[] {
  return project.writtenImports(file).filter(({ start }, at, all) => all[at - 1]?.start !== start);
}

/** The edits that move files and keep every import of them, and in them, leading where it did. */
export function moveEdits(project: Project, moves: Moves): Edit[] {
  const moving = [...moves].map(([file, to]): MoveEdit => ({ kind: 'move', file, to }));
  const users = [...moves.keys()].flatMap((path) => [
    ...project.importers(path),
    ...(project.isUnwritten(path) ? [] : mentionsOf(project, path)),
  ]);
  const files = unique([...moves.keys(), ...users.map(({ file }) => file)]).filter(isScript);
  const settings = settingsEdits(project, [...moves.keys(), ...files], moves);
  const after = project.withChange({ files: changesOfEdits(project, [...settings, ...moving]) }, { keepConfig: true });
  const placeOf = (path: string): string => moves.get(path) ?? path;
  const rewrites = files.flatMap((file) =>
    [...importSites(project, file), ...moduleMentions(project, file)].flatMap((imported, at, all): TextEdit[] => {
      // The platform variants of a file share one specifier.
      if (all[at - 1]?.start === imported.start) return [];
      const { resolution, kind, specifier } = imported;
      const old =
        imported.target ?? (resolution.to === 'missing' && specifier.startsWith('.') ? resolution.expected : undefined);
      if (old === undefined || kind === 'glob' || (!moves.has(file) && !moves.has(old))) return [];
      const like = kind === 'url' || kind === 'reference' ? asRelative(specifier) : specifier;
      const now = after.resolver.resolve(placeOf(file), like, kind === 'require');
      const isExact = now.to !== 'file' || !now.wrongCase;
      if (isExact && ('target' in now ? now.target : 'expected' in now ? now.expected : undefined) === placeOf(old))
        return [];
      return [respecify(project, file, imported, specifierFor(after, placeOf(file), placeOf(old), like))];
    }),
  );
  return [...rewrites, ...moving.flatMap((move) => globEdits(project, move, moves)), ...settings, ...moving];
}

/** Keeps the relative globs of a moved file on their folder, unless the files that they match go along. */
function globEdits(project: Project, { file, to }: MoveEdit, moves: Moves): TextEdit[] {
  const globs = project.writtenImports(file).filter(({ kind }) => kind === 'glob');
  const sites = globs.length > 0 ? (project.fact(importsFact, file)?.sites ?? []) : [];
  return sites.flatMap(({ kind, specifier, start }) => {
    const fixed = kind === 'glob' && isRelative(specifier) ? /^[^*?{[]*\//.exec(specifier)?.[0] : undefined;
    const goAlong = globs.every((each) => each.start !== start || moves.has(each.target ?? ''));
    if (fixed === undefined || goAlong) return [];
    const folder = relativePath(folderOf(to), joinPath(folderOf(file), fixed));
    const text = folder === '' ? './' : `${asRelative(folder)}/`;
    return text === fixed ? [] : [replace(file, { start: start + 1, end: start + 1 + fixed.length }, text)];
  });
}

/** Follows moved files in the package.json and tsconfig entries that name them, so that names and aliases still hold. */
function settingsEdits(project: Project, files: readonly string[], moves: Moves): TextEdit[] {
  const { manifests, tsconfigs } = project.resolver;
  const bases = new Map<string, string[]>();
  for (const file of files) {
    const folder = manifests.nearest(folderOf(file))?.folder;
    if (folder !== undefined) bases.set(childPath(folder, 'package.json'), [folder]);
    for (const config of tsconfigs.of(file))
      bases.set(config.file, [folderOf(config.file), config.baseUrl ?? folderOf(config.file)]);
  }
  const bareMoves = new Map([...moves].map(([from, to]) => [withoutScriptExtension(from), withoutScriptExtension(to)]));
  return [...bases].flatMap(([settings, folders]) =>
    [
      ...(project.has(settings) ? (project.text(settings) ?? '') : '').matchAll(/"((?:[^"\\\n]|\\.)*)"(\s*:)?/g),
    ].flatMap(({ 1: written = '', 2: colon, index }) => {
      const movedTo = (base: string): string | undefined =>
        moves.get(joinPath(base, written)) ??
        (written.includes('/') ? bareMoves.get(joinPath(base, written)) : undefined);
      const base = colon === undefined ? folders.find((each) => movedTo(each) !== undefined) : undefined;
      if (base === undefined) return [];
      const path = relativePath(base, movedTo(base) as string);
      const range = { start: index + 1, end: index + 1 + written.length };
      return [replace(settings, range, isRelative(written) ? asRelative(path) : path)];
    }),
  );
}
