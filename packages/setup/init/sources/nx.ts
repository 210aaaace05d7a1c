import {
  GlobSet,
  groupBy,
  isRecord,
  isWithin,
  matchesName,
  toArray,
  unique,
  type Project,
} from '../../../engine/index.js';
import type { ForbidSetting, LayerSetting, Settings } from '../config-fragment.js';
import { coverOf, excluding, matching } from '../file-selection.js';
import { ordered } from '../layer-lists.js';
import { nxProjectsOf, sealedLibraries, type NxProject } from '../nx-projects.js';
import { compact, patternFor, shapeOf } from '../patterns.js';
import { isLintConfig, lintConfigsOf, textsIn } from '../read/lint-configs.js';
import { withoutCaptures } from './captures.js';
import { usesBeside } from './lint-source.js';
import { exceptionFor, WHERE_NEEDED } from './owner-exceptions.js';
import { importedPackages, packageBan, PACKAGES_OF_TODAY } from './package-bans.js';
import { regexOf } from './regex-selectors.js';
import {
  atLevel,
  attempt,
  carried,
  Inexact,
  left,
  TESTS_ARE_FREE,
  type ConvertedRule,
  type RuleSource,
} from './rule-source.js';

type Constraint = Record<string, unknown>;

const RULE = /^@(?:nx|nrwl\/nx)\/enforce-module-boundaries$/;
const dimensionOf = (tag: string): string => tag.slice(0, tag.indexOf(':') + 1);
const foldersOf = (projects: readonly NxProject[]): string[] => projects.map(({ folder }) => folder);

/** "*" is every project, tagged or not, and /…/ is an expression. */
function has({ tags }: NxProject, tag: string): boolean {
  return (
    tag === '*' ||
    tags.some((each) => (/^\/.+\/$/.test(tag) ? regexOf(tag.slice(1, -1)).test(each) : matchesName(tag, each)))
  );
}

/** Selects some projects: by the tags that say it, and by folder for the rest. */
function selectorOf(all: readonly NxProject[], wanted: readonly NxProject[], tags: readonly string[]): string[] {
  const fitting = tags.filter(
    (tag) =>
      tag !== '*' &&
      !tag.startsWith('/') &&
      all.some((each) => has(each, tag)) &&
      all.every((each) => !has(each, tag) || wanted.includes(each)),
  );
  const rest = wanted.filter((each) => !fitting.some((tag) => has(each, tag)));
  const inside = (projects: readonly NxProject[]): string[] =>
    foldersOf(projects).map((folder) => `${folder}/project.json`);
  return [
    ...fitting.map((tag) => `tag:${tag}`),
    ...coverOf(inside(rest), inside(all.filter((each) => !wanted.includes(each)))).map((path) =>
      path.replace(/\/project\.json$/, ''),
    ),
  ];
}

/** Projects that may not import each other, though each imports itself. */
function apart(all: readonly NxProject[], sources: readonly NxProject[], to: readonly string[]): ForbidSetting[] {
  return [
    ...groupBy(foldersOf(sources), (folder) => `${folder.split('/')[0]} ${folder.split('/').length}`).values(),
  ].map((folders) => {
    const shape = shapeOf(folders, (at) => `<part${at}>`);
    const strays = foldersOf(all).filter(
      (folder) =>
        !folders.some((own) => isWithin(folder, own)) && matching([`${folder}/x`], [withoutCaptures(shape)]).length > 0,
    );
    return { from: [shape, ...excluding(compact(strays.map(patternFor)))], to: [...to, `!${shape}`] };
  });
}

