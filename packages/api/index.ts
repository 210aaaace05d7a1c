export { defineConfig, defineRule, UserError } from '../engine/index.js';
export type {
  ConfigInput,
  Finding,
  Fix,
  FixEdit,
  Import,
  Problem,
  Project,
  Remedy,
  Report,
  Rule,
  RuleContext,
  Severity,
} from '../engine/index.js';

export { check, type CheckRequest, type ProjectOptions } from './check.js';
