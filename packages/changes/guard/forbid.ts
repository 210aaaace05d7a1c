import { forbidFor, Selector, type Config, type Project } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { partsOf, stillSelects } from './selections.js';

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
function isKept(comparison: Comparison, was: Forbid, importer: string): boolean {
  const { now } = comparison;
  const heirs = now.config.forbid.flatMap((is) => (isAsStrict(is, was, now) && forbidFor(is, importer)) || []);
  return partsOf(was.from).every((from) => {
    const fitting = heirs.filter((is) => stillSelects(comparison, is.from, from, 'files'));
    return partsOf(was.to).every((to) => fitting.some((is) => stillSelects(comparison, is.to, to, 'imports')));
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
