import {
  forbidFor,
  isExclusion,
  mayNamePackage,
  Selector,
  tagPatternOf,
  type Config,
  type Project,
} from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { coversPackage } from './patterns.js';

type Forbid = Config['forbid'][number];

function isAsStrict(is: Forbid, was: Forbid, { config }: Project): boolean {
  const isError = ({ severity }: Forbid): boolean =>
    (severity ?? config.rules.get('forbidden-imports')?.severity) === 'error';
  return (
    (!was.transitive || is.transitive === true) &&
    (!is.allowTypes || was.allowTypes === true) &&
    (!isError(was) || isError(is))
  );
}

/** An entry with captures stands for one entry for each set of values. Each comes with an importer that it holds for. */
function instancesOf({ old, probes }: Comparison, entry: Forbid): { instance: Forbid; importer: string }[] {
  const selector = new Selector(old, entry.from);
  const instances = probes().flatMap((importer) => {
    const instance = selector.hasFile(importer) ? forbidFor(entry, importer) : undefined;
    return instance ? [{ instance, importer }] : [];
  });
  const distinct = new Map(instances.map((each) => [each.instance.from.join('\0'), each]));
  return distinct.size > 0 ? [...distinct.values()] : [{ instance: entry, importer: '' }];
}

/** Whether the new entries together still forbid every pair that one `from` and one `to` of an old entry did. */
function isKept({ old, now, probes }: Comparison, was: Forbid, importer: string): boolean {
  const heirs = now.config.forbid.flatMap((is) => (isAsStrict(is, was, now) && forbidFor(is, importer)) || []);
  const parts = (entries: readonly string[]): string[][] => {
    const wanted = entries.filter((entry) => !isExclusion(entry));
    return (wanted.length > 0 ? wanted : ['**']).map((entry) => [entry, ...entries.filter(isExclusion)]);
  };
  const holds = (entries: readonly string[], part: readonly string[], mayBePackage: boolean): boolean => {
    const [name = ''] = part;
    if (mayBePackage && mayNamePackage(old, name)) {
      const spared = entries.filter((entry) => isExclusion(entry) && !part.includes(entry));
      const isSpared = spared.some(
        (entry) => coversPackage([name], entry.slice(1)) || coversPackage([entry.slice(1)], name),
      );
      return (
        !isSpared &&
        coversPackage(
          entries.filter((entry) => mayNamePackage(now, entry)),
          name,
        )
      );
    }
    // A tag is kept by its name too, since no project need have it yet.
    if (tagPatternOf(name) !== undefined && !entries.includes(name) && !entries.includes('**')) return false;
    const [before, after] = [new Selector(old, part), new Selector(now, entries)];
    return probes().every((path) => !before.hasFile(path) || after.hasFile(path));
  };
  return parts(was.from).every((from) => {
    const fitting = heirs.filter((is) => holds(is.from, from, false));
    return parts(was.to).every((to) => fitting.some((is) => holds(is.to, to, true)));
  });
}

export function* forbidLoosenings(comparison: Comparison): Iterable<Loosening> {
  for (const was of comparison.old.config.forbid) {
    if (instancesOf(comparison, was).every(({ instance, importer }) => isKept(comparison, instance, importer)))
      continue;
    const message = `the ban on importing ${quoted(was.to)} from ${quoted(was.from)} is lifted or weakened`;
    yield { message, origin: comparison.now.config.origins.forbid };
  }
}
