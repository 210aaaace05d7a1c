import { unique } from '../collections.js';
import type { Project } from '../project/project.js';
import { changesOfEdits, type Edit, type MoveEdit, type TextEdit } from './edits.js';
import { respecify, specifierFor } from './specifiers.js';

/** The edits that move files (old path to new) and keep every import of them, and in them, leading where it did. */
export function moveEdits(project: Project, moves: ReadonlyMap<string, string>): Edit[] {
  const moving = [...moves].map(([file, to]): MoveEdit => ({ kind: 'move', file, to }));
  const after = project.withChange({ files: changesOfEdits(project, moving) }, { keepConfig: true });
  const placeOf = (path: string): string => moves.get(path) ?? path;
  const importers = [...moves.keys()].flatMap((path) => project.importers(path).map(({ file }) => file));
  const rewrites = unique([...moves.keys(), ...importers]).flatMap((file) =>
    project.writtenImports(file).flatMap((imported): TextEdit[] => {
      const { resolution, kind, specifier } = imported;
      const old =
        imported.target ?? (resolution.to === 'missing' && specifier.startsWith('.') ? resolution.expected : undefined);
      if (old === undefined || kind === 'glob' || (!moves.has(file) && !moves.has(old))) return [];
      const now = after.resolver.resolve(placeOf(file), specifier, kind === 'require');
      if (('target' in now ? now.target : 'expected' in now ? now.expected : undefined) === placeOf(old)) return [];
      const like = kind === 'url' && !specifier.startsWith('.') ? `./${specifier}` : specifier;
      return [respecify(project, file, imported, specifierFor(after, placeOf(file), placeOf(old), like))];
    }),
  );
  return [...rewrites, ...moving];
}
