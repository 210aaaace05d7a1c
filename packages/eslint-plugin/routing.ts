import { CONFIG_NOTICE, isRecord, type Finding, type Project, type Severity } from '../engine/index.js';

/** The severity that `configs.recommended` gave each rule. */
export type Levels = Readonly<Record<string, Severity>>;

export function levelsIn(settings: Readonly<Record<string, unknown>>): Levels | undefined {
  const { harness } = settings;
  return isRecord(harness) && isRecord(harness.levels) ? (harness.levels as Levels) : undefined;
}

/**
 * Decides which of the checker's rules run on a file, and under which ESLint rule each finding appears. ESLint settles
 * a rule's severity before it reads a file, so the rules "error" and "warning" carry the findings that need the other.
 */
export class Routing {
  /** The plugin's rules that ESLint runs on the file. */
  readonly running = new Set<string>();

  constructor(
    /** Undefined when the rules were listed by hand. */
    private readonly levels: Levels | undefined,
    private readonly hasEslintRule: (id: string) => boolean,
  ) {}

  wantedIn({ config }: Project): string[] {
    return [...config.rules.keys()].filter((id) => this.wants(id));
  }

  private wants(id: string): boolean {
    if (this.running.has(id)) return true;
    if (!this.running.has('error')) return false;
    const isKnown = this.levels ? Object.hasOwn(this.levels, id) : this.hasEslintRule(id);
    // `--quiet` runs no warning rule, but in this project the rule may give errors.
    const isQuieted = this.levels?.[id] === 'warning' && !this.running.has('warning');
    return !isKnown || isQuieted;
  }

  ruleFor({ rule, severity }: Pick<Finding, 'rule' | 'severity'>): string | undefined {
    if (!this.wants(rule)) return this.standInFor(rule, severity);
    const level = this.levels?.[rule] ?? (this.running.has('warning') ? 'error' : severity);
    if (this.running.has(rule) && level === severity) return rule;
    if (this.running.has(severity)) return severity;
    return severity === 'error' ? rule : undefined;
  }

  /** With a broken config no rule can run, and that must never look like a pass. */
  private standInFor(rule: string, severity: Severity): string | undefined {
    const isChosenOff = this.levels !== undefined && rule !== CONFIG_NOTICE;
    if (severity !== 'error' || isChosenOff) return undefined;
    return this.running.has('error') ? 'error' : this.running.values().next().value;
  }
}
