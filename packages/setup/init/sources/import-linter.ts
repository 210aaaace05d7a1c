import {
  expandBraces,
  folderOf,
  joinPath,
  mayNamePackage,
  nameOf,
  toArray,
  unique,
  type Project,
} from '../../../engine/index.js';
import type { ForbidSetting, LayerSetting, Settings } from '../config-fragment.js';
import { excluding, matching } from '../file-selection.js';
import { ordered } from '../layer-lists.js';
import { below, compact } from '../patterns.js';
import { textsIn } from '../read/lint-configs.js';
import { generalised, withoutCaptures } from './captures.js';
import { parseContracts } from './import-linter-config.js';
import { exceptionFor, WHERE_NEEDED } from './owner-exceptions.js';
import { attempt, carried, Inexact, reasonOf, TESTS_ARE_FREE, type RuleSource } from './rule-source.js';

type Contract = Record<string, unknown>;
/** The patterns of some dotted module names. A name outside the project stays a package's name. */
type Locate = (modules: readonly string[]) => string[];

const isOn = (value: unknown): boolean => /^true$/i.test(String(toArray(value)[0]));

function locator(project: Project, folder: string, roots: readonly string[]): Locate {
  const files = project.files().filter((file) => file.endsWith('.py'));
  const places = roots.map((root) => {
    const path = root.replaceAll('.', '/');
    const nearby = [folder, joinPath(folder, 'src')].find(
      (each) => project.view.kind(joinPath(each, path)) === 'folder',
    );
    const [elsewhere] = files
      .filter((file) => file.endsWith(`/${path}/__init__.py`))
      .sort((a, b) => a.length - b.length);
    return { root, base: nearby ?? elsewhere?.slice(0, -`/${path}/__init__.py`.length) ?? folder };
  });
  const patternsOf = (name: string): string[] => {
    const place = places.find(({ root }) => `${name}.`.startsWith(`${root}.`) || root.startsWith(`${name}.`));
    if (!place) return [name];
    const path = below(place.base, name.replaceAll('.', '/'));
    const spellings = [path.endsWith('*') ? `${path}/**` : path, `${path}.py`];
    return spellings.filter((pattern) => matching(files, [withoutCaptures(pattern)]).length > 0);
  };
  return (modules) => {
    const patterns = unique(modules.flatMap(patternsOf));
    // In braces, the names of packages would be read as paths.
    const packages = patterns.filter((pattern) => modules.includes(pattern) && !roots.includes(pattern));
    return [...compact(patterns.filter((pattern) => !packages.includes(pattern))), ...packages];
  };
}

/** `a.*` stands for each module in `a`. */
function expanded(project: Project, locate: Locate, name: string): string[] {
  const [head = '', ...rest] = name.split(/\.\*(?!\*)/);
  const [folder] = rest.length > 0 ? locate([head]) : [];
  if (folder === undefined) return [name];
  const children = project
    .files(folder)
    .flatMap((file) => (file.endsWith('.py') ? file.slice(folder.length + 1).replace(/\/.*|\.py$/, '') : []));
  return unique(children)
    .filter((child) => child !== '__init__')
    .flatMap((child) => expanded(project, locate, `${head}.${child}${rest.join('.*')}`));
}

function modulesOf(container: string, line: string): string[] {
  return line.split(/[|:]/).map((name) => [container, name.replace(/[\s()]/g, '')].filter(Boolean).join('.'));
}

function layerBans(locate: Locate, container: string, lines: readonly string[]): ForbidSetting[] {
  const tiers = lines.map((line) => modulesOf(container, line));
  return tiers.flatMap((tier, at) => {
    const higher = tiers.slice(0, at).flat();
    if (!lines[at]?.includes('|')) return { from: locate(tier), to: locate(higher) };
    return tier.map((name) => ({
      from: locate([name]),
      to: locate([...higher, ...tier.filter((other) => other !== name)]),
    }));
  });
}

/** A contract of layers in one place, where each module is a layer of ours. */
function layersOf(locate: Locate, contract: Contract, mayTakeTypes: boolean): LayerSetting[] | undefined {
  const [container = '', ...others] = textsIn(contract.containers);
  const lines = textsIn(contract.layers).reverse();
  if (textsIn(contract.type)[0] !== 'layers' || others.length > 0 || container.includes('*')) return undefined;
  const tiers = lines.map((line) =>
    modulesOf(container, line).filter((name) => locate([name]).some((pattern) => pattern.includes('/'))),
  );
  const shortNames = tiers.flat().map((name) => name.split('.').at(-1));
  const label = (name: string): string =>
    unique(shortNames).length === shortNames.length ? name.replace(/.*\./, '') : name;
  const layers = tiers.flatMap((tier, at) =>
    tier.map((name) => ({
      name: label(name),
      files: locate([name]),
      mayImport: tiers
        .slice(0, lines[at]?.includes('|') ? at : at + 1)
        .flat()
        .map(label),
      mayImportTypes: mayTakeTypes ? tiers.flat().map(label) : [],
    })),
  );
  return layers.length > 1 ? ordered(layers) : undefined;
}

