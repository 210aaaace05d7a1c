import {
  folderOf,
  forwardedFiles,
  importedNames,
  nameOf,
  originOf,
  packagePathOf,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isIndex, isScript } from '../../languages/index.js';
import { isDevelopmentCode } from '../code/file-roles.js';
import { mayImport } from '../code/import-edits.js';
import { wordsOf } from '../code/names.js';
import { callsOf, type Call } from './calls.js';
import { singular, subjectWords } from './file-names.js';
import { nearestFirst, sourcesInReach } from './nearby.js';
import { indexesAbove } from './other-entry.js';
import { usersOf } from './users.js';
import type { Wanted } from './wanted.js';
import { localsFor, scriptsOfLayers } from './wrappers.js';

/** A file that an importer may import, and that may import what the importer may not. */
export interface Gateway {
  file: string;
  /** The class or object that it exports, if its code is in one. */
  name: string | undefined;
  /** The names by which the importer takes it already. */
  locals: string[];
  /** What it takes of the target already. */
  uses: string[];
  calls: Call[];
}

export interface GatewaySearch {
  wanted: Wanted | undefined;
  /** Whether a file may make the import. */
  mayHave: (file: string) => boolean;
  /** The layers that are meant to stand between. Without any, a file's name must say that it serves others. */
  layers?: readonly Layer[];
  /** The importer is above its target, so a file between them is the way even where none exists yet. */
  isAbove?: boolean;
}

export const SERVES_OTHERS =
  /(?:^|[/._-])(?:services?|use-?cases?|stores?|hooks|composables|queries|mutations|actions|commands|facades?|managers?|interactors?|controllers|api)[/.]|(?:Service|UseCase|Store|Facade|Manager)\.|(?:^|\/)use[A-Z-][^/]*$/;
const MOST_READ = 6;

function usersOfPackage(project: Project, imported: Import): string[] {
  const name = packagePathOf(imported);
  return sourcesInReach(project, imported.file).filter((each) =>
    project.imports(each).some((other) => other.target === undefined && packagePathOf(other) === name),
  );
}

/** The names that a file gives to what an import is after, each with the exported one. */
export function namesFor(
  project: Project,
  file: string,
  imported: Import,
  wanted: Wanted | undefined,
): Map<string, string> {
  if (wanted)
    return new Map(
      [...localsFor(project, file, wanted)].filter(
        ([, name]) => wanted.names.length === 0 || name === '*' || wanted.names.includes(name),
      ),
    );
  const same = project
    .writtenImports(file)
    .filter((each) => each.target === undefined && packagePathOf(each) === packagePathOf(imported));
  return new Map(same.flatMap(importedNames).map((name) => [name.local, name.imported]));
}

/** The files that declare what a file imports, each with the names that it gives them. */
function declaringFiles(project: Project, file: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const each of project.writtenImports(file))
    for (const { imported, local } of each.kind === 'export' ? [] : importedNames(each)) {
      const origin = each.target === undefined ? undefined : originOf(project, each.target, imported);
      if (origin && origin.declaration?.kind !== 'type')
        found.set(origin.file, [...(found.get(origin.file) ?? []), local]);
    }
  return found;
}

function holderIn(project: Project, file: string): string | undefined {
  const values = project.exports(file).filter(({ typeOnly, from }) => !typeOnly && !from);
  const title = wordsOf(
    stemOf(file) +
      nameOf(file)
        .slice(stemOf(file).length)
        .replace(/\.\w+$/, ''),
  ).join('');
  const holder =
    values.find(({ kind }) => kind === 'class') ??
    values.find(({ kind, name, local }) => kind === 'variable' && (local ?? name).toLowerCase() === title);
  return holder && (holder.local ?? holder.name);
}

