import {
  childPath,
  folderOf,
  groupBy,
  isOutside,
  isRelative,
  joinPath,
  unique,
  type Import,
  type Project,
} from '../../engine/index.js';
import { packageNameOf } from '../../languages/index.js';
import { declaredAliases } from './bundler-aliases.js';
import { EMPTY_FRAGMENT, type ConfigFragment } from './config-fragment.js';
import { share } from './survey.js';

interface Alias {
  alias: string;
  target: string;
  source: string;
}

const BY_FIT = 'where the imports fit';

/** The aliases that would resolve imports which now lead nowhere. */
export function proposeAliases(project: Project): ConfigFragment {
  const lost = project
    .scripts()
    .flatMap((file) => project.imports(file))
    .filter(({ specifier, resolution }) => {
      const isUnknown = resolution.to === 'missing' || (resolution.to === 'package' && !resolution.known);
      return isUnknown && !isRelative(specifier);
    });
  if (lost.length === 0) return EMPTY_FRAGMENT;
  const declared = declaredAliases(project).flatMap(({ alias, targets, source }): Alias[] => {
    const target = targets.find((each) => lost.some((imported) => resolves(project, imported, alias, each)));
    return target === undefined ? [] : [{ alias, target, source }];
  });
  const stillLost = lost.filter(
    (each) => !declared.some(({ alias, target }) => resolves(project, each, alias, target)),
  );
  const found = [...declared, ...fittingAliases(project, stillLost)];
  if (found.length === 0) return EMPTY_FRAGMENT;
  const aliases = [...groupBy(found, ({ alias }) => alias)].map(([alias, same]): [string, string | string[]] => {
    const targets = unique(same.map(({ target }) => target || '.'));
    return [alias, targets.length > 1 ? targets : (targets[0] ?? '')];
  });
  return {
    settings: { aliases: Object.fromEntries(aliases) },
    comments: { aliases: 'Import aliases that no tsconfig or package.json declares.' },
    notes: [...groupBy(found, ({ source }) => source)].map(
      ([source, same]) => `Aliases from ${source}: ${unique(same.map(({ alias }) => alias)).join(', ')}.`,
    ),
  };
}

function resolves({ resolver }: Project, { specifier }: Import, alias: string, target: string): boolean {
  const path = specifier.replace(/\?.*$/s, '');
  if (alias.includes('*') || isOutside(target) || !`${path}/`.startsWith(`${alias}/`)) return false;
  return resolver.lookup.find(joinPath(target, path.slice(alias.length))) !== undefined;
}

/** For a config that cannot be read statically: a prefix whose imports nearly all exist below one folder. */
function fittingAliases(project: Project, lost: readonly Import[]): Alias[] {
  const packageFolderOf = ({ file }: Import): string =>
    project.resolver.manifests.nearest(folderOf(file))?.folder ?? '';
  const prefixOf = ({ specifier }: Import): string => (specifier.startsWith('@/') ? '@' : packageNameOf(specifier));
  return [...groupBy(lost, packageFolderOf)].flatMap(([packageFolder, inPackage]) =>
    [...groupBy(inPackage, prefixOf)].flatMap(([alias, imports]) => {
      // A lone bare name is more likely a package that is not declared.
      if (alias === '' || imports.every(({ specifier }) => specifier === alias)) return [];
      const name = alias.replace(/^[@~#$]+/, '');
      const target = ['src', '', 'app']
        .map((root) => joinPath(childPath(packageFolder, root), name))
        .find((folder) => share(imports, (each) => resolves(project, each, alias, folder)) >= 0.8);
      return target === undefined ? [] : [{ alias, target, source: BY_FIT }];
    }),
  );
}
