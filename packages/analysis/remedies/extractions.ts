import {
  extensionOf,
  folderOf,
  nameOf,
  NAMING_STYLES,
  originOf,
  remember,
  shortList,
  stemOf,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex, isScript, namesTaken } from '../../languages/index.js';
import { isDenied } from './denied-packages.js';
import {
  excerptOf,
  hasLoadEffects,
  importsOfExcerpt,
  obstacleToLifting,
  statementsOf,
  type StatementSummary,
} from './excerpts.js';
import { forwardedLayers, suspectNames } from './forwarded-layers.js';
import { followsStyle, inStyle } from './naming.js';
import type { StatementKind } from './statement-kinds.js';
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
}

export function describeMovable({ file, names }: Movable): string {
  return names ? `${shortList(names)} from ${file}` : file;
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
    get kinds() {
      const own = statementsOf(project, file).filter(({ names, runsOnLoad }) => names.length > 0 || runsOnLoad);
      const isPlain = own.length > 0 && !project.exports(file).some(({ from }) => from);
      return new Set<StatementKind>(isPlain ? own.map(({ kind }) => kind) : ['other']);
    },
    get holdsOnlyTypes() {
      return project.exports(file).length > 0 && project.exports(file).every(({ typeOnly }) => typeOnly);
    },
  };
}

/** One declaration gives the file its name. Several are named for where they come from and what they are. */
function fileNameFor(file: string, names: readonly string[], declarations: readonly StatementSummary[]): string {
  const hasMarkup = declarations.some((each) => each.hasMarkup);
  const extension = hasMarkup ? extensionOf(file) : extensionOf(file).replace(/x$/, '');
  const stem = isIndex(file) ? nameOf(folderOf(file)) : stemOf(file);
  const style = NAMING_STYLES.find((each) => followsStyle(stem, each)) ?? 'kebab-case';
  const [only = ''] = names;
  if (names.length === 1 && !isConstant(only)) return (/Case$/.test(style) ? only : inStyle(only, style)) + extension;
  const kind = declarations.every(({ kind }) => kind === 'type')
    ? 'types'
    : names.every(isConstant)
      ? 'constants'
      : 'shared';
  return inStyle(stem.toLowerCase().endsWith(kind) ? stem : `${stem} ${kind}`, style) + extension;
}

function isConstant(name: string): boolean {
  return name === name.toUpperCase();
}

const knownParts = (): Map<string, Movable | undefined> => new Map();

/** Undefined when the names cannot be lifted out, or when nothing would stay behind. */
export function partOfFile(project: Project, { file, names }: Wanted): Movable | undefined {
  return remember(project.memo(knownParts), [file, ...names].join('\0'), () => {
    const excerpt = names.includes('default') ? undefined : excerptOf(project, file, names);
    if (!excerpt || project.exports(file).every(({ name, local }) => excerpt.locals.has(local ?? name)))
      return undefined;
    const { statements: declarations } = excerpt;
    const holdsOnlyTypes = declarations.every(({ kind }) => kind === 'type');
    // Those who import only these names would stop loading the file.
    if (!holdsOnlyTypes && hasLoadEffects(project, file)) return undefined;
    if (obstacleToLifting(project, file, excerpt) !== undefined) return undefined;
    return {
      file,
      names,
      fileName: fileNameFor(file, names, declarations),
      imports: importsOfExcerpt(project, file, excerpt),
      size: declarations.reduce((sum, { start, end }) => sum + end - start, 0),
      holdsOnlyTypes,
      kinds: new Set(declarations.map(({ kind }) => kind)),
    };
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
