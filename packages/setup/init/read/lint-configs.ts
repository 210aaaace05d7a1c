import {
  folderOf,
  isRecord,
  isRelative,
  isUserError,
  joinPath,
  nameOf,
  toArray,
  toRecord,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { outermostFirst } from '../file-selection.js';
import { foreignGlobs, ignoreGlobs } from './foreign-globs.js';
import { useOf } from './stand-in.js';
import { readToolConfig } from './tool-config.js';

/** Rules for some files. Patterns are project paths in our own spelling. */
export interface LintBlock {
  files: string[];
  ignores: string[];
  rules: Record<string, unknown>;
  settings: Record<string, unknown>;
}

/** An ESLint or oxlint config, with the project's files that it extends. Later blocks win. */
export interface LintConfig {
  file: string;
  linter: 'eslint' | 'oxlint';
  /** Whether the configs of the folders above apply too, as they do to a legacy one without `root`. */
  cascades: boolean;
  blocks: LintBlock[];
  /** Files that it never lints. */
  ignores: string[];

  /** Why it could not be read. */
  failure?: string;
}

const FLAT = /^eslint\.config\.[cm]?[jt]s$/;
const LEGACY = /^\.eslintrc(?:\.(?:c?js|json|ya?ml))?$/;
const OXLINT = /^(?:\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s)$/;
const KNOWN = { 'eslint/config': { globalIgnores: (ignores: unknown) => ({ ignores }) } };

export function isLintConfig(project: Project, file: string): boolean {
  if (nameOf(file) === 'package.json')
    return isRecord(project.resolver.manifests.at(folderOf(file))?.json.eslintConfig);
  return [FLAT, LEGACY, OXLINT].some((pattern) => pattern.test(nameOf(file)));
}

/** Every lint config of the project, outermost first. Use it through `project.memo`. */
export function lintConfigsOf(project: Project): LintConfig[] {
  const files = project.files().filter((file) => isLintConfig(project, file) && !project.layout.isTest(file));
  return outermostFirst(files).map((file) => readLintConfig(project, file));
}

export function readLintConfig(project: Project, file: string): LintConfig {
  const linter = nameOf(file).includes('oxlint') ? 'oxlint' : 'eslint';
  const config: LintConfig = { file, linter, cascades: false, blocks: [], ignores: [] };
  try {
    const value = valueOf(project, file);
    const isFlat = linter === 'eslint' && (FLAT.test(nameOf(file)) || !isRecord(value));
    if (isFlat) addFlat(config, value, undefined);
    else addLegacy(project, config, value, undefined, [file]);
    return { ...config, cascades: !isFlat && linter === 'eslint' && isRecord(value) && value.root !== true };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { ...config, blocks: [], failure: error.message };
  }
}

function valueOf(project: Project, file: string): unknown {
  const value = readToolConfig(project, file, KNOWN);
  return nameOf(file) === 'package.json' && isRecord(value) ? value.eslintConfig : value;
}

export function textsIn(value: unknown): string[] {
  return toArray(value)
    .flat()
    .filter((each) => typeof each === 'string');
}

type Scope = Pick<LintBlock, 'files' | 'ignores'>;

function addBlock(config: LintConfig, scope: Scope | undefined, { rules, settings }: Record<string, unknown>): void {
  const { files, ignores } = scope ?? { files: foreignGlobs(folderOf(config.file), ['**']), ignores: [] };
  config.blocks.push({
    files,
    ignores,
    rules: toRecord(rules),
    settings: toRecord(settings),
  });
}

/** A helper of a package, such as `defineConfig`, is taken to pass on the blocks that it is given. */
function addFlat(config: LintConfig, value: unknown, outer: Scope | undefined): void {
  const use = useOf(value);

  if (use || Array.isArray(value)) for (const each of use?.args ?? toArray(value)) addFlat(config, each, outer);
  if (!isRecord(value)) return;
  const globs = (patterns: unknown): string[] => foreignGlobs(folderOf(config.file), textsIn(patterns));
  const ignores = globs(value.ignores);
  if (Object.keys(value).every((key) => key === 'ignores' || key === 'name')) {
    config.ignores.push(...ignores);
    return;
  }
  const files = value.files === undefined ? (outer?.files ?? globs('**')) : globs(value.files);
  const scope = { files, ignores: [...(outer?.ignores ?? []), ...ignores] };
  addFlat(config, value.extends, scope);
  addBlock(config, scope, value);
  // `FlatCompat.config` takes the legacy form.
  for (const override of Array.isArray(value.overrides) ? value.overrides.filter(isRecord) : [])
    addBlock(config, overrideScope(config, override), override);
}

function overrideScope({ file }: LintConfig, { files, excludedFiles, excludeFiles }: Record<string, unknown>): Scope {
  const globs = (patterns: unknown): string[] =>
    foreignGlobs(
      folderOf(file),
      textsIn(patterns).map((pattern) => (pattern.includes('/') ? pattern : pattern.replace(/^!?/, '$&**/'))),
    );
  return { files: globs(files), ignores: globs(excludedFiles ?? excludeFiles) };
}

function addLegacy(
  project: Project,
  config: LintConfig,
  written: unknown,
  scope: Scope | undefined,
  trail: string[],
): void {
  const value = useOf(written)?.args[0] ?? written;
  if (!isRecord(value)) return;
  for (const base of toArray(value.extends)) {
    const file = typeof base === 'string' ? extendedFile(project, trail.at(-1) ?? '', base) : undefined;
    if (file !== undefined && trail.includes(file)) throw new UserError(`${file} extends itself.`);
    if (file !== undefined) addLegacy(project, config, valueOf(project, file), scope, [...trail, file]);
    else addLegacy(project, config, base, scope, trail);
  }
  const ignores = ignoreGlobs(folderOf(config.file), textsIn(value.ignorePatterns));
  // Nx ignores everything at the root, and takes that back in each project.
  if (trail.length === 1 && !textsIn(value.ignorePatterns).includes('**/*')) config.ignores.push(...ignores);
  addBlock(config, scope, value);
  for (const override of toArray(value.overrides).filter(isRecord))
    addLegacy(project, config, override, overrideScope(config, override), trail);
}

function extendedFile({ view, resolver }: Project, file: string, name: string): string | undefined {
  if (isRelative(name) || name.startsWith('.')) {
    const path = joinPath(folderOf(file), name);
    if (view.kind(path) === 'file') return path;
  }
  const spellings = [name, name.replace(/^(@[^/]+\/)?/, '$1eslint-config-'), `${name}/eslint-config`];
  return spellings.flatMap((specifier) => {
    const resolution = resolver.resolve(file, specifier);
    return resolution.to === 'file' ? resolution.target : [];
  })[0];
}
