import type { ViolationInput } from './check/violation-input.js';
import type { ConfigData } from './config/config.js';
import type { OptionsSchema, Origin } from './config/mistakes.js';
import type { Severity } from './config/schema-parts.js';
import type { SchemaInput } from './config/schema.js';
import type { BanChecks, Principle, PrincipleInput } from './config/sections/principles.js';
import type { Export } from './language/exports.js';
import type { Import } from './language/imports.js';
import type { Languages } from './language/languages.js';
import type { ScriptSyntax, ScriptTypes } from './language/parser.js';
import type { ImportResolver, LanguageReader } from './language/reader.js';
import type { Resolvers } from './language/resolvers.js';
import type { Fact } from './language/source-file.js';
import type { LanguageTerms } from './language/terms.js';
import type { Change, ChangeOptions } from './project/change.js';
import type { Facts } from './project/facts.js';
import type { FileSet } from './project/file-set.js';
import type { ImportGraph } from './project/import-graph.js';
import type { Layout } from './project/layout.js';
import type { LineMap } from './text/line-map.js';
import type { FileView } from './view/file-view.js';
// A project has a config, whose rules are functions of a project. The types of that circle stand together here.

/**
 * One unchanging snapshot of a project, on which everything is computed when first asked for.
 * Only `files`, `sources`, `scripts` and `importers` scan the whole tree.
 */
export interface Project {
  /** The absolute path that all project paths are relative to. */
  readonly root: string;
  readonly view: FileView;
  readonly config: Config;
  readonly catalog: Catalog;
  readonly layout: Layout;
  readonly fileSet: FileSet;
  readonly resolvers: Resolvers;
  /** The resolver of scripts. */
  readonly resolver: ScriptTypes['resolver'] & ImportResolver;
  readonly facts: Facts;
  readonly graph: ImportGraph;
  /** Whether these are the files on disk, and neither this snapshot nor an earlier run has read their imports. */
  readonly isUnread: boolean;
  /** Every file that is not ignored, sorted. */
  files(folder?: string): readonly string[];
  /** Every file whose imports are read, in any language, sorted. */
  readonly sources: () => readonly string[];
  /** The JavaScript and TypeScript files among them. */
  readonly scripts: () => readonly string[];
  /** Whether a file exists and is not ignored. */
  has(path: string): boolean;
  /** Undefined for a file that is missing or cannot be read. */
  text(path: string): string | undefined;
  lines(path: string): LineMap;
  /** A cached fact of one file. Prefer it to `syntax`, which parses the file on every run. */
  fact<Value>(fact: Fact<Value>, path: string): Value | undefined;
  /** The tree of a script. */
  syntax(path: string): ScriptSyntax | undefined;
  /** In source order, then the planned ones. An ignored file has none. */
  imports(path: string): readonly Import[];
  /** Like `imports`, without the planned ones. */
  writtenImports(path: string): readonly Import[];
  /** The imports that lead to a file. */
  importers(path: string): readonly Import[];
  exports(path: string): readonly Export[];
  /** Whether a file exists only in a planned change. */
  isUnwritten(path: string): boolean;
  /** Keeps a value for the life of this snapshot. `compute` is also the key, so define it once. */
  memo<Value>(compute: (project: Project) => Value): Value;
  /** Whether a change to this file can alter where other files' imports lead. */
  steersResolution(path: string): boolean;
  /** The project as a change would leave it. */
  withChange(change: Change, options?: ChangeOptions): Project;
  /** Stores what was computed, for the next run. */
  saveCache(): void;
}

export interface Config extends ConfigData {
  /** The rules that are on, by id. */
  rules: ReadonlyMap<string, ActiveRule>;
  /** Every built-in rule and principle, on or off. */
  knownRules: ReadonlyMap<string, AnyRule>;
}

export interface ActiveRule {
  rule: AnyRule;
  severity: Severity;
  options: unknown;
}

/** A config as its author writes it. */
export type ConfigInput = Omit<SchemaInput, 'principles'> & { principles?: (PrincipleInput | AnyRule)[] | undefined };

