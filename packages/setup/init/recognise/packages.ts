import { folderOf, groupBy, isRecord, plural, relativePath, unique } from '../../../engine/index.js';
import { joinSettings, type Settings } from '../config-fragment.js';
import { excluding, matching } from '../file-selection.js';
import { sealedLibraries } from '../nx-projects.js';
import { below, compact, patternFor, shapeOf } from '../patterns.js';
import { layoutOf, reachable } from '../survey.js';
import { isApp } from './apps.js';
import type { Boundary } from './boundary.js';
import type { Program } from './parts.js';

/** More entries than this would make the config too long to read. */
const MOST_ENTRIES = 10;

function packagesOf({ project, parts }: Program): string[] {
  return parts
    .map(({ folder }) => folder)
    .filter((folder) => folder !== '' && project.resolver.manifests.at(folder)?.name !== undefined);
}

/** A package does not import one that rests on it. Two that do not know each other are not ordered. */
export function packageOrder(program: Program): Boundary[] {
  const { links, parts, partOf } = program;
  const isNested = (folder: string): boolean => parts.some((other) => other.folder.startsWith(`${folder}/`));
  const libraries = parts
    .filter((part) => packagesOf(program).includes(part.folder) && !isApp(program, part) && !isNested(part.folder))
    .map(({ folder }) => folder);
  const users = groupBy(links, ({ to }) => partOf(folderOf(to)));
  const usersOf = new Map(
    libraries.map((folder) => [
      folder,
      unique((users.get(folder) ?? []).map(({ from }) => partOf(folderOf(from)))).filter((each) =>
        libraries.includes(each),
      ),
    ]),
  );
  const above = new Map(libraries.map((folder) => [folder, reachable([folder], (each) => usersOf.get(each) ?? [])]));
  const closedTo = (folder: string): string[] =>
    libraries.filter((other) => above.get(folder)?.has(other) && !above.get(other)?.has(folder));
  const groups = [...groupBy(libraries, (folder) => closedTo(folder).join('\0'))]
    .filter(([key]) => key !== '')
    .sort(([a], [b]) => b.length - a.length);
  const forbid = groups.slice(0, MOST_ENTRIES).map(([key, folders]) => ({
    from: [...compact(folders.map(patternFor)), '!tests'],
    to: compact(key.split('\0').map(patternFor)),
  }));
  const reason = `A package imports none of those that rest on it, and none does today.${groups.length > MOST_ENTRIES ? ' Only the most used are listed.' : ''}`;
  return forbid.length === 0 ? [] : [{ reason, settings: { forbid }, isEvident: true, folders: libraries }];
}

/** The files that a package's `exports` lead to, inside it. Undefined when it has none, or a wildcard. */
function entriesOf({ project }: Program, folder: string): string[] | undefined {
  const { name = '', json } = project.resolver.manifests.at(folder) ?? {};
  const keys = isRecord(json?.exports) ? Object.keys(json.exports).filter((key) => key.startsWith('.')) : [];
  if (json?.exports === undefined || keys.some((key) => /\*|\/$/.test(key))) return undefined;
  const targets = (keys.length > 0 ? keys : ['.']).map((key) =>
    project.resolver.resolve(`${folder}/package.json`, name + key.slice(1)),
  );
  const files = unique(targets.flatMap((each) => (each.to === 'file' ? each.target : [])));
  const wide = [...groupBy(files, (file) => `${file.split('/').length} ${file.replace(/.*\//, '')}`).values()].flatMap(
    (alike) => {
      const shape = shapeOf(alike, () => '*');
      return matching(project.files(folder), [shape]).length === alike.length ? shape : alike;
    },
  );
  return files.length === 0 ? undefined : compact(wide.map((path) => relativePath(folder, path))).sort();
}

function closing({ parts }: Program, folders: readonly string[], entries: string[]): Settings {
  const parent = folderOf(folders[0] ?? '');
  const why = 'A package is used through its exports.';
  if (folders.length > 1 && parent !== '' && !entries.join().includes('*')) {
    const others = parts
      .map(({ folder }) => folder)
      .filter((folder) => folderOf(folder) === parent && !folders.includes(folder));
    return {
      domains: [
        {
          folders: [below(parent, '<domain>'), ...excluding(compact(others.map(patternFor)))],
          public: entries,
          sealed: true,
          why,
        },
      ],
    };
  }
  return {
    forbid: folders.map((folder) => ({
      from: ['**', `!${patternFor(folder)}`, '!tests'],
      to: [patternFor(folder), ...excluding(entries.map((entry) => below(folder, entry)))],
      why,
    })),
  };
}

/** A package or an Nx library that declares its entries, and that is used through them alone. */
export function packageEntries(program: Program): Boundary[] {
  const { project, links, toolLinks, partOf } = program;
  const domains = project.view.kind('nx.json') ? sealedLibraries(project) : [];
  if (domains.length > 0) {
    const layout = layoutOf(project, { domains });
    const strays = links.filter(({ from, to }) => layout.crossing(from, to)).length;
    const reason = `An Nx library is used through its entry point. Imports that pass one by: ${strays}.`;
    return [{ reason, settings: { domains }, isEvident: strays <= links.length * 0.01, folders: [''] }];
  }
  const inward = groupBy(
    [...links, ...toolLinks].filter(({ from, to }) => partOf(folderOf(from)) !== partOf(folderOf(to))),
    ({ to }) => partOf(folderOf(to)),
  );
  const closed = packagesOf(program).flatMap((folder) => {
    const [entries, used = []] = [
      entriesOf(program, folder),
      inward.get(folder)?.map(({ to }) => relativePath(folder, to)),
    ];
    // A list of other files would go stale with the next export.
    return entries?.every((entry) => /(?:^|\/)index\.\w+$/.test(entry)) &&
      used.length > 0 &&
      matching(used, entries).length === used.length
      ? { folder, entries, count: used.length }
      : [];
  });
  const groups = [...groupBy(closed, ({ folder, entries }) => [folderOf(folder), ...entries].join()).values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_ENTRIES / 2);
  const settings = joinSettings(
    groups.map((same) =>
      closing(
        program,
        same.map(({ folder }) => folder),
        same[0]?.entries ?? [],
      ),
    ),
  );
  const count = groups.flat().reduce((sum, each) => sum + each.count, 0);
  const reason = `A package that exports only index files is used through them, as in all ${plural(count, 'import')} of them today.`;
  return count === 0 ? [] : [{ reason, settings, isEvident: true, folders: groups.flat().map(({ folder }) => folder) }];
}