/** Constraints on the tags of one dimension, such as "type:", are layers if no project has two of them. */
function layersOf(all: readonly NxProject[], constraints: readonly Constraint[]): LayerSetting[] {
  const plain = constraints.filter(({ sourceTag, onlyDependOnLibsWithTags: only }) => {
    const tags = [...textsIn(sourceTag), ...textsIn(only)];
    return (
      typeof sourceTag === 'string' &&
      only &&
      tags.every((tag) => !/[*/]/.test(tag) && dimensionOf(tag) === dimensionOf(sourceTag))
    );
  });
  const groups = [...groupBy(plain, ({ sourceTag }) => dimensionOf(String(sourceTag)))].sort(
    ([a, x], [b, y]) => Number(b === 'type:') - Number(a === 'type:') || y.length - x.length,
  );
  for (const [dimension, own] of groups) {
    const tagsOf = ({ tags }: NxProject): string[] => unique(tags).filter((tag) => dimensionOf(tag) === dimension);
    const tags = unique(all.flatMap(tagsOf));
    if (tags.length < 2 || all.some((each) => tagsOf(each).length > 1)) continue;
    const allows = (from: string, to: string): boolean =>
      own.every(({ sourceTag, onlyDependOnLibsWithTags: only }) => sourceTag !== from || textsIn(only).includes(to));
    const nameOf = (tag: string): string => tag.slice(dimension.length);
    return ordered(
      tags.map((tag) => ({
        name: nameOf(tag),
        files: [`tag:${tag}`],
        mayImport: tags.filter((to) => allows(tag, to)).map(nameOf),
      })),
    );
  }
  return [];
}

function convertConstraint(
  project: Project,
  all: readonly NxProject[],
  layers: readonly LayerSetting[],
  name: string,
  constraint: Constraint,
): ConvertedRule {
  const [own, only, never] = [
    constraint.sourceTag ?? constraint.allSourceTags,
    constraint.onlyDependOnLibsWithTags,
    constraint.notDependOnLibsWithTags,
  ].map(textsIn) as [string[], string[], string[]];
  const sources = all.filter((each) => own.every((tag) => has(each, tag)));
  if (sources.length === 0) throw new Inexact('no project has that tag');
  const layerOf = (each: NxProject): LayerSetting | undefined =>
    layers.find(({ files }) => has(each, files[0]?.slice('tag:'.length) ?? ''));
  const isLayered = (from: NxProject, to: NxProject): boolean => {
    const [a, b] = [layerOf(from), layerOf(to)];
    return !!a && !!b && a !== b && !(a.mayImport?.includes(b.name) ?? layers.indexOf(b) < layers.indexOf(a));
  };
  const isClosed = (to: NxProject): boolean =>
    constraint.onlyDependOnLibsWithTags !== undefined &&
    (only.length === 0 ? to.tags.length > 0 : !only.some((tag) => has(to, tag)));
  const refused = all.filter((to) => isClosed(to) || never.some((tag) => has(to, tag)));
  const open = refused.filter((to) => sources.some((from) => from !== to && !isLayered(from, to)));
  const from = selectorOf(all, sources, own);
  const known = unique([
    ...never,
    ...all
      .flatMap(({ tags }) => tags)
      .filter((tag) => [...only, ...own].some((each) => dimensionOf(each) === dimensionOf(tag))),
  ]);
  const isLayer = layers.some(({ files }) => files[0] === `tag:${own.join()}`);
  // Said by what is allowed, it also holds for a tag that is new.
  const isByAllowed = !isLayer && only.length > 0 && never.length === 0 && only.every((tag) => !/^[*/]/.test(tag));
  const others = open.filter((each) => !sources.includes(each));
  const to = isByAllowed
    ? [
        'tag:*',
        ...selectorOf(
          all,
          others.filter(({ tags }) => tags.length === 0),
          [],
        ),
        ...excluding(unique([...only.map((tag) => `tag:${tag}`), ...from])),
      ]
    : selectorOf(all, others, known);
  const siblings = open.filter((each) => sources.includes(each));
  const banned = textsIn(constraint.bannedExternalImports);
  const allowed = constraint.allowedExternalImports;
  // A pattern that starts with a wildcard would be read as a path.
  const named = banned.filter((pattern) => !pattern.startsWith('*'));
  const isListed = allowed !== undefined || named.length < banned.length;
  const isRefused = (path: string): boolean =>
    banned.some((pattern) => !named.includes(pattern) && matchesName(pattern, path)) ||
    (allowed !== undefined && !textsIn(allowed).some((pattern) => matchesName(pattern, path)));
  const forbid = [
    ...(to.length > 0 && (isByAllowed || others.length > 0) ? [{ from, to }] : []),
    ...(siblings.length > 0 ? apart(all, sources, selectorOf(all, siblings, [...own, ...known])) : []),
    ...(named.length > 0 ? [{ from, to: named }] : []),
    ...(isListed ? packageBan(project, from, importedPackages(project, project.scripts()), isRefused) : []),
  ];
  const settings: Settings = { forbid, ...(isLayer ? { layers: [...layers] } : {}) };
  if (!isLayer && forbid.length === 0) throw new Inexact('it refuses no project of today');
  return carried(
    name,
    settings,
    never.length > 0 && 'only direct imports are judged',
    isListed && PACKAGES_OF_TODAY,
    isLayer && TESTS_ARE_FREE,
  );
}

