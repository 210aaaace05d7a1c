import { childPath, nameOf, stemOf } from '../../../engine/index.js';
import { patternFor } from '../patterns.js';
import type { Survey } from '../survey.js';
import { looseUnits } from './loose-files.js';
import type { Part } from './parts.js';
import { conventionalRank } from './roles.js';
import { alikeSlices, namedSlices, segmentUnits, type Slices } from './slices.js';
import { byChild, poolByName, type Unit } from './unit.js';

export interface Split {
  units: Unit[];
  slices: Slices[];
}

const ROUTE_FILE = /^(?:page|_layout|_app|__root|root|\+page)$/;

/** Whether a folder is only a wrapper around the ones that matter. `portion` is its share of the part's files. */
function isWrapper(folder: string, files: readonly string[], portion: number): boolean {
  const name = nameOf(folder);
  if (/^(?:src|sources?)$/.test(name)) return true;
  // In a file-based router, folders are URLs.
  const holdsRoutes = /^(?:app|pages|routes)$/.test(name) && files.some((file) => ROUTE_FILE.test(stemOf(file)));
  if (portion < 0.6 || holdsRoutes) return false;
  if (/^(?:lib|app|core|server)$/.test(name) || alikeSlices(folder, files)) return true;
  const withRole = [...byChild(folder, files)].filter(([child]) => conventionalRank(child) !== undefined);
  const holdsLayers = withRole.length >= 3 && withRole.flatMap(([, own]) => own).length >= files.length * 0.6;
  return holdsLayers || (portion >= 0.85 && conventionalRank(name) === undefined);
}

/** Cuts a part into the folders that its owner thinks in. */
export function splitPart(survey: Survey, part: Part): Split {
  const units: Unit[] = [];
  const segments: Unit[] = [];
  const slices: Slices[] = [];
  const loose = new Set<string>();
  const enter = (folder: string, files: readonly string[], domains: Slices | undefined): void => {
    segments.push(...((domains && segmentUnits(domains)) ?? []));
    for (const [name, own] of byChild(folder, files)) {
      if (name === '') for (const file of own) loose.add(file);
      else if (!domains?.domains.has(name)) visit(childPath(folder, name), own);
    }
  };
  const unwrap = (folder: string, files: readonly string[]): void => {
    const alike = alikeSlices(folder, files);
    if (alike) slices.push(alike);
    enter(folder, files, alike);
  };
  const visit = (folder: string, files: readonly string[]): void => {
    const portion = files.length / part.files.length;
    const named = namedSlices(folder, files);
    if (named) slices.push(named);
    if (named && portion >= 0.5 && segmentUnits(named)) enter(folder, files, named);
    else if (!named && isWrapper(folder, files, portion)) unwrap(folder, files);
    else units.push({ name: nameOf(folder), patterns: [patternFor(folder)], rank: conventionalRank(nameOf(folder)) });
  };
  unwrap(part.folder, part.files);
  units.push(...looseUnits(survey, part, loose, new Set(units.map(({ name }) => name))));
  const isTaken = (name: string): boolean => units.some((unit) => unit.name === name);
  const renamed = segments.map((unit) => (isTaken(unit.name) ? { ...unit, name: `domain-${unit.name}` } : unit));
  return { units: poolByName([...units, ...renamed]), slices };
}
