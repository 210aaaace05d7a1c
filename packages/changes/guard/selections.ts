import { isExclusion, mayNamePackage, Selector, tagPatternOf, unique, type Project } from '../../engine/index.js';
import type { Comparison } from './comparison.js';
import { coversPackage, surplus } from './patterns.js';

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

/** Whether an entry selects by the name of a layer, of a tag or of the tests, and so is no glob. */
export function selectsByName({ layout }: Project, entry: string): boolean {
  return entry === 'tests' || layout.layerNamed(entry) !== undefined || tagPatternOf(entry) !== undefined;
}

/** Like `surplus`, for lists that may also select by name. The glob "ui/**" does not cover the layer ui. */
export function selectedBeyond(project: Project, wider: readonly string[], narrower: readonly string[]): string[] {
  const named = narrower.includes('**') ? [] : wider.filter((entry) => !narrower.includes(entry));
  const freed = narrower.filter((entry) => isExclusion(entry) && !wider.includes(entry)).map((entry) => entry.slice(1));
  const byName = [...named, ...(wider.length > 0 ? freed : [])].filter((entry) => selectsByName(project, entry));
  return unique([...surplus(wider, narrower), ...byName]);
}
