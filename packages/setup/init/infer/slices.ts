import { childPath, groupBy, nameOf, stemOf, unique } from '../../../engine/index.js';
import { below } from '../patterns.js';
import { share } from '../survey.js';
import { conventionalRank } from './roles.js';
import { byChild, type Unit } from './unit.js';

/** A folder whose subfolders are domains. */
export interface Slices {
  folder: string;
  /** The subfolders that are not. */
  except: string[];
  /** The files of each domain, relative to it. */
  domains: Map<string, string[]>;
}

const CONTAINER = /^(?:features|modules|domains|slices|Contexts|bounded-contexts)$/;
const SHARED = /^(?:_?shared|common|core|utils|lib)$/i;

function slicesOf(folder: string, files: readonly string[], isDomain: (name: string) => boolean): Slices {
  const children = [...byChild(folder, files)].filter(([name]) => name !== '');
  const inside = (name: string, own: string[]): string[] =>
    own.map((file) => file.slice(childPath(folder, name).length + 1));
  return {
    folder,
    except: children.map(([name]) => name).filter((name) => !isDomain(name)),
    domains: new Map(children.filter(([name]) => isDomain(name)).map(([name, own]) => [name, inside(name, own)])),
  };
}

/** Domains in a folder that is named for holding them. */
export function namedSlices(folder: string, files: readonly string[]): Slices | undefined {
  const slices = CONTAINER.test(nameOf(folder)) ? slicesOf(folder, files, (name) => !SHARED.test(name)) : undefined;
  return slices && slices.domains.size >= 2 ? slices : undefined;
}

/** Domains directly in a source folder, known by being built alike: users/users.service.ts, orders/orders.service.ts. */
export function alikeSlices(folder: string, files: readonly string[]): Slices | undefined {
  const slices = slicesOf(folder, files, (name) => conventionalRank(name) === undefined);
  const kinds = [...slices.domains.values()].map((own) => unique(own.flatMap((file) => segmentOf(file)?.name ?? [])));
  const common = [...groupBy(kinds.flat(), (name) => name).values()].filter(
    ({ length }) => length >= Math.max(2, kinds.length / 2),
  );
  const inDomains = [...slices.domains.values()].flat();
  const isAlike = common.length >= 2 && inDomains.length >= files.length / 2 && share(inDomains, segmentOf) >= 0.5;
  return folder !== '' && isAlike ? slices : undefined;
}

/** The role that a path inside a domain shows by its folder, suffix or name, and the pattern for all of that role. */
export function segmentOf(path: string): { name: string; pattern: string } | undefined {
  const isRole = (name: string | undefined): name is string =>
    name !== undefined && conventionalRank(name) !== undefined;
  const folder = /^[^/]+(?=\/)/.exec(path)?.[0];
  const suffix = /\.([\w-]+)\.\w+$/.exec(path)?.[1];
  if (isRole(folder)) return { name: folder, pattern: folder };
  if (isRole(suffix)) return { name: suffix, pattern: `**/*.${suffix}.*` };
  return folder === undefined && isRole(stemOf(path))
    ? { name: stemOf(path), pattern: `${stemOf(path)}.*` }
    : undefined;
}

/** One unit for each role that cuts across the domains, or none when most of their files show no role. */
export function segmentUnits({ folder, domains }: Slices): Unit[] | undefined {
  const files = [...domains.values()].flat();
  const segments = groupBy(
    files.flatMap((file) => segmentOf(file) ?? []),
    ({ name }) => name.replace(/ies$/, 'y').replace(/s$/, ''),
  );
  if (segments.size < 2 || share(files, segmentOf) < 0.5) return undefined;
  // Above the code that the domains share, and below the app.
  const inDomains = (rank = 0.5): number => 0.8 + rank / 10;
  const rest = files.filter((file) => !segmentOf(file));
  const isOnlyIndexes = rest.every((file) => /^index\.\w+$/.test(file));
  return [
    ...[...segments.values()].map((same) => {
      const name = same[0]?.name ?? '';
      const patterns = unique(same.map(({ pattern }) => below(folder, `*/${pattern}`)));
      return { name, patterns, rank: inDomains(conventionalRank(name)) };
    }),
    isOnlyIndexes
      ? { name: 'index', patterns: [below(folder, '*/index.*')], rank: inDomains(1) }
      : {
          name: CONTAINER.test(nameOf(folder)) ? nameOf(folder) : 'domains',
          patterns: [below(folder, '*/**')],
          rank: inDomains(),
        },
  ];
}