/** An entry of `allow` is a path with wildcards for whole segments, or else an expression. */
function convertAllow(project: Project, allow: readonly string[]): ConvertedRule {
  const isAllowed = (specifier: string): boolean =>
    allow.some((each) =>
      /\/\*\*?$|\/\*\*\//.test(each) ? new GlobSet([each]).matches(specifier) : regexOf(each).test(specifier),
    );
  const imports = project.scripts().flatMap((file) => project.imports(file));
  const targets = unique(
    imports.flatMap(({ specifier, target }) => (target && isAllowed(specifier) ? patternFor(target) : [])),
  );
  if (targets.length === 0) throw new Inexact('it matches no import of a file today');
  return carried(
    'allow',
    { exceptions: exceptionFor(['**'], compact(targets), 'In "allow" of the Nx rule.') },
    WHERE_NEEDED,
  );
}

function convertOptions(project: Project, options: Record<string, unknown>): ConvertedRule[] {
  const all = project.memo(nxProjectsOf);
  const constraints = toArray(options.depConstraints).filter(isRecord);
  const layers = layersOf(all, constraints);
  const domains = sealedLibraries(project);
  const isBound = (each: NxProject): boolean =>
    constraints.some(({ sourceTag, allSourceTags }) =>
      textsIn(sourceTag ?? allSourceTags).every((tag) => has(each, tag)),
    );
  const unbound = constraints.length > 0 ? all.filter((each) => !isBound(each)) : [];
  return [
    ...constraints
      .filter(
        ({ sourceTag, onlyDependOnLibsWithTags: only, ...rest }) =>
          sourceTag !== '*' || textsIn(only).join() !== '*' || Object.keys(rest).length > 0,
      )
      .map((constraint) => {
        const name = `depConstraints for ${textsIn(constraint.sourceTag ?? constraint.allSourceTags).join(' and ')}`;
        return attempt(name, () => convertConstraint(project, all, layers, name, constraint));
      }),
    ...(domains.length > 0 ? [carried('imports only through an entry point', { domains })] : []),
    ...(unbound.length > 0
      ? [
          left(
            `projects that no constraint names, such as ${unbound[0]?.folder}`,
            'Nx lets them import no library, and here they are free',
          ),
        ]
      : []),
    ...(textsIn(options.allow).length > 0
      ? [attempt('allow', () => convertAllow(project, textsIn(options.allow)))]
      : []),
  ];
}

/** Nx's `enforce-module-boundaries`. Each project's config extends the root's, so the outermost config speaks for all. */
export const nx: RuleSource = {
  finds: isLintConfig,
  convert(project, file) {
    const [use, ...others] = usesBeside(project, file, RULE)
      .filter(({ options }) => isRecord(options[0]))
      .sort((a, b) => b.scripts.length - a.scripts.length);
    const first = project
      .memo(lintConfigsOf)
      .find(({ blocks }) => blocks.some(({ rules }) => use && use.name in rules));
    if (!use || !isRecord(use.options[0]) || (first?.file ?? file) !== file) return [];
    return [
      ...convertOptions(project, use.options[0]).map((rule) => atLevel(use.level, rule)),
      ...others.map((other) =>
        left(`${other.name} in ${other.file}`, 'the constraints that most projects have hold for all'),
      ),
    ];
  },
};
