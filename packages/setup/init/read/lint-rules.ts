import { folderOf, GlobSet, isWithin, remember, toArray, unique, type Project } from '../../../engine/index.js';
import { describeFiles } from '../file-selection.js';
import type { LintBlock, LintConfig } from './lint-configs.js';

/** One setting of a lint rule that is on, with all the files for which it is the last word. */
export interface LintRuleUse {
  /** The config that sets it. */
  file: string;
  /** The rule's name as written. */
  name: string;
  level: 'error' | 'warn';
  options: unknown[];
  settings: Record<string, unknown>;
  /** Today's scripts, and patterns that select them. */
  scripts: string[];
  patterns: string[];
}

const LEVELS: Record<string, LintRuleUse['level']> = {
  2: 'error',
  error: 'error',
  deny: 'error',
  1: 'warn',
  warn: 'warn',
};

interface Step {
  config: LintConfig;
  block: LintBlock;
  applies(file: string): boolean;
}

function stepsOf(config: LintConfig): Step[] {
  return config.blocks.map((block) => {
    const [files, ignores] = [new GlobSet(block.files), new GlobSet(block.ignores)];
    return { config, block, applies: (file) => files.matches(file) && !ignores.matches(file) };
  });
}

/** The configs that govern a folder, outermost first. */
function chainFor(configs: readonly LintConfig[], folder: string): LintConfig[] {
  const above = configs.filter(({ file }) => isWithin(folderOf(file), folder));
  // Beside a flat config, a legacy one is not read.
  const flat = above.filter(({ file }) => /(?:^|\/)eslint\.config\./.test(file)).at(-1);
  const read = above.filter(
    (each) => each === flat || !flat || folderOf(each.file).length > folderOf(flat.file).length,
  );
  return read.slice(Math.max(0, read.map(({ cascades }) => cascades).lastIndexOf(false)));
}

/** Where the rules whose names match are on, as the linter would work it out for each file. */
export function lintRuleUses(project: Project, configs: readonly LintConfig[], names: RegExp): LintRuleUse[] {
  const written = unique(configs.flatMap(({ blocks }) => blocks.flatMap(({ rules }) => Object.keys(rules))));
  return written
    .filter((name) => names.test(name))
    .flatMap((name) =>
      (['eslint', 'oxlint'] as const).flatMap((linter) =>
        usesOf(
          project,
          configs.filter((config) => config.linter === linter),
          name,
        ),
      ),
    );
}

function usesOf(project: Project, configs: readonly LintConfig[], name: string): LintRuleUse[] {
  const steps = new Map(configs.map((config) => [config, stepsOf(config)]));
  const ignored = new Map(configs.map((config) => [config, new GlobSet(config.ignores)]));
  const chains = new Map<string, LintConfig[]>();
  const texts = new Map<unknown, string>();
  const uses = new Map<string, Omit<LintRuleUse, 'patterns'> & { blocks: Set<LintBlock> }>();
  for (const script of project.scripts()) {
    const chain = remember(chains, folderOf(script), (folder) => chainFor(configs, folder));
    if (chain.some((config) => ignored.get(config)?.matches(script))) continue;
    const applying = chain.flatMap((config) => steps.get(config) ?? []).filter((step) => step.applies(script));
    const setting = applying.filter(({ block }) => Object.hasOwn(block.rules, name));
    const entryOf = (step: Step | undefined): unknown[] => toArray(step?.block.rules[name]);
    const level = LEVELS[String(entryOf(setting.at(-1))[0])];
    // A level alone keeps the options that were set before.
    const decisive = setting.filter((step) => entryOf(step).length > 1).at(-1) ?? setting.at(-1);
    if (!level || !decisive) continue;
    const options = entryOf(decisive).slice(1);
    const key = `${level} ${remember(texts, decisive, () => keyOf(options, decisive.config.file))}`;
    const use = remember(uses, key, () => {
      const settings = Object.assign({}, ...applying.map(({ block }) => block.settings)) as LintRuleUse['settings'];
      return { file: decisive.config.file, name, level, options, settings, scripts: [], blocks: new Set<LintBlock>() };
    });
    use.scripts.push(script);
    use.blocks.add((setting.at(-1) ?? decisive).block);
  }
  const others = configs.flatMap(({ file, blocks, ignores }) => [
    ...blocks.filter(({ rules }) => Object.hasOwn(rules, name)).flatMap((block) => [...block.ignores, ...block.files]),
    ...ignores,
    folderOf(file) || '**',
  ]);
  return [...uses.values()].map(({ blocks, ...use }) => {
    const includes = unique([...blocks].flatMap(({ files }) => files));
    return { ...use, patterns: describeFiles(project.scripts(), use.scripts, includes, unique(others)) };
  });
}

/** Options mean something else in each config's folder, but for tags, which hold across the workspace. */
function keyOf(options: readonly unknown[], file: string): string {
  const text = JSON.stringify(options, (_, value: unknown) => (value instanceof RegExp ? String(value) : value));
  return options.length === 0 || text.includes('"depConstraints"') ? text : `${file} ${text}`;
}
