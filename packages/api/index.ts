// The public API. Every name here is a promise: docs/api.md lists them, and a test holds the list.
export { defineConfig, defineRule, UserError } from '../engine/index.js';
export type { ConfigInput, Finding, Fix, FixEdit, Report, Severity } from '../engine/index.js';

export { verifyAction } from './actions.js';
export type { Action, ActionReport, ActionResult, ImportUpdate } from '../changes/index.js';
export type { ActionOptions } from './actions.js';
export { affected, type AffectedReport, type AffectedRequest } from './affected.js';
export { check, type CheckRequest, type ProjectOptions } from './check.js';
export { analyzeImports, extractImports, type AnalyzeImportsRequest, type ExtractedImport } from './structure.js';
export { watchArchitecture, type WatchPlugin } from './watch.js';

// What a rule made with `defineRule` can use, as the built-in ones do.
export {
  dependents,
  exportedNames,
  GlobSet,
  importedNames,
  originOf,
  replace,
  Selector,
  shortestChain,
} from '../engine/index.js';
export {
  boundIdentifiers,
  dottedName,
  isFunction,
  moveEdits,
  nameOfNode,
  qualifiedName,
  respecify,
  scopesOf,
  specifierFor,
  staticString,
  treeFact,
  unwrap,
} from '../languages/index.js';
export type {
  Change,
  ChangeContext,
  Edit,
  Fact,
  Import,
  Layer,
  Project,
  Remedy,
  Rule,
  RuleContext,
  SourceFile,
  ViolationInput,
  ViolationInput as Problem,
} from '../engine/index.js';
export type { Export } from '../engine/index.js';
export type { Node, NodeOfType, QualifiedName, Syntax, Variable } from '../languages/index.js';
