import {
  folderOf,
  isRecord,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  stemOf,
  toArray,
  toRecord,
  unique,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { describeFiles, matching } from '../file-selection.js';
import { patternFor } from '../patterns.js';
import { foreignGlobs } from '../read/foreign-globs.js';
import { textsIn } from '../read/lint-configs.js';
import { readToolConfig } from '../read/tool-config.js';
import { groupSettings } from './layer-groups.js';
import { exceptionFor, WHERE_NEEDED } from './owner-exceptions.js';
import { importedPackages, packageBan, PACKAGES_OF_TODAY } from './package-bans.js';
import { attempt, carried, Inexact, left, TESTS_ARE_FREE, type ConvertedRule, type RuleSource } from './rule-source.js';

type Entry = Record<string, unknown>;

function settingsOf(project: Project, file: string, trail: readonly string[] = []): Entry {
  if (file.endsWith('.php')) throw new UserError(`${file} is PHP, which is not run. deptrac's YAML form can be read.`);
  const value = readToolConfig(project, file);
  if (!isRecord(value)) throw new UserError(`${file} is not a deptrac config.`);
  const own = [value.deptrac, value.parameters, value].find(isRecord) ?? {};
  const imports = toArray(value.imports)
    .flatMap((each) => textsIn(isRecord(each) ? each.resource : each))
    .map((path) => joinPath(folderOf(file), path));
  const all = [
    ...imports
      .filter((path) => path !== file && !trail.includes(path) && project.has(path))
      .map((path) => settingsOf(project, path, [...trail, file])),
    own,
  ];
  return {
    ...Object.assign({}, ...all),
    layers: all.flatMap(({ layers }) => toArray(layers)),
    // Those of an imported file are deptrac's baseline, which ours replaces.
    skip_violations: own.skip_violations,
    ruleset: Object.assign({}, ...all.map(({ ruleset }) => ruleset)),
  } as Entry;
}

/** deptrac's expressions ignore case, and some collectors take them with delimiters. */
function phpRegex(source: string): RegExp {
  try {
    return new RegExp(
      /^([#~/]).*\1[a-z]*$/.test(source) && !/^\/.*\/$/.test(source) ? source.replace(/^.|[#~/][a-z]*$/g, '') : source,
      'i',
    );
  } catch {
    throw new Inexact(`/${source}/ is not an expression that JavaScript reads`);
  }
}

/** A class of a package has no file, and stands for itself. */
function classOf(project: Project, file: string): string {
  if (!file.endsWith('.php')) return file;
  const namespace = /^\s*(?:<\?php\s+)?namespace\s+([\w\\]+)/m.exec(project.text(file) ?? '')?.[1];
  return [namespace ?? [], stemOf(file)].flat().join('\\');
}

function skippedViolations(project: Project, files: readonly string[], skipped: unknown): ConvertedRule[] {
  if (!isRecord(skipped)) return [];
  const byClass = new Map(files.map((file) => [classOf(project, file), file]));
  const patternsOf = (names: string[]): string[] => names.map((name) => patternFor(byClass.get(name) ?? name));
  const exceptions = Object.entries(skipped).flatMap(([name, targets]) =>
    exceptionFor(patternsOf([name]), patternsOf(textsIn(targets)), 'In "skip_violations" of deptrac.'),
  );
  return exceptions.length > 0 ? [carried('skip_violations', { exceptions }, WHERE_NEEDED)] : [];
}

function collect(
  project: Project,
  folder: string,
  files: readonly string[],
  layers: readonly Entry[],
  collector: Entry,
  depth = 0,
): string[] {
  const { type, must, must_not: mustNot } = collector;
  const value = textsIn(collector.value ?? collector.regex ?? collector.layer)[0] ?? '';
  const inner = (each: unknown): Set<string>[] =>
    depth > 8
      ? []
      : toArray(each)
          .filter(isRecord)
          .map((one) => new Set(collect(project, folder, files, layers, one, depth + 1)));
  if (type === 'glob') return matching(files, foreignGlobs(folder, [value]));
  if (type === 'directory')
    return files.filter(
      (file) =>
        file.endsWith('.php') &&
        (phpRegex(value).test(`/${relativePath(folder, file)}`) ||
          phpRegex(value).test(`./${relativePath(folder, file)}`)),
    );
  if (/^(?:class|className|classLike|classNameRegex)$/.test(String(type))) {
    const regex = phpRegex(type === 'classNameRegex' ? value.replace(/^\/(.*)\/[a-z]*$/, '$1') : value);
    return files.filter((file) => regex.test(classOf(project, file)));
  }
  if (type === 'layer') return inner(layers.find(({ name }) => name === value)?.collectors).flatMap((set) => [...set]);
  if (type !== 'bool') throw new Inexact(`nothing here stands for the collector ${String(type)}`);
  const [wanted, unwanted] = [inner(must), inner(mustNot)];
  return files.filter((file) => wanted.every((set) => set.has(file)) && !unwanted.some((set) => set.has(file)));
}

export const deptrac: RuleSource = {
  finds: (_, file) =>
    /^\.?(?:deptrac|depfile)(?:[._-][\w-]+)*\.(?:ya?ml|php)(?:\.dist)?$/.test(nameOf(file)) &&
    !file.includes('baseline'),
  convert(project, file) {
    const settings = settingsOf(project, file);
    const paths = textsIn(settings.paths ?? 'src');
    const folder =
      [folderOf(file), ''].find((each) => paths.some((path) => project.view.kind(joinPath(each, path)))) ?? '';
    const all = project.files().filter((each) => each.endsWith('.php') && !project.layout.isTest(each));
    const files = all.filter((each) => paths.some((path) => isWithin(joinPath(folder, path), each)));
    const layers = toArray(settings.layers).filter(isRecord);
    const ruleset = toRecord(settings.ruleset);
    const open = (name: string, trail: readonly string[] = []): string[] =>
      textsIn(ruleset[name]).flatMap((each) =>
        each.startsWith('+') && !trail.includes(each)
          ? [each.slice(1), ...open(each.slice(1), [...trail, each])]
          : each,
      );
    const packages = importedPackages(project, files);
    const packagesByLayer = new Map<string, string[]>();
    const lost: ConvertedRule[] = [];
    const groups = layers.flatMap(({ name: written, collectors }) => {
      const name = String(written);
      const found = toArray(collectors)
        .filter(isRecord)
        .map((each) => attempt(`layer ${name}`, () => collect(project, folder, [...files, ...packages], layers, each)));
      const collected = unique(found.filter((each) => Array.isArray(each)).flat());
      const members = collected.filter((each) => !packages.includes(each));
      packagesByLayer.set(
        name,
        collected.filter((each) => packages.includes(each)),
      );
      const unread = found.flatMap((each) => (Array.isArray(each) ? [] : each));
      lost.push(
        ...(unread.length > 0 || collected.length > 0
          ? unread
          : [left(`layer ${name}`, 'it holds no class that the code has or imports')]),
      );
      // A folder of one name in every module is said once, so that it holds for the next module too.
      const folders = describeFiles(all, members, []).flatMap((pattern) =>
        pattern.includes('{') ? pattern.replace(/\{[^}]*\}(?=\/)/g, '*').concat('/**') : [],
      );
      const wide = folders.filter((pattern) => matching(all, [pattern]).every((each) => members.includes(each)));
      return { name, files: describeFiles(all, members, wide), mayImport: open(name) };
    });
    const forbid = groups.flatMap(({ name, files: own, mayImport }) => {
      const isRefused = (used: string): boolean =>
        !packagesByLayer.get(name)?.includes(used) &&
        [...packagesByLayer].some(([layer, held]) => !mayImport.includes(layer) && held.includes(used));
      return own.length > 0 ? packageBan(project, [...own, '!tests'], packages, isRefused) : [];
    });
    return [
      carried(
        'ruleset',
        groupSettings(project, groups),
        'its layers list the folders that the collectors find today',
        TESTS_ARE_FREE,
      ),
      ...(forbid.length > 0 ? [carried('layers of packages', { forbid }, PACKAGES_OF_TODAY)] : []),
      ...skippedViolations(project, files, settings.skip_violations),
      ...lost,
    ];
  },
};
