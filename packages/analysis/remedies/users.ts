import { importedNames, originOf, remember, unique, type Import, type Project } from '../../engine/index.js';
import { isIndex, namesTaken } from '../../languages/index.js';
import { statementsOf } from './excerpts.js';
import { importsInReach, seesAll } from './nearby.js';
import type { Wanted } from './wanted.js';

function importsOfNames(project: Project, file: string, throughIndexes: boolean): Import[] {
  const direct = importsInReach(project, file);
  const barrels = direct.filter((each) => throughIndexes && each.kind === 'export' && isIndex(each.file));
  return [...direct, ...barrels.flatMap((each) => importsInReach(project, each.file))];
}

/** The other files that take one of some names from a file, also by way of an index. */
export function usersOf(project: Project, { file, names }: Wanted, except: string): string[] {
  const takesOne = (each: Import): boolean =>
    names.length === 0 ||
    namesTaken(project, each).some((name) =>
      names.includes(originOf(project, each.target ?? file, name.imported)?.name ?? name.imported),
    );
  const all = importsOfNames(project, file, names.length > 0);
  return unique(
    all.filter((each) => each.kind !== 'export' && each.file !== except && takesOne(each)).map((each) => each.file),
  );
}

const knownOutOfReach = (): Map<string, string[]> => new Map();

/** Some names with the others of their file and kind that the layers keep from an importer, so that one new file takes all. */
export function withOthersOutOfReach(project: Project, wanted: Wanted): Wanted {
  const { layout } = project;
  const { file, names } = wanted;
  const own = layout.layerOf(file);
  if (!own || names.length === 0 || !seesAll(project)) return wanted;
  const kindOf = (name: string): string | undefined =>
    statementsOf(project, file).find((each) => each.names.includes(name))?.kind;
  const outOfReach = remember(project.memo(knownOutOfReach), file, () =>
    importsOfNames(project, file, true)
      .filter((each) => !layout.mayImport(layout.layerOf(each.file) ?? own, own, each.typeOnly))
      .flatMap((each) => importedNames(each).map(({ imported }) => originOf(project, each.target ?? file, imported)))
      .flatMap((origin) => (origin?.file === file ? [origin.name] : [])),
  );
  const others = outOfReach.filter((name) => !names.includes(name) && names.map(kindOf).includes(kindOf(name)));
  return others.length > 0 ? { file, names: unique([...names, ...others]).sort() } : wanted;
}
