import ignore from 'ignore';
import {
  folderOf,
  GlobSet,
  isExclusion,
  isRecord,
  isRelative,
  joinPath,
  plural,
  shortList,
  toArray,
  unique,
  type Import,
  type Project,
} from '../../../engine/index.js';
import { isIndex } from '../../../languages/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { excluding, matching } from '../file-selection.js';
import { patternFor } from '../patterns.js';
import { foreignGlobs } from '../read/foreign-globs.js';
import { textsIn } from '../read/lint-configs.js';
import type { LintRuleUse } from '../read/lint-rules.js';
import { lintSource } from './lint-source.js';
import { regexToPrefixes } from './regex-globs.js';
import { attempt, carried, Inexact, reasonOf, severityOf, type ConvertedRule } from './rule-source.js';

const SPELLING = 'it bans a way to spell a path, and our rules judge where an import leads';
const NAME_KEYS = ['importNames', 'allowImportNames', 'importNamePattern', 'allowImportNamePattern'];

/** The project path that a pattern with an alias stands for. Undefined for a package. */
function behindAlias({ resolver, view }: Project, importer: string, pattern: string): string | undefined {
  const names = pattern.split('/');
  const wild = names.findIndex((name) => name.includes('*'));
  const head = names.slice(0, wild < 0 ? undefined : wild).join('/');
  const tail = wild < 0 ? '' : `/${names.slice(wild).join('/')}`;
  const inside = resolver.resolve(importer, `${head}/no-such-file`);
  const isWorkspace = (folder: string): boolean =>
    resolver.manifests.nearest(folder)?.name?.split('/')[0] === names[0] && folder !== '';
  if (inside.to === 'missing' && inside.expected !== undefined && !isWorkspace(folderOf(inside.expected)))
    return folderOf(inside.expected) + tail;
  const whole = resolver.resolve(importer, head);
  if (whole.to === 'builtin' || (whole.to === 'package' && whole.known)) return undefined;
  const packageFolder = resolver.manifests.nearest(folderOf(importer))?.folder ?? '';
  const folder = [packageFolder, joinPath(packageFolder, 'src')]
    .map((base) => joinPath(base, head.replace(/^[@~]\/|^[@~]$/, '')))
    .find((path) => view.kind(path));
  return folder === undefined || head === '' ? undefined : folder + tail;
}

/** The files and packages that a pattern of specifiers leads to. As in .gitignore, it covers all below it. */
function targetsOf(project: Project, scripts: readonly string[], pattern: string): string[] {
  const asFiles = (path: string): string[] =>
    foreignGlobs('', [
      path
        .replace(/\/\*{1,2}$/, '/**')
        .replace(/(?<![*/])$/, '{,.*}')
        .replace(/(?<!\*)\*$|\}$/, '$&{,/**}'),
    ]).map((glob) => (project.view.kind(path) === 'folder' ? patternFor(path) : glob));
  if (/^[.*]/.test(pattern) && !/\w/.test(pattern)) throw new Inexact(SPELLING);
  if (isRelative(pattern) && !pattern.includes('**/')) {
    const places = unique(scripts.map((script) => joinPath(folderOf(script), pattern))).filter(
      (path) => !path.startsWith('..'),
    );
    return places.flatMap(asFiles).filter((glob) => matching(project.files(), [glob]).length > 0);
  }
  if (/^[.*]/.test(pattern)) return asFiles(`**/${pattern.replace(/^(?:[.*]+\/)+/, '')}`);
  const path = behindAlias(project, scripts[0] ?? '', pattern);
  return path === undefined ? [pattern.replace(/\/\*\*(?:\/\*)?$/, '/*')] : asFiles(path);
}

