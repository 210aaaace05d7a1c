import { below, isExclusion, mayNamePackage, Selector, type Config, type Project } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { coversPackage, surplus } from './patterns.js';

type Forbid = Config['forbid'][number];

export function* domainLoosenings({ old, now, probes }: Comparison): Iterable<Loosening> {
  const [was, is] = [old.config.domains, now.config.domains];
  if (!was || (was.public ?? was.publicToSiblings ?? was.mayImport) === undefined) return;
  if (!is) return yield { message: 'the domains are removed' };
  const lost = probes().find((path) => {
    const domain = old.layout.domainOf(path);
    return domain !== undefined && now.layout.domainOf(path)?.folder !== domain.folder;
  });
  if (lost !== undefined)
    yield {
      message: `${old.layout.domainOf(lost)?.folder} is no longer a domain`,
      origin: below(is.origin, 'folders'),
    };
  const opened = was.public ? surplus(is.public ?? ['**'], was.public) : [];
  if (opened.length > 0)
    yield { message: `${quoted(opened)} of a domain becomes public`, origin: below(is.origin, 'public') };
  const [oldShared, shared] = [was.publicToSiblings ?? was.public, is.publicToSiblings ?? is.public];
  const toSiblings = oldShared ? surplus(shared ?? ['**'], oldShared).filter((each) => !opened.includes(each)) : [];
  if (toSiblings.length > 0) {
    const message = `${quoted(toSiblings)} of a domain becomes public to its siblings`;
    yield { message, origin: below(is.origin, 'publicToSiblings') };
  }
  for (const [name, allowed] of Object.entries(was.mayImport ?? {})) {
    const listed = Object.hasOwn(is.mayImport ?? {}, name) ? is.mayImport?.[name] : undefined;
    const added = listed?.filter((each) => each !== name && !allowed.includes(each)) ?? ['any domain'];
    if (added.length > 0)
      yield {
        message: `domain ${name} may now import ${added.join(', ')}`,
        origin: below(is.origin, 'mayImport', name),
      };
  }
}

function isAsStrict(is: Forbid, was: Forbid, { config }: Project): boolean {
  const isError = ({ severity }: Forbid): boolean =>
    (severity ?? config.rules.get('forbidden-imports')?.severity) === 'error';
  return (
    (!was.transitive || is.transitive === true) &&
    (!is.allowTypes || was.allowTypes === true) &&
    (!isError(was) || isError(is))
  );
}

/** Whether the new entries together still forbid every pair that one `from` and one `to` of an old entry did. */
function isKept({ old, now, probes }: Comparison, was: Forbid): boolean {
  const heirs = now.config.forbid.filter((is) => isAsStrict(is, was, now));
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
    if (isKept(comparison, was)) continue;
    const message = `the ban on importing ${quoted(was.to)} from ${quoted(was.from)} is lifted or weakened`;
    yield { message, origin: comparison.now.config.origins.forbid };
  }
}
