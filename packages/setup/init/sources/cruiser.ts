import { folderOf, isExclusion, isRecord, joinPath, nameOf, unique, type Project } from '../../../engine/index.js';
import { coverOf, excluding, matching } from '../file-selection.js';
import { convertAllowed } from './cruiser-allowed.js';
import { readCruiserConfig, type CruiserConfig } from './cruiser-config.js';
import { convertForbidden, listOf, type Cruise } from './cruiser-rules.js';
import { fileSelector, filesOf } from './regex-selectors.js';
import { attempt, left, type RuleSource } from './rule-source.js';

const USUAL_NAME =
  /^(?:\.dependency-cruiser|\.?(?:dependency-cruiser|depcruise)\.config|\.depcruise(?:rc)?)\.(?:[cm]?[jt]s|json)$/;
const VARIANT = /^(?:\.dependency-cruiser[.-](?!known|baseline)[\w.-]+|dependency-cruiser)\.(?:[cm]?js|json)$/;

/** Options that change which imports are judged, and that nothing here stands for. */
const LOST_OPTIONS = ['focus', 'reaches', 'maxDepth', 'exoticRequireStrings', 'knownViolations'];

/** Paths start where the tool is run: in the config's folder, unless more of them match from further up. */
function startOf(project: Project, file: string, { forbidden, allowed, options }: CruiserConfig): string {
  const own = folderOf(file);
  const base = typeof options.baseDir === 'string' && !options.baseDir.startsWith('/') ? options.baseDir : '.';
  const folders = unique([own, project.resolver.manifests.nearest(own)?.folder ?? '', '']).map((folder) =>
    joinPath(folder, base),
  );
  const paths = [...forbidden, ...allowed].flatMap(({ from }) => from.path ?? []);
  const hits = (folder: string): number =>
    paths.filter((path) => attempt('', () => filesOf(project, folder, { path }).length > 0) === true).length;
  return folders.sort((a, b) => hits(b) - hits(a))[0] ?? own;
}

function unseenBy(project: Project, folder: string, { exclude, includeOnly }: Record<string, unknown>): string[] {
  const [excluded = [], included = []] = [exclude, includeOnly].map((option) =>
    listOf(isRecord(option) ? option.path : option),
  );
  const conditions = [
    ...(excluded.length > 0 ? [{ path: excluded }] : []),
    ...(included.length > 0 ? [{ pathNot: included }] : []),
  ];
  return conditions.flatMap((condition) => {
    const files = filesOf(project, folder, condition).filter((file) => project.catalog.languages.of(file));
    const { patterns } = fileSelector(project, folder, condition);
    const seen = project.sources().filter((file) => !files.includes(file));
    return excluding(
      patterns.some(isExclusion)
        ? coverOf(files, seen)
        : patterns.filter((pattern) => matching(files, [pattern]).length > 0),
    );
  });
}

export const cruiser: RuleSource = {
  finds: (project, file) =>
    USUAL_NAME.test(nameOf(file)) ||
    (VARIANT.test(nameOf(file)) && !project.files().some((each) => USUAL_NAME.test(nameOf(each)))),
  convert(project, file) {
    const config = readCruiserConfig(project, file);
    const { forbidden, allowed, allowedSeverity = 'warn', required, missing, options } = config;
    const folder = startOf(project, file, config);
    const seesTypes = Boolean(options.tsPreCompilationDeps) || options.parser === 'tsc' || options.parser === 'swc';
    const unseen = attempt('options', () => unseenBy(project, folder, options));
    const cruise: Cruise = { project, folder, seesTypes, unseen: Array.isArray(unseen) ? unseen : [] };
    return [
      ...forbidden.map((rule, at) => {
        const { name = `rule ${at + 1}` } = rule;
        return attempt(name, () => convertForbidden(cruise, name, rule));
      }),
      ...(allowed.length > 0 && allowedSeverity !== 'ignore'
        ? [attempt('allowed', () => convertAllowed(cruise, allowed, allowedSeverity))]
        : []),
      ...required.map(({ name = 'required' }) => left(name, 'a principle with "require" can say it')),
      ...missing.map((name) => left(`extends ${name}`, 'it is not installed, so its rules are unknown')),
      ...LOST_OPTIONS.filter((key) => options[key]).map((key) => left(`options.${key}`, 'every import is judged')),
      ...(Array.isArray(unseen) ? [] : [unseen]),
    ];
  },
};