function bansOf(project: Project, locate: Locate, contract: Contract): ForbidSetting[] {
  const list = (key: string): string[] => textsIn(contract[key]);
  const each = (key: string): string[] => list(key).flatMap((name) => expanded(project, locate, name));
  const ownName = (name: string): string[] => [name.split('.').at(-1) ?? ''];
  switch (list('type')[0]) {
    case 'forbidden': {
      const exact = (names: string[]): string[] =>
        /^false$/i.test(String(contract.as_packages)) ? names.flatMap((name) => [name, `${name}.__init__`]) : names;
      const select = (key: string): string[] =>
        locate(exact(list(key))).filter(
          (pattern) => exact(['']).length === 1 || !pattern.includes('/') || /\.py\}?$/.test(pattern),
        );
      const [from, to] = [select('source_modules'), select('forbidden_modules')];
      return [
        { from, to: [...to, ...(matching(matching(project.files(), from), to).length > 0 ? excluding(from) : [])] },
      ];
    }
    case 'protected':
      return each('protected_modules').map((name) => ({
        from: ['**/*.py', ...excluding(locate([name, ...list('allowed_importers')]))],
        to: locate([name]),
      }));
    case 'independence': {
      const names = each('modules');
      const instances = names.map((name) => ({
        names: ownName(name),
        entry: { from: locate([name]), to: [...locate(names), ...excluding(locate([name]))] },
      }));
      return generalised(project, instances, 3);
    }
    case 'layers': {
      const containers = list('containers').length > 0 ? each('containers') : [''];
      return generalised(
        project,
        containers.flatMap((name) =>
          layerBans(locate, name, list('layers')).map((entry) => ({ names: name ? ownName(name) : [], entry })),
        ),
        2,
      );
    }
    default:
      throw new Inexact(`nothing here stands for a contract of the type ${list('type')[0]}`);
  }
}

/** Each side of an ignored import is one module, without those below it. */
function ignoredImports(project: Project, locate: Locate, contract: Contract, name: string): Settings {
  const filesOf = (module: string): string[] =>
    module.endsWith('**')
      ? locate([module])
      : locate([module, `${module}.__init__`])
          .flatMap((each) => expandBraces(each))
          .filter((each) => each.endsWith('.py'));
  const exceptions = textsIn(contract.ignore_imports).flatMap((line) => {
    const [importer = '', imported = ''] = line.split('->').map((side) => side.trim());
    const isPackage = locate([imported]).includes(imported) && mayNamePackage(project, imported);
    const target = isPackage ? [imported, `${imported}.*`] : filesOf(imported);
    return exceptionFor(filesOf(importer), target, `In "ignore_imports" of: ${name}`);
  });
  return { exceptions };
}

export const importLinter: RuleSource = {
  finds: (project, file) =>
    /^\.importlinter/.test(nameOf(file)) ||
    (/^(?:setup\.cfg|pyproject\.toml)$/.test(nameOf(file)) &&
      /^\[+(?:tool\.)?importlinter\b/m.test(project.text(file) ?? '')),
  convert(project, file) {
    const { options, contracts } = parseContracts(file, project.view.read(file) ?? '');
    const locate = locator(project, folderOf(file), textsIn(options.root_packages ?? options.root_package));
    return contracts.map((contract, at) => {
      const [name = `contract ${at + 1}`] = textsIn(contract.name);
      return attempt(name, () => {
        const layers = layersOf(locate, contract, isOn(options.exclude_type_checking_imports));
        const hasIgnores = textsIn(contract.ignore_imports).length > 0;
        const ignored = ignoredImports(project, locate, contract, name);
        if (layers)
          return carried(
            name,
            { layers, ...ignored },
            'a chain through a module in no layer is not followed',
            TESTS_ARE_FREE,
            hasIgnores && WHERE_NEEDED,
          );
        // Every chain through an ignored import would be reported.
        const transitive =
          !hasIgnores && !isOn(contract.allow_indirect_imports) && textsIn(contract.type)[0] !== 'protected';
        const common = {
          ...(transitive ? { transitive } : {}),
          ...(isOn(options.exclude_type_checking_imports) ? { allowTypes: true } : {}),
          ...reasonOf(name),
        };
        const roots = textsIn(options.root_packages ?? options.root_package);
        const shadowed = textsIn(contract.forbidden_modules).filter(
          (each) => !roots.includes(each) && locate([each]).includes(each) && !mayNamePackage(project, each),
        );
        const forbid = bansOf(project, locate, contract).map((entry) => ({
          ...entry,
          to: entry.to.filter((each) => !shadowed.includes(each)),
          ...common,
        }));
        const lost =
          shadowed.length > 0 &&
          `a forbid entry would take the package ${shadowed.join(', ')} for the folder of that name`;
        if (lost && forbid.every(({ to }) => to.length === 0)) throw new Inexact(lost);
        return carried(
          name,
          { forbid, ...ignored },
          lost && `${lost}, so that is left out`,
          hasIgnores && `only direct imports are judged; ${WHERE_NEEDED}`,
          isOn(contract.exhaustive) && 'it is not exhaustive',
        );
      });
    });
  },
};
