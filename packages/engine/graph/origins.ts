import { groupBy, remember, unique } from '../collections.js';
import type { Export } from '../language/exports.js';
import type { Import } from '../language/imports.js';
import type { Project } from '../model.js';
import { ask, defineQuestion } from '../project/question.js';

/** Where an exported name is declared. */
export interface NameOrigin {
  file: string;
  /** The name in that file; "*" when it stands for the whole module. */
  name: string;
  /** Undefined when the file's exports cannot be read, as with an asset or generated code. */
  declaration: Export | undefined;
  /** The re-exports that lead there. */
  hops: Import[];
  /** Declared as a type, or passed on as one. */
  typeOnly: boolean;
}

interface Step {
  file: string;
  name: string;
  typeOnly: boolean;
  via?: { hop: Import; before: Step };
}

const exportsByName = (): Map<string, Map<string, Export[]>> => new Map();
const knownOrigins = (): Map<string, NameOrigin | undefined> => new Map();
const importsByStart = (): Map<string, Map<number, Import>> => new Map();

export function exportsNamed(project: Project, file: string, name: string): readonly Export[] {
  const byName = remember(project.memo(exportsByName), file, () => groupBy(project.exports(file), (each) => each.name));
  return byName.get(name) ?? [];
}

/** Of the several files that one site may lead to, the first. */
export function importBehind(project: Project, file: string, { from }: Export): Import | undefined {
  const index = (): Map<number, Import> =>
    new Map(
      project
        .writtenImports(file)
        .toReversed()
        .map((each) => [each.start, each]),
    );
  return from && remember(project.memo(importsByStart), file, index).get(from.site);
}

function isReExport({ kind }: Import): boolean {
  return kind === 'export';
}

/** Whether a file's text shows, without a parse, that it neither exports a name nor passes any on. */
function cannotExport(project: Project, file: string, name: string): boolean {
  const fact = project.catalog.languages.of(file)?.exports;
  if (!fact || project.facts.isAtHand(fact, file)) return false;
  const { imports, mayForward } = project.graph.node(file);
  if (mayForward || imports.some(isReExport)) return false;
  const text = project.text(file) ?? '';
  return !text.includes(name) && !text.includes('\\u');
}

/** Until a barrel has been searched this often, parsing all the files behind it would be a waste. */
const SEARCHES_BEFORE_INDEX = 24;
const barrelIndexes = (): Map<string, number | Map<string, Export[]>> => new Map();

/** For each name, the `export *` entries whose file exports it. Under "*" are those that may lead to any name. */
function indexOf(project: Project, file: string, stars: readonly Export[]): Map<string, Export[]> {
  const index = new Map<string, Export[]>();
  for (const entry of stars) {
    const { target, clause } = importBehind(project, file, entry) ?? {};
    const names = target === undefined ? [] : clause === '*' ? project.exports(target).map(({ name }) => name) : ['*'];
    for (const name of names.includes('*') ? ['*'] : new Set(names)) remember(index, name, () => []).push(entry);
  }
  return index;
}

/** Those of a barrel's `export *` entries that can lead to a name, in their order. */
function starsToFollow(project: Project, file: string, name: string, stars: readonly Export[]): readonly Export[] {
  if (stars.length < 2) return stars;
  const indexes = project.memo(barrelIndexes);
  let index = indexes.get(file) ?? 0;
  if (typeof index === 'number')
    indexes.set(file, (index = index < SEARCHES_BEFORE_INDEX ? index + 1 : indexOf(project, file, stars)));
  if (typeof index === 'number') return stars;
  const [exact, open = []] = [index.get(name), index.get('*')];
  return exact ? [...exact, ...open].sort((a, b) => a.start - b.start) : open;
}

/** Follows re-exports to the file that declares a name. Undefined when none of the project does. */
export function originOf(project: Project, file: string, name: string): NameOrigin | undefined {
  return remember(project.memo(knownOrigins), `${file}\0${name}`, () =>
    search(project, { file, name, typeOnly: false }),
  );
}

function search(project: Project, start: Step): NameOrigin | undefined {
  const pending = [start];
  const seen = new Set<string>();
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { file, name } = step;
    if (seen.size === seen.add(`${file}\0${name}`).size) continue;
    if (step.via?.hop.clause === '*' && cannotExport(project, file, name)) continue;
    const exact = name === '*' ? [] : exportsNamed(project, file, name);
    const own = exact.find((each) => !each.typeOnly) ?? exact[0];
    if (own && !own.from) return toOrigin(step, own);
    const stars = own || name === 'default' ? [] : exportsNamed(project, file, '*');
    // A name that a re-export asks for by name comes from there, even where the exports cannot be read.
    const isNamedHere = step.via !== undefined && step.via.hop.clause !== '*';
    if (name === '*' || (!own && stars.length === 0 && isNamedHere)) return toOrigin(step, undefined);
    for (const entry of own ? [own] : starsToFollow(project, file, name, stars).toReversed()) {
      const hop = importBehind(project, file, entry);
      if (hop?.target === undefined) continue;
      const next = own?.from?.name ?? name;
      pending.push({
        file: hop.target,
        name: next,
        typeOnly: step.typeOnly || entry.typeOnly,
        via: { hop, before: step },
      });
    }
  }
  return undefined;
}

function toOrigin(last: Step, declaration: Export | undefined): NameOrigin {
  const hops: Import[] = [];
  for (let step = last; step.via; step = step.via.before) hops.push(step.via.hop);
  const typeOnly = last.typeOnly || declaration?.typeOnly === true;
  return { file: last.file, name: last.name, declaration, hops: hops.reverse(), typeOnly };
}

/** Every name that a file exports, those of `export *` included. */
export function exportedNames(project: Project, file: string): string[] {
  const names = new Set<string>();
  const files = new Set([file]);
  for (const each of files) {
    for (const entry of project.exports(each)) {
      const target = entry.name === '*' ? importBehind(project, each, entry)?.target : undefined;
      if (target !== undefined) files.add(target);
      else if (entry.name !== '*' && (each === file || entry.name !== 'default')) names.add(entry.name);
    }
  }
  return [...names];
}

/** The files whose names a file passes on. Most files are answered without a parse. */
export function forwardedFiles(project: Project, file: string): string[] {
  return ask(project, forwardedQuestion, file);
}

const forwardedQuestion = defineQuestion({ id: '/forwarded', answer: findForwarded });

function findForwarded(project: Project, file: string): string[] {
  const { imports, mayForward } = project.graph.node(file);
  if (!mayForward && !imports.some(isReExport)) return [];
  const sources = mayForward
    ? project.exports(file).map((entry) => importBehind(project, file, entry))
    : imports.filter(isReExport);
  return unique(sources.flatMap((each) => each?.target ?? []));
}