/** Within the banned folder, files reach each other by relative paths, which the linter lets pass. */
function sparingOwnFolder(entry: ForbidSetting, scripts: readonly string[]): ForbidSetting[] {
  const inner = entry.to.filter(
    (glob) => !isExclusion(glob) && glob.includes('/') && matching(scripts, [glob]).length > 0,
  );
  const sliced = inner.flatMap((glob) => /^([^*]+)\/\*\//.exec(glob)?.[1] ?? []);
  const outside = [
    ...entry.from,
    ...excluding(unique(inner.map((glob) => /^[^*]+\/\*(?=\/)/.exec(glob)?.[0].concat('/**') ?? glob))),
  ];
  const siblings = unique(sliced).flatMap((parent) => {
    const own = unique(
      matching(scripts, [`${parent}/*/**`]).map((file) => file.slice(parent.length + 1).split('/')[0] ?? ''),
    );
    const slice = `${parent}/${own.length === 1 ? own[0] : '<name>'}`;
    const isWhole = matching(scripts, [slice.replace('<name>', '*/**')]).length > 0;
    return isWhole
      ? { ...entry, from: [slice, ...entry.from.filter(isExclusion)], to: [...entry.to, `!${slice}`] }
      : [];
  });
  return [...(matching(scripts, outside).length > 0 ? [{ ...entry, from: outside }] : []), ...siblings];
}

function convertPatterns(
  project: Project,
  use: LintRuleUse,
  name: string,
  group: readonly string[],
  base: Omit<ForbidSetting, 'to'>,
): ConvertedRule {
  const wanted = group.filter((each) => !isExclusion(each)).flatMap((each) => targetsOf(project, use.scripts, each));
  const spared = group.filter(isExclusion).flatMap((each) => targetsOf(project, use.scripts, each.slice(1)));
  const linter = ignore({ allowRelativePaths: true }).add([...group]);
  const files = new GlobSet([...wanted, ...excluding(spared)]);
  const passed = use.scripts
    .flatMap((script) => project.imports(script))
    .filter(
      ({ target, specifier, typeOnly }) =>
        target !== undefined && files.matches(target) && !(typeOnly && base.allowTypes) && !linter.ignores(specifier),
    );
  const isDeep = (glob: string): boolean =>
    /^[^*]+\/\*\/\*\*$/.test(glob) ||
    passed.some(({ target = '' }) => matching([target], [glob.replace(/\*\*$/, 'index.*')]).length > 0);
  const indexes = wanted
    .filter((glob) => glob.endsWith('/**') && isDeep(glob))
    .map((glob) => glob.replace(/\*\*$/, 'index.*'));
  const forbid = sparingOwnFolder(
    { ...base, to: unique([...wanted, ...excluding([...spared, ...indexes])]) },
    use.scripts,
  );
  const isRefused = ({ file, target = '' }: Import): boolean =>
    !isIndex(target) &&
    forbid.some(({ from, to }) => matching([file], from).length > 0 && matching([target], to).length > 0);
  const others = passed.filter(isRefused).length;
  if (forbid.length === 0 || others > 3) throw new Inexact(SPELLING);
  const isAboutFiles = matching(project.files(), wanted).length > 0;
  return carried(
    name,
    { forbid },
    isAboutFiles &&
      `any spelling of the path is refused${others > 0 ? `, which adds ${plural(others, 'import')} of today` : ''}`,
  );
}

function convertPath(
  project: Project,
  use: LintRuleUse,
  name: string,
  path: string,
  base: Omit<ForbidSetting, 'to'>,
): ConvertedRule {
  if (isRelative(path)) throw new Inexact(SPELLING);
  const resolution = project.resolver.resolve(use.scripts[0] ?? '', path);
  if (resolution.to === 'missing') throw new Inexact('it leads to no file');
  if (resolution.to !== 'file') return carried(name, { forbid: [{ ...base, to: [path, `!${path}/*`] }] });
  const isSpelledOtherwise = project
    .importers(resolution.target)
    .some(({ file, specifier }) => specifier !== path && use.scripts.includes(file));
  if (isSpelledOtherwise) throw new Inexact(SPELLING);
  return carried(name, { forbid: [{ ...base, to: [patternFor(resolution.target)] }] });
}

function convertRestrictions(project: Project, use: LintRuleUse): ConvertedRule[] {
  const [first] = use.options;
  const { paths, patterns } = isRecord(first) && !('name' in first) ? first : { paths: use.options, patterns: [] };
  const plain = textsIn(patterns);
  const bans = [
    ...toArray(paths).map((each) => (isRecord(each) ? each : { name: each })),
    ...(plain.length > 0 ? [{ group: plain }] : toArray(patterns).filter(isRecord)),
  ] as Record<string, unknown>[];
  return bans.map((ban) => {
    const name = `${use.name} ${shortList(textsIn(ban.name ?? ban.group ?? ban.regex), 2)}`;
    return attempt(name, () => {
      if (NAME_KEYS.some((key) => key in ban))
        throw new Inexact('it bans single names of a module, which a principle can do');
      const types = ban.allowTypeImports === true ? { allowTypes: true } : {};
      const base = { from: use.patterns, to: [], ...types, ...severityOf(use.level), ...reasonOf(ban.message) };
      if (typeof ban.name === 'string') return convertPath(project, use, name, ban.name, base);
      return convertPatterns(
        project,
        use,
        name,
        typeof ban.regex === 'string' ? regexToPrefixes(ban.regex) : textsIn(ban.group),
        base,
      );
    });
  });
}

/** The rule of ESLint, typescript-eslint and oxlint. */
export const restrictedImports = {
  ...lintSource(/(?:^|\/)no-restricted-imports$/, convertRestrictions),
  isPartial: true,
};
