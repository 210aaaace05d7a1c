import { isDevelopmentCode, isRunFromTerminal } from '../../analysis/index.js';
import { isRecord, toArray, unique, type Project } from '../../engine/index.js';
import { biomeConfigsOf } from './biome-configs.js';
import type { ConfigFragment } from './config-fragment.js';
import { coverOf } from './file-selection.js';
import { lintConfigsOf, textsIn, type LintBlock, type LintConfig } from './read/lint-configs.js';
import { lintRuleUses, type LintRuleUse } from './read/lint-rules.js';

type Options = Record<string, unknown>;

/** A built-in rule, the lint rules that say the same, and its options as they follow from those. */
interface Counterpart {
  rule: string;
  names: RegExp;
  /** `spared` are patterns for the application code that the linter leaves out. Undefined when no options mean the same. */
  optionsFrom(uses: readonly LintRuleUse[], spared: string[]): Options | undefined;
}

const optionsOf = ({ options: [first] }: LintRuleUse): Options => (isRecord(first) ? first : { max: first });

function listed(uses: readonly LintRuleUse[], key: string): string[] {
  return unique(uses.flatMap((use) => textsIn(optionsOf(use)[key])));
}

const COUNTERPARTS: readonly Counterpart[] = [
  {
    rule: 'no-console',
    names: /^(?:eslint\/)?no-console$/,
    optionsFrom: (uses, spared) => ({ allow: listed(uses, 'allow'), scripts: spared }),
  },
  {
    rule: 'no-implicit-dependencies',
    names: /^(?:n\/|node\/)?no-process-env$/,
    optionsFrom: (uses, spared) => ({ allow: listed(uses, 'allowedVariables'), config: spared, strict: false }),
  },
  {
    rule: 'max-file-lines',
    names: /^(?:eslint\/)?max-lines$/,
    optionsFrom(uses, spared) {
      const options = uses.map(optionsOf);
      // Every line counts here, so a limit on fewer lines, or on some files, would be a stricter one.
      if (spared.length > 0 || options.some(({ skipBlankLines, skipComments }) => skipBlankLines || skipComments))
        return undefined;
      const limits = options.map(({ max, maxLines }) => max ?? maxLines ?? 300);
      return limits.every((limit): limit is number => Number.isInteger(limit) && Number(limit) > 0)
        ? { max: Math.max(...limits) }
        : undefined;
    },
  },
  {
    rule: 'no-weakened-tests',
    names: /^(?:jest|vitest|playwright)\/(?:expect-expect|no-(?:focused|disabled|skipped)-tests?)$/,
    optionsFrom: (uses) => ({
      assertions: unique(listed(uses, 'assertFunctionNames').map((name) => name.replace(/^.*\*\.|\.\*+$/g, ''))).filter(
        (name) => /^\w/.test(name) && name !== 'expect',
      ),
      ...(!uses.some(({ name }) => name.endsWith('expect-expect')) && { requireAssertions: false }),
      strict: false,
    }),
  },
];

function isApplicationCode(project: Project, file: string): boolean {
  return !isDevelopmentCode(project, file) && !isRunFromTerminal(project, file);
}

function sparedBy(project: Project, uses: readonly LintRuleUse[]): string[] {
  const linted = new Set(uses.flatMap(({ scripts }) => scripts));
  const spared = project.scripts().filter((file) => !linted.has(file) && isApplicationCode(project, file));
  return coverOf(spared, [...linted]);
}

/** Where a rule that is on nowhere is turned off in so many words. */
function turnedOff(project: Project, linters: readonly (readonly LintConfig[])[], names: RegExp): LintRuleUse[] {
  const inverted = ({ rules, ...block }: LintBlock): LintBlock => {
    const off = Object.keys(rules).filter((name) => /^(?:off|allow|0)$/.test(String(toArray(rules[name])[0])));
    return { ...block, rules: Object.fromEntries(off.map((name) => [name, 'error'])) };
  };
  return linters.flatMap((configs) =>
    lintRuleUses(
      project,
      configs.map((config) => ({ ...config, blocks: config.blocks.map(inverted) })),
      names,
    ),
  );
}

/** The options that allow the console where the linter does, and no further. */
function consoleAllowance(project: Project, uses: readonly LintRuleUse[]): Options | undefined {
  const allowed = new Set(uses.flatMap(({ scripts }) => scripts));
  const judged = project.scripts().filter((file) => isApplicationCode(project, file));
  const [inside, outside] = [judged.filter((file) => allowed.has(file)), judged.filter((file) => !allowed.has(file))];
  if (inside.length === 0) return undefined;
  return {
    ...(inside.length > outside.length ? { allow: ['*'] } : { scripts: coverOf(inside, outside) }),
    strict: false,
  };
}

/** Carries over what the owner has told ESLint, oxlint or Biome about the things that built-in rules judge too. */
export function proposeLinterSettings(project: Project): ConfigFragment {
  const linters = [project.memo(lintConfigsOf), biomeConfigsOf(project)];
  const rules: Record<string, 'error' | 'warn' | ['error' | 'warn', Options]> = {};
  const notes = (linters[1] ?? []).flatMap(({ failure }) =>
    failure === undefined ? [] : `Biome's settings were not carried over. ${failure}`,
  );
  for (const counterpart of COUNTERPARTS) {
    const { rule, names } = counterpart;
    const uses = linters.flatMap((configs) => lintRuleUses(project, configs, names));
    const [first] = uses;
    if (!first) {
      const off = rule === 'no-console' ? turnedOff(project, linters, names) : [];
      const allowance = off[0] && consoleAllowance(project, off);
      if (!allowance) continue;
      rules[rule] = ['error', allowance];
      notes.push(`${off[0]?.file} allows the console, so ${rule} allows it in the same code.`);
      continue;
    }
    const options = counterpart.optionsFrom(uses, sparedBy(project, uses));
    if (options) {
      const chosen = Object.entries(options).filter(([, value]) => !Array.isArray(value) || value.length > 0);
      const level = uses.every((use) => use.level === 'error') ? 'error' : 'warn';
      rules[rule] = chosen.length > 0 ? [level, Object.fromEntries(chosen)] : level;
    }
    notes.push(
      options
        ? `Carried over ${first.name} of ${first.file} as the rule ${rule}.`
        : `${first.name} of ${first.file} is set in a way that ${rule} cannot follow, and stays with the linter.`,
    );
  }
  const isEmpty = Object.keys(rules).length === 0;
  return { settings: isEmpty ? {} : { rules }, comments: {}, notes };
}
