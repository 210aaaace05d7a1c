import { folderOf, groupBy, nameOf, stemOf } from '../../../engine/index.js';
import { isDeclaration } from '../../../languages/index.js';
import { looseFilesPattern, patternFor } from '../patterns.js';
import { reachable, type Survey } from '../survey.js';
import type { Part } from './parts.js';
import { conventionalRank } from './roles.js';
import type { Unit } from './unit.js';

/** What the folders rest on, what both uses and serves them, and what only uses them. */
export const LOOSE_KINDS: readonly string[] = ['base', 'core', 'entry'];

const ENTRY_NAME = /^(?:index|main|app|server|cli|mod|bin|extension)$/i;
/** A config should not list more files than this by name. */
const MOST_LISTED = 8;

/** The files that lie beside a part's folders, and the imports within the part. */
interface Neighbourhood {
  loose: readonly string[];
  inFolders: readonly string[];
  importsOf(file: string): string[];
  importersOf(file: string): string[];
  isEntry(file: string): boolean;
  /** Whether another part rests on it. */
  isShared(file: string): boolean;
}

/** Units for the files that lie beside folders. One named for a role or for a folder goes with that name. */
export function looseUnits(
  survey: Survey,
  part: Part,
  files: ReadonlySet<string>,
  folderNames: ReadonlySet<string>,
): Unit[] {
  const around = neighbourhoodOf(survey, part, files);
  // In a crowd, "hooks.js" is just a file; only the names of the lowest roles still mean a layer.
  const highestRole = files.size > 2 * MOST_LISTED ? 0.3 : 0.9;
  const isNamed = (file: string): boolean =>
    !around.isEntry(file) &&
    !file.includes('.config.') &&
    (folderNames.has(stemOf(file)) ||
      ((conventionalRank(stemOf(file)) ?? 1) < highestRole && survey.importersOf(file).length > 0));
  const named = around.loose.filter(isNamed);
  const others = { ...around, loose: around.loose.filter((file) => !isNamed(file)) };
  const kindOf = around.inFolders.length < files.size / 2 ? flatKinds(others) : kindsAroundFolders(others, named);
  const entries = reachable(others.loose.filter(around.isEntry), around.importersOf);
  return [
    ...named.map((file) => ({
      name: stemOf(file),
      patterns: [patternFor(file)],
      rank: conventionalRank(stemOf(file)),
    })),
    ...[...groupBy(others.loose, folderOf)].flatMap(([folder, own]) =>
      unitsInFolder(folder, shortened(own, kindOf, entries)),
    ),
  ];
}

function neighbourhoodOf(survey: Survey, part: Part, loose: ReadonlySet<string>): Neighbourhood {
  const own = new Set(part.files);
  const importsOf = (file: string): string[] => survey.importsOf(file).filter((each) => own.has(each));
  const importersOf = (file: string): string[] =>
    survey.importersOf(file).filter((each) => own.has(each) && !isDeclaration(each));
  const { name, json } = survey.project.resolver.manifests.at(part.folder) ?? {};
  const isMain = (file: string): boolean => ENTRY_NAME.test(stemOf(file));
  const isNamesake = (file: string): boolean => stemOf(file) === name && String(json?.main).includes(nameOf(file));
  // A server.js among the helpers that the real entry imports is one of them.
  const looksLikeEntry = (file: string): boolean =>
    isMain(file) &&
    importsOf(file).length >=
      3 * importersOf(file).filter((each) => !isMain(each) || folderOf(each) !== folderOf(file)).length &&
    !(
      stemOf(file) !== 'index' &&
      importersOf(file).some((each) => folderOf(each) === part.folder && folderOf(file) !== part.folder)
    );
  const isEntry = (file: string): boolean => isNamesake(file) || looksLikeEntry(file);
  return {
    loose: [...loose],
    inFolders: part.files.filter((file) => !loose.has(file)),
    importsOf,
    importersOf,
    isEntry,
    isShared: (file) => !isEntry(file) && survey.importersOf(file).some((each) => !own.has(each)),
  };
}

function kindsAroundFolders(around: Neighbourhood, named: readonly string[]): (file: string) => string {
  const { loose, inFolders, importsOf, importersOf, isEntry, isShared } = around;
  const isLoose = new Set(loose);
  const users = [...inFolders, ...named, ...loose.filter(isShared)];
  const used = reachable(users, (file) => importsOf(file).filter((each) => isLoose.has(each) && !isEntry(each)));
  const using = reachable(inFolders, (file) => importersOf(file).filter((each) => isLoose.has(each)));
  return (file) => (!used.has(file) ? 'entry' : using.has(file) ? 'core' : 'base');
}

function flatKinds({
  loose,
  inFolders,
  importsOf,
  importersOf,
  isEntry,
  isShared,
}: Neighbourhood): (file: string) => string {
  const isPeer = new Set([...loose, ...inFolders]);
  return (file) => {
    if (isEntry(file) || (importersOf(file).length === 0 && !isShared(file))) return 'entry';
    return importsOf(file).some((each) => isPeer.has(each)) ? 'core' : 'base';
  };
}

/** Folds a kind that would need a long list of names into core. */
function shortened(
  files: readonly string[],
  kindOf: (file: string) => string,
  entries: ReadonlySet<string>,
): Map<string, string[]> {
  const isLong = (kind: string): boolean => files.filter((file) => kindOf(file) === kind).length > 1.5 * MOST_LISTED;
  const foldsBase = isLong('base') && isLong('core');
  const foldsEntry = isLong('entry') && (isLong('base') || isLong('core'));
  return groupBy(files, (file) => {
    const kind = kindOf(file);
    return (kind === 'base' && foldsBase) || (kind === 'entry' && foldsEntry && !entries.has(file)) ? 'core' : kind;
  });
}

function unitsInFolder(folder: string, byKind: ReadonlyMap<string, string[]>): Unit[] {
  // The largest kind takes the folder's pattern, and with it the files that are added later.
  const sizeOf = (kind: string): number => byKind.get(kind)?.length ?? 0;
  const [rest] = [...LOOSE_KINDS].reverse().sort((a, b) => sizeOf(b) - sizeOf(a));
  return [...byKind].map(([kind, files]) => ({
    name: kind === 'core' && /^(?:lib|app|server)$/.test(nameOf(folder)) ? nameOf(folder) : kind,
    patterns: kind === rest ? [looseFilesPattern(folder, files)] : files.map(patternFor),
    rank: kind === 'core' ? undefined : conventionalRank(kind),
  }));
}
