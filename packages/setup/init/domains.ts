import { childPath, GlobSet, groupBy, plural, shortList, unique, type Layout } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { EMPTY_DRAFT, type ConfigDraft } from './config-draft.js';
import { segmentOf, type Slices } from './infer/slices.js';
import { below, compact, patternFor } from './patterns.js';
import { layoutOf, share, type Survey } from './survey.js';

const MOST_ENTRIES = 6;
/** So few imports between domains are exceptions, not a custom. */
const STRAY_IMPORTS = 3;
/** The share of the imports between domains that the public entries must explain. */
const EXPLAINED = 0.8;

export function draftDomains(survey: Survey, slices: readonly Slices[]): ConfigDraft {
  if (slices.length === 0) return EMPTY_DRAFT;
  const shared = slices.flatMap(({ folder, except }) => except.map((name) => patternFor(childPath(folder, name))));
  const folders = [
    ...compact(slices.map(({ folder }) => below(folder, '<domain>'))),
    ...compact(shared).map((pattern) => `!${pattern}`),
  ];
  const { settings, comments, notes } = draftPublicEntries(survey, layoutOf(survey.project, { domains: { folders } }));
  return { settings: { domains: { folders, ...settings.domains } }, comments, notes };
}

/** Finds the files through which the domains of a layout use each other today. */
export function draftPublicEntries({ sources, links }: Survey, layout: Layout): ConfigDraft {
  const inside = (file: string): string => file.slice((layout.domainOf(file)?.folder.length ?? 0) + 1);
  const nameOf = (file: string): string | undefined => layout.domainOf(file)?.name;
  const names = unique(sources.flatMap((file) => nameOf(file) ?? []));
  if (names.length < 2) return EMPTY_DRAFT;
  const used = links
    .filter(({ from, to }) => nameOf(from) !== undefined && nameOf(to) !== undefined && nameOf(from) !== nameOf(to))
    .map(({ to }) => inside(to));
  const entries = publicEntries(used, sources.filter(nameOf).map(inside));
  const found = `${plural(names.length, 'domain')}: ${shortList(names, 6)}.`;
  if (!entries) {
    return {
      settings: {},
      comments: {
        domains: 'They import each other all over. List the files for others under "public" to narrow that.',
      },
      notes: [`${found} Their ${used.length} imports of each other share no entry, so every file stays public.`],
    };
  }
  const globs = new GlobSet(entries);
  const evidence =
    used.length === 0
      ? 'None imports another today.'
      : `That covers ${used.filter((file) => globs.matches(file)).length} of their ${plural(used.length, 'import')} of each other.`;
  return {
    settings: { domains: { public: entries } },
    comments: { domains: '"public" is all that one domain may import of another.' },
    notes: [`${found} Public: ${entries.join(', ')}. ${evidence}`],
  };
}

/** `used` and `all` are paths inside a domain. Undefined when no few patterns describe what is used. */
function publicEntries(used: readonly string[], all: readonly string[]): string[] | undefined {
  const patternOf = (path: string): string | undefined => {
    if (isIndex(path) && path.split('/').length <= 2)
      return path.includes('/') ? below(path.split('/')[0] ?? '', 'index.*') : 'index.*';
    const kebabSuffix = /^[^/]+(-(?:service|types?|model))\.\w+$/.exec(path)?.[1];
    const pattern = segmentOf(path)?.pattern ?? (kebabSuffix && `*${kebabSuffix}.*`);
    return pattern === undefined || pattern.includes('*') ? pattern : `${pattern}/**`;
  };
  const indexes = unique(all.filter(isIndex).flatMap((path) => patternOf(path) ?? [])).filter((pattern) =>
    pattern.endsWith('index.*'),
  );
  const hasRootIndex = indexes.includes('index.*');
  if (used.length === 0) return hasRootIndex || indexes.length === 0 ? ['index.*'] : ['index.*', ...compact(indexes)];
  // Where index files are the custom, an import that passes one by is the mistake.
  if (share(used, (path) => patternOf(path) === 'index.*') >= 0.5) return ['index.*'];
  const entries = [...groupBy(used, patternOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([pattern]) => pattern ?? [])
    .slice(0, MOST_ENTRIES);
  const globs = new GlobSet(entries);
  const isPublic = (path: string): boolean => globs.matches(path);
  if (share(used, isPublic) < EXPLAINED || all.every(isPublic))
    return used.length <= STRAY_IMPORTS ? ['index.*'] : undefined;
  return compact([...(hasRootIndex ? ['index.*'] : []), ...entries]);
}
