import { coversCall, principleOf } from '../../analysis/index.js';
import { mayNamePackage, type Principle } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { surplus } from './patterns.js';
import { partsOf, selectsByName, stillSelects, type Selected } from './selections.js';

/** The entries of a selection that another does not keep. A glob is also held to files that no probe stands for. */
function unselected(comparison: Comparison, was: string[], is: string[], selected: Selected): string[] {
  const { old } = comparison;
  const isGlob = (entry: string): boolean =>
    !selectsByName(old, entry) && !(selected === 'imports' && mayNamePackage(old, entry));
  const isKept = (part: string[]): boolean =>
    stillSelects(comparison, is, part, selected) && (!isGlob(part[0] ?? '') || surplus(part, is).length === 0);
  if (was.length === 0 || is.length === 0) return was;
  return partsOf(was).flatMap((part) => (isKept(part) ? [] : part.slice(0, 1)));
}

function* weakenings(comparison: Comparison, was: Principle, is: Principle): Iterable<string> {
  const dropped = (old: string[], now: string[]): string[] => old.filter((each) => !now.includes(each));
  const bansImports = was.imports.length > 0;
  const losses = {
    where: unselected(comparison, was.where, is.where, 'files'),
    call: was.calls.filter((call) => !is.calls.some((wider) => coversCall(wider, call))),
    import: unselected(comparison, was.imports, is.imports, 'imports'),
    selector: dropped(was.selectors, is.selectors),
    text: dropped(was.texts, is.texts),
    names: bansImports && is.names.length > 0 ? dropped(was.names.length > 0 ? was.names : ['*'], is.names) : [],
    // A wider pattern is easier to meet, so only the same text keeps a requirement.
    require: Object.entries(was.required).flatMap(([kind, old]) =>
      dropped(old, is.required[kind as keyof Principle['required']]),
    ),
  };
  for (const [key, lost] of Object.entries(losses))
    if (lost.length > 0) yield `"${key}" no longer covers ${quoted(lost)}`;
  if (bansImports && is.allowTypes && !was.allowTypes) yield '"allowTypes" is turned on';
  if (was.bansNewFiles && !is.bansNewFiles) yield '"newFiles" is turned off';
}

/** A principle that is code on both sides comes from an unchanged file, since no other code is run. */
export function* principleLoosenings(comparison: Comparison): Iterable<Loosening> {
  const { old, now } = comparison;
  for (const [id, { rule }] of old.config.rules) {
    const heir = now.config.rules.get(id)?.rule;
    const [was, is] = [principleOf(rule)?.principle, heir && principleOf(heir)?.principle];
    if (!heir || !(was ?? is)) continue;
    const changes =
      was && is ? weakenings(comparison, was, is) : ['it changes in a way that cannot be shown to be stricter'];
    for (const change of changes)
      yield { message: `in the principle ${id}, ${change}`, origin: now.config.origins.principles };
  }
}