/** A change under judgement. */
export interface ChangeContext {
  before: Project;
  after: Project;
  /** Every path that is created, modified or deleted, or that gets a planned import. */
  paths: ReadonlySet<string>;
  /** The last commit, where `before` may hold uncommitted work. It asks git. */
  committed?: (() => Project) | undefined;
}

export interface RuleContext<Options> {
  project: Project;
  options: Options;
  /** Set while a planned, staged or changed state is judged. */
  change?: ChangeContext | undefined;
}

/** A pure function from a project and options to violations. */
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
  /** What `checkFile` is called for: scripts (the default), code in any language, or all files. */
  files?: 'scripts' | 'code' | 'all';
  /** A later write can meet it, so it never blocks one. It may scan the project. */
  deferred?: boolean;
  /** False when the config gives it nothing to look for, so that it is not called for each file. */
  hasWork?(config: Config): boolean;
  /** Whether a file can break it, judged by its path. A file that no running rule applies to is not read. */
  appliesTo?(context: RuleContext<Options>, file: string): boolean;
  /** @deprecated It has no effect. */
  isLocal?(config: Config): boolean;
  /** The facts that it asks of the files that it applies to. A large run computes those of built-in rules ahead. */
  facts?(options: Options): readonly Fact<unknown>[];
  checkFile?(context: RuleContext<Options>, file: string): Iterable<ViolationInput>;
  /** For violations that belong to no single checked file. Runs on a whole check, or when a `watches` file is checked. */
  checkProject?(context: RuleContext<Options>): Iterable<ViolationInput>;
  watches?(context: RuleContext<Options>): Iterable<string>;
  /** For violations with a change as such. */
  checkChange?(context: RuleContext<Options>, change: ChangeContext): Iterable<ViolationInput>;
  /** The other files in which a change may cause violations. Scan only when it can. */
  reach?(context: RuleContext<Options>, change: ChangeContext): Iterable<string>;
}

export type AnyRule = Rule<unknown>;

/** All that the engine knows of a programming language. */
export interface Language extends LanguageReader {
  /** For a language whose files are not rewritten: what advice calls things in it. */
  terms?: LanguageTerms;
  /** The files that run or are compiled with a file, although it does not import them. */
  loadedWith?(project: Project, file: string): string[];
  /** Whether its test runners would run a file of this name. */
  isRunnableTest?(path: string): boolean;
  /** Whether a program starts in this file. */
  isEntryPoint?(project: Project, file: string): boolean;
  /** Whether an import that looks eager loads nothing at run time. Asked only of those that could close a cycle. */
  isErased?(project: Project, imported: Import): boolean;
  /** The files whose importers may lead to a file of this language once it is created. */
  shadowedBy?(created: string, before: Project, after: Project): Iterable<string>;
}

export interface Preset {
  id: string;
  description: string;
  config: ConfigInput;
  /** For a layout: groups of paths. It is assumed for a project with no config that has a path of every group. */
  recognisedBy?: readonly (readonly string[])[];
  /** Stands in for `config` when the layout is assumed only because none was recognised, unless one of these paths exists. */
  guess?: { unless: readonly string[]; config: ConfigInput };
}

/** What front ends hand to the engine, which knows no language, rule or preset itself. */
export interface Catalog {
  languages: Languages<Language>;
  rules: readonly AnyRule[];
  presets: readonly Preset[];
  principles: BanChecks & { toRule(principle: Principle, origin: Origin): AnyRule };
  /** What is quicker to compute for every script, while its text is at hand, than to read some again for. */
  cheapFacts?: readonly Fact<unknown>[];
  /** What remedies may ask of every script. A second thread computes it while the rules run, once one has a finding. */
  remedyFacts?: readonly Fact<unknown>[];
  /** The id of the layout that is assumed when none is recognised. */
  defaultLayout: string;
}

/** All that it takes to compute facts ahead. */
export type FactSources = Pick<Catalog, 'languages' | 'rules' | 'cheapFacts' | 'remedyFacts'>;