/** The files that could stand between, whatever they are about, and which of them use the target already. */
export function intermediaries(
  project: Project,
  imported: Import,
  { wanted, mayHave, layers = [] }: GatewaySearch,
): { all: string[]; users: string[] } {
  const { layout } = project;
  const { file } = imported;
  const users = wanted ? usersOf(project, wanted, file) : usersOfPackage(project, imported);
  const isReachable = (other: string): boolean =>
    mayImport(project, file, other) ||
    indexesAbove(project, other).some(
      (index) => mayImport(project, file, index) && forwardedFiles(project, index).includes(other),
    );
  const isPeer = (other: string): boolean =>
    !!wanted &&
    roleOf(other) !== undefined &&
    roleOf(other) === roleOf(wanted.file) &&
    layout.domainOf(other)?.folder === layout.domainOf(file)?.folder;
  // A function that is added to a file of server actions becomes an endpoint, which only a client needs.
  const isClient = hasDirective(project, file, 'use client');
  const fits = (other: string): boolean =>
    other !== file &&
    other !== wanted?.file &&
    isScript(other) &&
    !isIndex(other) &&
    !isComponentFile(other) &&
    !/(?:^|\/)[A-Z]\w*\.[jt]sx$/.test(other) &&
    !isDevelopmentCode(project, other) &&
    (layers.length > 0
      ? layers.includes(layout.layerOf(other) as Layer)
      : SERVES_OTHERS.test(other) && !isPeer(other)) &&
    !/[.-](?:module|dto|types?|constants|schema|entity|interface|listener|processor|guard)\.\w+$|\/(?:events?|listeners?|jobs?)\//.test(
      other,
    ) &&
    mayHave(other) &&
    isReachable(other) &&
    (isClient || !hasDirective(project, other, 'use server')) &&
    !project.imports(other).some(({ target }) => target === file);
  const around = layers.length > 0 && wanted ? scriptsOfLayers(project, layers, wanted.file) : [];
  const subject = wanted && subjectWords(wanted.file).join();
  const alike = around.filter((each) => subjectWords(each).join() === subject);
  const all = nearestFirst(file, unique([...declaringFiles(project, file).keys(), ...users, ...alike])).filter(fits);
  return { all, users: all.filter((each) => users.includes(each)) };
}

function hasDirective(project: Project, file: string, directive: string): boolean {
  return new RegExp(`^['"]${directive}['"]`, 'm').test(project.text(file)?.slice(0, 600) ?? '');
}

function roleOf(file: string): string | undefined {
  return /(?:repo|repository|dao|client)(?=\.\w+$)/i.exec(file)?.[0].toLowerCase();
}

/** The file that an import should go through. None is named unless the importer uses it already, or it is about the same thing. */
export function gatewayFor(
  project: Project,
  imported: Import,
  search: GatewaySearch,
  calls: readonly Call[],
): Gateway | undefined {
  const { file } = imported;
  const { wanted } = search;
  const { all, users } = intermediaries(project, imported, search);
  const taken = declaringFiles(project, file);
  // A client that everything uses has no subject, so the calls must give one: `prisma.user.find`, `get('/albums')`.
  const called = calls.flatMap(({ key }) =>
    wordsOf(/\('(.*)'\)/.exec(key)?.[1] ?? key.split('.').slice(1, -1).join(' ')).map(singular),
  );
  const theirs = wanted ? subjectWords(wanted.file) : [];
  const ours = [...subjectWords(file), ...wordsOf(nameOf(folderOf(file))).map(singular)];
  const rated = all.map((other) => {
    const words = subjectWords(other);
    const isAbout = (subject: readonly string[]): boolean =>
      words.length > 0 && words.every((word) => subject.includes(word));
    const [isUser, isTaken] = [users.includes(other), taken.has(other)];
    const topic =
      words.join() === theirs.join() || isAbout(called)
        ? 4
        : isAbout(theirs) || (theirs.length > 0 && theirs.every((word) => words.includes(word)))
          ? 2
          : 0;
    const isRelated =
      topic === 4 ||
      ((isUser || isTaken) && (topic > 0 || isAbout(ours))) ||
      (isUser && isTaken && called.length === 0);
    return {
      other,
      isUser,
      isRelated,
      merit: topic + 3 * Number(isUser) + 3 * Number(isTaken) + 1.5 * Number(isAbout(ours)),
    };
  });
  const read = rated
    .sort((a, b) => Number(b.isRelated) - Number(a.isRelated) || b.merit - a.merit)
    .slice(0, MOST_READ)
    .map((each) => {
      const own = each.isUser ? callsOf(project, each.other, namesFor(project, each.other, imported, wanted)) : [];
      const covered = calls.filter(({ key }) =>
        own.some(
          (call) =>
            call.key === key &&
            call.returnedFrom &&
            (each.isRelated || call.returnedFrom.arity !== undefined || key.includes('(')),
        ),
      );
      const share = covered.length / Math.max(calls.length, 1);
      return { ...each, own, merit: each.merit + 4 * share, isRelated: each.isRelated || share === 1 };
    });
  const [best] = read.filter(({ isRelated }) => isRelated).sort((a, b) => b.merit - a.merit);
  return (
    best && {
      file: best.other,
      name: holderIn(project, best.other),
      locals: taken.get(best.other) ?? [],
      uses: best.isUser ? [...namesFor(project, best.other, imported, wanted).keys()] : [],
      calls: best.own,
    }
  );
}
