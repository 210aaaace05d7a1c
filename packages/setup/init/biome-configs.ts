import {
  folderOf,
  isRecord,
  isUserError,
  nameOf,
  readDataFile,
  toArray,
  toRecord,
  type Project,
} from '../../engine/index.js';
import { outermostFirst } from './file-selection.js';
import { foreignGlobs } from './read/foreign-globs.js';
import { textsIn, type LintBlock, type LintConfig } from './read/lint-configs.js';

/** Biome's rules that a built-in rule can take over, by their names in ESLint. */
const ESLINT_NAMES = new Map([
  ['noConsole', 'no-console'],
  ['noProcessEnv', 'no-process-env'],
  ['noExcessiveLinesPerFile', 'max-lines'],
  ['noFocusedTests', 'jest/no-focused-tests'],
  ['noSkippedTests', 'jest/no-disabled-tests'],
  ['useExpect', 'jest/expect-expect'],
]);
const ALL_BUT_LOG = { allow: ['debug', 'error', 'info', 'table', 'trace', 'warn'] };

function rulesOf(linter: unknown): LintBlock['rules'] {
  if (!isRecord(linter)) return {};
  // This ends each rule without saying "off", which would be the owner's word on that rule.
  if (linter.enabled === false) return Object.fromEntries([...ESLINT_NAMES.values()].map((name) => [name, 'unread']));
  const groups = Object.values(toRecord(linter.rules)).filter(isRecord);
  return Object.fromEntries(
    groups.flatMap(Object.entries).flatMap(([name, setting]: [string, unknown]) => {
      const { level, options } = isRecord(setting) ? setting : { level: setting, options: undefined };
      const entry = [
        level === 'on' || level === 'info' ? 'warn' : level,
        ...toArray(name === 'noConsoleLog' ? ALL_BUT_LOG : options),
      ];
      const known = name === 'noConsoleLog' ? 'no-console' : ESLINT_NAMES.get(name);
      return known === undefined ? [] : [[known, entry]];
    }),
  );
}

function blockOf(folder: string, scope: unknown, linter: unknown): LintBlock {
  const { includes, include, ignore } = toRecord(scope);
  const files = textsIn(includes ?? include ?? '**').map((pattern) => pattern.replace(/^!!/, '!'));
  return {
    files: foreignGlobs(folder, files),
    ignores: foreignGlobs(folder, textsIn(ignore)),
    rules: rulesOf(linter),
    settings: {},
  };
}

function readBiomeConfig(project: Project, file: string): LintConfig {
  const config: LintConfig = { file, linter: 'oxlint', cascades: false, blocks: [], ignores: [] };
  try {
    const { value } = readDataFile(project.view, file);
    if (!isRecord(value)) return config;
    const folder = folderOf(file);
    const overrides = toArray(value.overrides).filter(isRecord);
    const blocks = [
      blockOf(folder, value.files, value.linter),
      ...overrides.map((each) => blockOf(folder, each, each.linter)),
    ];
    return { ...config, cascades: toArray(value.extends).includes('//'), blocks };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { ...config, failure: error.message };
  }
}

export function isBiomeConfig(file: string): boolean {
  return /^\.?biome\.jsonc?$/.test(nameOf(file));
}

/** Biome's configs in the form of the other linters', outermost first. */
export function biomeConfigsOf(project: Project): LintConfig[] {
  const files = project.files().filter((file) => isBiomeConfig(file) && !project.layout.isTest(file));
  return outermostFirst(files).map((file) => readBiomeConfig(project, file));
}
