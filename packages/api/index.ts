// The public API. Every name here is a promise: docs/api.md lists them, and a test holds the list.
export { defineConfig, defineRule, UserError } from '../engine/index.js';
export type { ConfigInput, Finding, Fix, FixEdit, Report, Severity } from '../engine/index.js';

export { verifyAction } from './actions.js';
export type { Action, ActionOptions, ActionReport, ActionResult, ImportUpdate } from './actions.js';
export { affected, type AffectedReport, type AffectedRequest } from './affected.js';
export { check, type CheckRequest, type ProjectOptions } from './check.js';
export { analyzeImports, extractImports, type AnalyzeImportsRequest, type ExtractedImport } from './structure.js';
export { watchArchitecture, type WatchPlugin } from './watch.js';

// What a rule made with `defineRule` can use, as the built-in ones do.
export {
  boundIdentifiers,
  dependents,
  dottedName,
  exportedNames,
  GlobSet,
  importedNames,
  isFunction,
  moveEdits,
  nameOfNode,
  originOf,
  qualifiedName,
  replace,
  respecify,
  scopesOf,
  Selector,
  shortestChain,
  specifierFor,
  staticString,
  treeFact,
  unwrap,
} from '../engine/index.js';
export type {
  Change,
  ChangeContext,
  Edit,
  Export,
  Fact,
  Import,
  Layer,
  Node,
  NodeOfType,
  Problem,
  Project,
  QualifiedName,
  Remedy,
  Rule,
  RuleContext,
  SourceFile,
  Syntax,
  Variable,
} from '../engine/index.js';
