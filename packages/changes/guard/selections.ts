import { isExclusion, mayNamePackage, Selector, tagPatternOf } from '../../engine/index.js';
import type { Comparison } from './comparison.js';
import { coversPackage } from './patterns.js';

/** Only a selection of imports can name packages. */
export type Selected = 'files' | 'imports';

/** Each entry of a selection, followed by the selection's exclusions. */
export function partsOf(entries: readonly string[]): string[][] {
  const wanted = entries.filter((entry) => !isExclusion(entry));
  return (wanted.length > 0 ? wanted : ['**']).map((entry) => [entry, ...entries.filter(isExclusion)]);
}

/** Whether some entries select, under the new config, all that one part of a selection did under the old. */
export function stillSelects(
  { old, now, probes }: Comparison,
  entries: readonly string[],
  part: readonly string[],
  selected: Selected,
): boolean {
  const [name = ''] = part;
  if (selected === 'imports' && mayNamePackage(old, name)) {
    const spared = entries.filter((entry) => isExclusion(entry) && !part.includes(entry)).map((each) => each.slice(1));
    const packages = entries.filter((entry) => mayNamePackage(now, entry));
    const isSpared = spared.some((entry) => coversPackage([name], entry) || coversPackage([entry], name));
    return !isSpared && coversPackage(packages, name);
  }
  // A tag is kept by its name too, since no project need have it yet.
  if (tagPatternOf(name) !== undefined && !entries.includes(name) && !entries.includes('**')) return false;
  const [before, after] = [new Selector(old, part), new Selector(now, entries)];
  return probes().every((path) => !before.hasFile(path) || after.hasFile(path));
}
