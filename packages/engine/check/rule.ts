import { isRecord } from '../collections.js';
import type { Config } from '../config/config.js';
import type { Origin, SchemaIssue } from '../config/mistakes.js';
import type { Edit } from '../edit/edits.js';
import type { Change } from '../project/change.js';
import type { Project } from '../project/project.js';
import type { Fact } from '../syntax/source-file.js';

export type Severity = 'error' | 'warning';

/** Ids of the findings that the engine makes itself. They cannot be switched off. */
export const UNCHECKED_FILE = 'unchecked-file';
export const CONFIG_NOTICE = 'config';
export const STALE_BASELINE = 'stale-baseline';
export const ENGINE_RULE_IDS: readonly string[] = [UNCHECKED_FILE, CONFIG_NOTICE, STALE_BASELINE];

/** One way to make a problem go away. It is tried on an overlay and offered only if it works. */
export interface Remedy {
  description: string;
  edits?: readonly Edit[] | undefined;
  /** True only when the edits cannot change behaviour and take no design decision. */
  safe?: boolean | undefined;
  /** For advice without edits: the state that it leads to, which must break no rule. */
  trial?: Change | undefined;
  /** Costly rules that it cannot break by construction, and that its trial leaves out. */
  cannotBreak?: readonly string[] | undefined;
}

/** A step of an import chain: a file, and the offset of the import by which the chain leaves it. */
export interface Hop {
  file: string;
  start?: number | undefined;
}

/** What a rule reports. */
export interface Problem {
  /** Defaults to the file being checked. */
  file?: string | undefined;
  /** Offsets. Without them, the problem is about the whole file. */
  start?: number | undefined;
  end?: number | undefined;
  /** The fact, in one line that stands alone. */
  message: string;
  /** The team's own reason, and where it stands. Defaults to the rule's. */
  why?: string | undefined;
  origin?: Origin | undefined;
  /** The imported file, or package. */
  target?: string | undefined;
  chain?: readonly Hop[] | undefined;
  /** "warning" for the milder cases of a rule. */
  severity?: Severity | undefined;
  /** Tells it from the rule's other problems in the file, and survives unrelated edits. Defaults to `target`. */
  key?: string | undefined;
  /** A measure that counts as a new problem when it grows. */
  size?: number | undefined;
  /** For a problem of several files: its identity, in place of file and key. It is new when the set grows. */
  members?: readonly string[] | undefined;
  /** Best first, and computed only when shown. Yield them one by one: the search stops at three. */
  remedies?: (() => Iterable<Remedy>) | undefined;
  /** The config's own `fix` text. It is always among the remedies shown. */
  teamFix?: string | undefined;
  /** Advice for when no remedy works. */
  fallback?: string | undefined;
}

/** A change under judgement. */
export interface ChangeContext {
  before: Project;
  after: Project;
  /** Every path that is created, modified or deleted, or that gets a planned import. */
  paths: ReadonlySet<string>;
}

export interface RuleContext<Options> {
  project: Project;
  options: Options;
  /** Set while a planned, staged or changed state is judged. */
  change?: ChangeContext | undefined;
}

/** Any Standard Schema, such as one from valibot, zod or arktype. */
export interface OptionsSchema<Options> {
  readonly '~standard': {
    readonly validate: (value: unknown) => OptionsResult<Options> | Promise<OptionsResult<Options>>;
  };
}

type OptionsResult<Options> =
  { readonly value: Options; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A pure function from a project and options to problems. */
export interface Rule<Options = Record<string, never>> {
  id: string;
  /** What it finds, in one line. */
  description: string;
  why: string;
  /** When on by default. Defaults to "error". */
  severity?: Severity;
  onByDefault?: boolean | ((config: Config) => boolean);
  /** Is given {} when the config sets none, so it supplies the defaults. */
  options?: OptionsSchema<Options>;
  /** What `checkFile` is called for: files whose imports are read (the default), code in any language, or all. */
  files?: 'scripts' | 'code' | 'all';
  /** A later write can meet it, so it never blocks one. It may scan the project. */
  deferred?: boolean;
  /** Whether a file can break it, judged by its path. A file that no running rule applies to is not read. */
  appliesTo?(context: RuleContext<Options>, file: string): boolean;
  /** Whether a file's imports matter only to its own problems, to a cycle that it is in, or as re-exports. */
  isLocal?(config: Config): boolean;
  /** The facts that it asks of the files that it applies to. A large run computes those of built-in rules ahead. */
  facts?(options: Options): readonly Fact<unknown>[];
  checkFile?(context: RuleContext<Options>, file: string): Iterable<Problem>;
  /** For problems that belong to no single checked file. Runs on a whole check, or when a `watches` file is checked. */
  checkProject?(context: RuleContext<Options>): Iterable<Problem>;
  watches?(context: RuleContext<Options>): Iterable<string>;
  /** For problems with a change as such. */
  checkChange?(context: RuleContext<Options>, change: ChangeContext): Iterable<Problem>;
  /** The other files in which a change may cause problems. Scan only when it can. */
  reach?(context: RuleContext<Options>, change: ChangeContext): Iterable<string>;
}

export type AnyRule = Rule<unknown>;

export function defineRule<Options = Record<string, never>>(rule: Rule<Options>): Rule<Options> {
  return rule;
}

export function isRule(value: unknown): value is AnyRule {
  if (!isRecord(value) || typeof value.id !== 'string') return false;
  return [value.checkFile, value.checkProject, value.checkChange].some((check) => typeof check === 'function');
}
