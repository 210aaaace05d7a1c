import { below, unique, type DomainBlock } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { surplus } from './patterns.js';

function* blockLoosenings(old: DomainBlock, now: DomainBlock, probes: readonly string[]): Iterable<Loosening> {
  const [was, is] = [old.entry, now.entry];
  const isKept = (path: string, folder: string): boolean => now.domainsOf(path).some((each) => each.folder === folder);
  const [lost] = probes.flatMap((path) => old.domainsOf(path).filter(({ folder }) => !isKept(path, folder)));
  if (lost) yield { message: `${lost.folder} is no longer a domain`, origin: below(is.origin, 'folders') };
  if (was.sealed && !is.sealed) yield { message: 'the domains are no longer sealed', origin: is.origin };
  if (is.sealed && !was.sealed)
    yield { message: 'a folder without a public file is no longer a domain', origin: below(is.origin, 'sealed') };
  const opened = was.public ? surplus(is.public ?? ['**'], was.public) : [];
  if (opened.length > 0)
    yield { message: `${quoted(opened)} of a domain becomes public`, origin: below(is.origin, 'public') };
  const [oldShared, shared] = [was.publicToSiblings ?? was.public, is.publicToSiblings ?? is.public];
  const toSiblings = oldShared ? surplus(shared ?? ['**'], oldShared).filter((each) => !opened.includes(each)) : [];
  if (toSiblings.length > 0) {
    const message = `${quoted(toSiblings)} of a domain becomes public to its siblings`;
    yield { message, origin: below(is.origin, 'publicToSiblings') };
  }
  for (const name of unique([was, is].flatMap(({ mayImport = {} }) => Object.keys(mayImport)))) {
    if (!old.limitOf(name)) continue;
    const added = now
      .limitOf(name)
      ?.allowed.filter((each) =>
        each === '*' && name === '*' ? !old.limitOf(name)?.allowed.includes(each) : !old.mayImport(name, each),
      ) ?? ['any domain'];
    const who = name === '*' ? 'a domain that is not listed' : `domain ${name}`;
    if (added.length > 0)
      yield { message: `${who} may now import ${added.join(', ')}`, origin: below(is.origin, 'mayImport', name) };
  }
}

/** Blocks may be reordered, so each old one is held against the new one that keeps most of it. */
export function* domainLoosenings({ old, now, probes }: Comparison): Iterable<Loosening> {
  for (const block of old.layout.domainBlocks) {
    const { public: open, publicToSiblings, mayImport, folders = [] } = block.entry;
    if ((open ?? publicToSiblings ?? mayImport) === undefined) continue;
    const [fewest] = now.layout.domainBlocks
      .map((heir) => [...blockLoosenings(block, heir, probes())])
      .sort((a, b) => a.length - b.length);
    const isOnlyOne = old.layout.domainBlocks.length === 1;
    yield* fewest ?? [{ message: `the domains ${isOnlyOne ? '' : `in ${quoted(folders)} `}are removed` }];
  }
}
