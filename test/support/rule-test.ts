import { findingsOf, type Files } from './project.js';

export const TWO_LAYERS = [
  { name: 'repo', files: ['src/repo'] },
  { name: 'ui', files: ['src/ui'] },
];

/** One rule's findings in a project with the given config. */
export function ruleFindings(rule: string, config: object, files: Files) {
  return findingsOf({ 'harness-verify.config.json': config, ...files }, rule);
}

export function ruleMessages(rule: string, config: object, files: Files) {
  return ruleFindings(rule, config, files).map(({ message }) => message);
}
