// Config, file view, project, graph, check and cache.
export { helpMainThread, helpNeedsRules } from './ahead/helper-thread.js';
export type { Workload } from './ahead/work-ahead.js';
export { BUILD_ID, VERSION } from './build-info.js';
export { FactCache } from './cache/fact-cache.js';
export { byPathsAlone } from './cache/reads.js';
export {
  entryOf,
  identityOf,
  intersectBaselines,
  matchBaseline,
  renameInBaseline,
  toBaselineEntries,
  type BaselineEntry,
} from './check/baseline-entries.js';
export { currentBaselineOf, followMoves } from './check/baseline-moves.js';
export { BASELINE_FILE, baselineOf, formatBaseline, parseBaseline } from './check/baseline.js';
export { addedByChange, checkChanged, openStagedWith } from './check/check-git.js';
export { checkProject, type CheckOptions, type CheckResult } from './check/check-project.js';
export { applyExceptions, isExpired, type Exception } from './check/exceptions.js';
export { firstChainLines, toFinding, type Finding, type Fix, type FixEdit, type Range } from './check/finding.js';
export { againstEveryParent, gitStates, rulesRestOn, type GitScope, type GitStates } from './check/git-states.js';
export { hasRules } from './check/has-rules.js';
export { joinReports, relocateFinding } from './check/joined-reports.js';
export { compareStates, judgeChange, movesOf, type Judgement } from './check/judge-change.js';
export { setupNotices } from './check/notices.js';
export { plainCheck } from './check/plain-check.js';
export { isMend, workingRemedies } from './check/remedies.js';
export { toReport, type Report } from './check/report.js';
export { CONFIG_NOTICE, ENGINE_RULE_IDS, STALE_BASELINE, UNCHECKED_FILE } from './check/rule-ids.js';
export { chooseRules, filesInReach, runRules } from './check/run-rules.js';
export { assertSomethingToCheck, projectPathOf, selectFiles } from './check/selection.js';
export type { Remedy, ViolationInput } from './check/violation-input.js';
export { compareViolations, type Violation } from './check/violation.js';
export { compareText, groupBy, once, remember, toArray, unique, uniqueBy } from './collections.js';
export { configForm, readConfigFile, readDataFile } from './config/config-file.js';
export type { Layer } from './config/config.js';
export { defineConfig, defineRule } from './config/define.js';
export { configFromValue, loadConfig } from './config/load.js';
export {
  below,
  jsonOrigin,
  mistakesError,
  placeOf,
  schemaMistakes,
  spellKeyPath,
  type Mistake,
  type Origin,
} from './config/mistakes.js';
export { CONFIG_KEY, CONFIG_PLACES, locateProject, type LocateOptions, type ProjectLocation } from './config/places.js';
export { hasMarks } from './config/recognise.js';
export {
  closed,
  globList,
  nameList,
  nonEmptyTextSchema,
  oneOrMore,
  optionalKey,
  type Severity,
} from './config/schema-parts.js';
export { configSchema, LEVELS } from './config/schema.js';
export { CONFIG_MARKS, configsIn, folderRuledBy, isConfigAt } from './config/search.js';
export { LONGEST_TIMEOUT, type StageEntry } from './config/sections/gate.js';
export { NAMING_STYLES, type ForbidEntry, type NamingStyle } from './config/sections/layers.js';
export type { CodePatterns, Principle } from './config/sections/principles.js';
export { surfaceKeys } from './config/sections/surfaces.js';
export { parseStoredFile } from './config/stored-file.js';
export { editText, editValue, inline, removeFromJson, type DataEdit } from './data-edits/data-edits.js';
export { jsonNodeAt } from './data-edits/data-tree.js';
export {
  errorCode,
  errorMessage,
  isStackOverflow,
  isUserError,
  orUserError,
  unlessUserError,
  UserError,
} from './errors.js';
export { stagedChanges, workingChanges } from './git/changes.js';
export { readBlobs, untrackedEntries, type ChangedFile } from './git/diff.js';
export { gitEnvironment } from './git/environment.js';
export {
  askingGitOnce,
  baseRevision,
  emptyTree,
  foldersToTop,
  git,
  gitBytes,
  headCommit,
  isShallowClone,
  mergeHeads,
  repositoryPrefix,
  resolveCommit,
  tryGit,
} from './git/git.js';
export { basesOfWork, workStartNow } from './git/own-work.js';
export { workTreeOf } from './git/tracked-files.js';
export { treeChanges, treeEntries, treeMoves, type RevisionStep, type TreeEntry } from './git/trees.js';
export { dependents, shortestChain } from './graph/chains.js';
export { Components } from './graph/components.js';
export { cyclesOf } from './graph/cycles.js';
export {
  exportedNames,
  exportsNamed,
  forwardedFiles,
  importBehind,
  originOf,
  type NameOrigin,
} from './graph/origins.js';
export type { CallSite } from './language/calls.js';
export type { Export, ExportKind } from './language/exports.js';
export {
  bareSite,
  importedNames,
  takesOnlyTypes,
  type FileImports,
  type ImportedName,
  type ImportKind,
  type ImportSite,
} from './language/import-site.js';
export {
  fileByFile,
  loadsEagerly,
  resolvePlanned,
  toImport,
  type Import,
  type PlannedImport,
} from './language/imports.js';
export { Languages } from './language/languages.js';
export type { Parsed, Parser, ScriptTypes, Trouble } from './language/parser.js';
export type { ImportResolver, ResolverContext } from './language/reader.js';
export { EXTERNAL, isRelative, type Resolution } from './language/resolution.js';
export { SettingsFiles, stringsIn, type SetupNote } from './language/settings-files.js';
export { importsOfRow, importsToRow } from './language/site-rows.js';
export { SourceFile, type Fact } from './language/source-file.js';
export type { LanguageTerms } from './language/terms.js';
export { LIMITS } from './limits.js';
export { libraryPath, loadLibrary } from './load-library.js';
export type {
  ActiveRule,
  AnyRule,
  Catalog,
  ChangeContext,
  Config,
  ConfigInput,
  FactSources,
  Language,
  Preset,
  Project,
  Rule,
  RuleContext,
} from './model.js';
export { captureNames } from './paths/captures.js';
export { isCode } from './paths/code-files.js';
export { GlobSet, isExclusion } from './paths/glob-set.js';
export { expandBraces, Glob, globMistake, matchesName, normalizePattern } from './paths/glob.js';
export {
  childPath,
  commonFolder,
  extensionOf,
  folderOf,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  stemOf,
  toAbsolutePath,
  toProjectPath,
  withNativeDrive,
} from './paths/paths.js';
export type { Change, FileChange } from './project/change.js';
export { DomainBlock, type Crossing, type Domain } from './project/domains.js';
export {
  applyTextEdits,
  changesOfEdits,
  editBetween,
  replace,
  type Edit,
  type MoveEdit,
  type TextEdit,
} from './project/edits.js';
export { forbidFor } from './project/forbid.js';
export { Layout } from './project/layout.js';
export { openProjectWith, type OpenOptions } from './project/open.js';
export { matchesPackage, packagePathOf } from './project/packages.js';
export { ask, defineQuestion, filesToAsk } from './project/question.js';
export { mayNamePackage, Selector } from './project/selector.js';
export { Snapshot } from './project/snapshot.js';
export { mayHoldTags, tagPatternOf } from './project/tags.js';
export { unwrittenTargets } from './project/unwritten-targets.js';
export { isRecord, toRecord } from './records.js';
export { checksum } from './text/checksum.js';
export { decodeText, detectEncoding, encodeText, lineEndOf } from './text/encoding.js';
export { locateInJson, parseJsonc, type KeyPath } from './text/jsonc.js';
export { LineMap } from './text/line-map.js';
export { escapeRegExp, nearest, oneLine, plural, printable, shortList, suggestion } from './text/wording.js';
export { DiskView } from './view/disk-view.js';
export {
  entryNames,
  hasFile,
  listIfPossible,
  parentFolder,
  readIfPossible,
  type EntryKind,
  type FileStat,
  type FileView,
} from './view/file-view.js';
export { readLocalState, writeLocalState } from './view/local-state.js';
export { OverlayView } from './view/overlay-view.js';
export {
  ensureLocalFolder,
  realLocation,
  STATE_FOLDER,
  writableLocation,
  writeAtomically,
  writeProjectFile,
} from './view/write.js';
