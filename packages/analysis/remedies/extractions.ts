import {
  loadsEagerly,
  nameOf,
  originOf,
  remember,
  shortList,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isScript, namesTaken } from '../../languages/index.js';
import { isStyleSheet, namesNoFile } from './companions.js';
import { isDenied } from './denied-packages.js';
import {
  excerptOf,
  hasLoadEffects,
  importsOfExcerpt,
  isExportList,
  obstacleToLifting,
  offersValues,
  statementsOf,
  type Excerpt,
  type StatementSummary,
} from './excerpts.js';
import { fileNameFor } from './file-names.js';
import { forwardedLayers, suspectNames } from './forwarded-layers.js';
import { importsInReach } from './nearby.js';
import { DESCRIBING, type StatementKind } from './statement-kinds.js';
import type { Wanted } from './wanted.js';

/** Code that can move as one: a file, or some of its exports with what they rest on. */
export interface Movable {
  file: string;
  /** Undefined for the whole file. */
  names: readonly string[] | undefined;
  /** What a file that holds it would be called. */
  fileName: string;
  imports: readonly Import[];
  /** In characters. */
  size: number;
  holdsOnlyTypes: boolean;
  kinds: ReadonlySet<StatementKind>;
  statements: readonly StatementSummary[];
}

interface Part extends Movable {
  excerpt: Excerpt;
}

export function describeMovable({ file, names }: Movable): string {
  return names ? `${shortList(names)} from ${file}` : file;
}

/** What some statements of a file are. A component or hook is one with all that only serves it. */
function kindsOf(project: Project, file: string, statements: readonly StatementSummary[]): Set<StatementKind> {
  const exported = new Set(project.exports(file).map(({ name, local }) => local ?? name));
  const offered = statements.filter(({ names }) => names.some((name) => exported.has(name)));
  const isView = offered.some(({ kind }) => kind === 'component' || kind === 'hook') && !hasLoadEffects(project, file);
  const isGeneral =
    /(?:^|[/._-])(?:utils?|helpers?|decorators)(?:\.\w+$|\/[^/]+$)/i.test(file) ||
    /(?:Utils?|Helpers?)\.\w+$/.test(file) ||
    (offered.length > 0 && offered.every(({ names, kind }) => kind === 'type' || names.some(servesEveryLayer)));
  const kindOf = ({ kind, names }: StatementSummary): StatementKind =>
    isGeneral && names.length > 0 && (kind === 'function' || kind === 'other') ? 'utility' : kind;
  return new Set((isView ? offered : statements).map(kindOf));
}

export function isLogger(name: string): boolean {
  return /^(?:log|\w*logger(?:Factory)?)$/i.test(name);
}

/** Every layer needs these, so nobody passes them down. */
export function servesEveryLayer(name: string): boolean {
  return isLogger(name) || /^(?:env|environment(?:Service)?|cache|toast|i18n|eventBus)$/i.test(name);
}

/** Whether code only describes things or computes with its arguments, and so is bound to no layer. */
export function isPlainCode({ kinds }: Movable): boolean {
  return [...kinds].every((kind) => kind === 'helper' || DESCRIBING.includes(kind));
}

export function onlyDescribes({ kinds }: Movable): boolean {
  return [...kinds].every((kind) => DESCRIBING.includes(kind));
}

/** Undefined for all but scripts, whose importers alone can be rewritten. */
export function wholeFile(project: Project, file: string): Movable | undefined {
  if (!project.has(file) || !isScript(file)) return undefined;
  return {
    file,
    names: undefined,
    fileName: nameOf(file),
    imports: project.imports(file),
    get size() {
      return project.text(file)?.length ?? 0;
    },
    get statements() {
      return statementsOf(project, file).filter(({ names, runsOnLoad }) => names.length > 0 || runsOnLoad);
    },
    get kinds() {
      if (isComponentFile(file)) return new Set<StatementKind>(['component']);
      const own = this.statements;
      const isPlain = own.length > 0 && !project.exports(file).some(({ from }) => from);
      return isPlain ? kindsOf(project, file, own) : new Set<StatementKind>(['other']);
    },
    get holdsOnlyTypes() {
      return project.exports(file).length > 0 && project.exports(file).every(({ typeOnly }) => typeOnly);
    },
  };
}

function partOf(project: Project, { file, names }: Wanted, rises: boolean): Part | undefined {
  const excerpt = names.includes('default') ? undefined : excerptOf(project, file, names, rises);
  if (!excerpt || project.exports(file).every(({ name, local }) => leaves(excerpt, local ?? name))) return undefined;
  const { statements } = excerpt;
  return {
    file,
    names,
    excerpt,
    fileName: fileNameFor(file, names, statements),
    imports: importsOfExcerpt(project, file, excerpt),
    size: statements.reduce((sum, { start, end }) => sum + end - start, 0),
    holdsOnlyTypes: statements.every(({ kind }) => kind === 'type'),
    statements,
    kinds: kindsOf(project, file, statements),
  };
}

const knownCode = (): Map<string, Part | undefined> => new Map();

function keyOf({ file, names }: Wanted, rises: boolean): string {
  return [file, rises, ...names].join('\0');
}

/** Some exports with what they rest on, whether or not they can be lifted out. Undefined when nothing would stay behind. */
export function codeOf(project: Project, wanted: Wanted, rises = false): Part | undefined {
  return remember(project.memo(knownCode), keyOf(wanted, rises), () => partOf(project, wanted, rises));
}

function leaves({ locals, borrowed }: Excerpt, name: string): boolean {
  return locals.has(name) && !borrowed.includes(name);
}

/** Why a part would not do the same in another file, if there is a reason. */
export function obstacleToPart(project: Project, part: Part): string | undefined {
  const { file, excerpt } = part;
  const stays = (name: string): boolean =>
    project.exports(file).some((each) => each.name === name && !each.typeOnly && !leaves(excerpt, each.local ?? name));
  // Those who import only these names stop loading the file, so another must go on doing that.
  const keepsLoading = (each: Import): boolean =>
    loadsEagerly(each) &&
    (each.clause === '' || namesTaken(project, each).some(({ imported, typeOnly }) => !typeOnly && stays(imported)));
  const isIndependent = (): boolean =>
    statementsOf(project, file).some(
      ({ kind, names }) => kind !== 'type' && names.some((name) => excerpt.borrowed.includes(name)),
    ) ||
    (part.statements.every(({ kind }) => kind === 'helper' || DESCRIBING.includes(kind)) &&
      importsInReach(project, file).some(keepsLoading));
  const readsEnvironment = part.statements.some(
    ({ kind, surroundings }) => kind === 'other' && surroundings.includes('process'),
  );
  if (
    readsEnvironment &&
    project
      .imports(file)
      .some(
        (each) =>
          each.target !== undefined && loadsEagerly(each) && !part.imports.some(({ target }) => target === each.target),
      )
  )
    return `what ${file} imports may set the environment before that is read`;
  return offersValues(project, file, excerpt) && hasLoadEffects(project, file) && !isIndependent()
    ? `${file} runs code when it loads, which must still run first`
    : obstacleToLifting(project, file, excerpt);
}

const knownParts = (): Map<string, Movable | undefined> => new Map();

/** Undefined when the names cannot be lifted out, or when nothing would stay behind. */
export function partOfFile(project: Project, wanted: Wanted, rises = false): Movable | undefined {
  return remember(project.memo(knownParts), keyOf(wanted, rises), () => {
    const part = codeOf(project, wanted, rises);
    return part && obstacleToPart(project, part) === undefined ? part : undefined;
  });
}

/** Whether a file of a layer could hold an import. It only narrows the candidates: the overlay has the last word. */
export function suitsLayer(project: Project, layer: Layer, imported: Import): boolean {
  const { layout } = project;
  const { target } = imported;
  if (isDenied(layer, imported)) return false;
  if (target === undefined) return true;
  const mayUse = (other: Layer | undefined, typeOnly = imported.typeOnly): boolean =>
    !other || layout.mayImport(layer, other, typeOnly);
  if (layout.isTest(target) || !mayUse(layout.layerOf(target))) return false;
  if ([...project.memo(forwardedLayers)(target)].every((other) => mayUse(other))) return true;
  const suspects = suspectNames(project, target, layer);
  return namesTaken(project, imported).every((name) => {
    const origin = suspects.has(name.imported) ? originOf(project, target, name.imported) : undefined;
    return !origin || mayUse(layout.layerOf(origin.file), name.typeOnly || origin.typeOnly);
  });
}

/** Some exports of a file, if they can leave it without the rest having to import them back. */
export function detachable(
  project: Project,
  file: string,
  names: readonly string[],
  rises = false,
): Movable | undefined {
  const movable = partOfFile(project, { file, names }, rises);
  const leaving = movable?.statements;
  if (!leaving) return undefined;
  const declared = leaving.flatMap((each) => each.names);
  const isUsedHere = statementsOf(project, file).some(
    (each) =>
      !leaving.includes(each) &&
      !isExportList(project, file, each) &&
      each.uses.some((name) => declared.includes(name)),
  );
  const takesOthers = project
    .exports(file)
    .some(({ name, local, typeOnly }) => !typeOnly && !names.includes(name) && declared.includes(local ?? name));
  return isUsedHere || takesOthers ? undefined : movable;
}

/** Some names as a part of their file, or else the file. */
export function movableOf(project: Project, wanted: Wanted): Movable | undefined {
  return partOfFile(project, wanted) ?? wholeFile(project, wanted.file);
}

/** The other exports that leave a file with the named ones, which rest on them. */
export function exportsCarried(project: Project, { file, names, statements }: Movable): string[] {
  const leaving = names ? statements.flatMap((each) => each.names) : [];
  return project
    .exports(file)
    .flatMap(({ name, local = name }) => (leaving.includes(local) && !names?.includes(name) ? [name] : []));
}

/** The private values of a part that the rest of its file goes on using, and that must then be exported. */
export function privatesShared(project: Project, { file, names, statements }: Movable): StatementSummary[] {
  const staying = names ? statementsOf(project, file).filter((each) => !statements.includes(each)) : [];
  const isShared = (name: string): boolean =>
    !project.exports(file).some(({ name: own, local = own }) => local === name) &&
    staying.some(({ uses }) => uses.includes(name));
  return statements.filter((each) => each.kind !== 'type' && each.names.some(isShared));
}

/** Whether lifting a part out would lay open a context or some state that its file is there to keep. */
export function sharesState(project: Project, part: Movable): boolean {
  const isOfContext = /(?:context|provider)$/i.test(stemOf(part.file));
  return privatesShared(project, part).some(({ kind, holdsState, names }) =>
    kind === 'context' ? isOfContext : kind === 'other' && holdsState && !names.some(isLogger),
  );
}

/** The sentence that names what else a move does, with a space before it. */
export function carriedNote(project: Project, movables: readonly Movable[]): string {
  const carried = movables.flatMap((movable) => exportsCarried(project, movable));
  const opened = movables.flatMap((movable) => privatesShared(project, movable)).flatMap(({ names }) => names);
  const effects = [
    ...(carried.length > 0 ? [`moves ${carried.join(', ')}`] : []),
    ...(opened.length > 0 ? [`exports ${shortList(opened)}, which the rest goes on using`] : []),
  ];
  return effects.length > 0 ? ` That also ${effects.join(', and ')}.` : '';
}

/** Some names with the other exports that would leave their file with them. */
export function withCarried(project: Project, wanted: Wanted): Wanted {
  const part = codeOf(project, wanted);
  const all = part ? exportsCarried(project, part) : project.exports(wanted.file).map(({ name }) => name);
  return { file: wanted.file, names: unique([...wanted.names, ...all]) };
}

/** A style sheet, image or data file that names no other, and so can lie anywhere. */
export function assetOf(project: Project, file: string): Movable | undefined {
  const isText = isStyleSheet(file) || file.endsWith('.svg');
  if (isText ? !namesNoFile(project, file) : !/\.(?:json|png|jpe?g|gif|webp)$/.test(file)) return undefined;
  const kinds = new Set<StatementKind>(['constant']);
  return {
    file,
    names: undefined,
    fileName: nameOf(file),
    imports: [],
    size: 0,
    holdsOnlyTypes: false,
    kinds,
    statements: [],
  };
}
