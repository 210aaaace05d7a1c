import { isRecord, plural, toArray, type Level, type Project } from '../../../engine/index.js';
import type { ConfigDraft, DraftForbid } from '../config-draft.js';
import { readCruiserConfig, type CruiserConfig } from './read.js';
import { Inexact } from './regex-globs.js';
import { translate, type Translation } from './rules.js';
import { fileGlobs } from './selectors.js';

export interface RuleOutcome {
  name: string;
  status: 'converted' | 'approximated' | 'dropped';
  /** What it became, or why it could not. */
  detail: string;
}

export interface Conversion {
  draft: ConfigDraft;
  outcomes: RuleOutcome[];
}

/** Options that change which imports are judged, and that nothing here stands for. */
const LOST_OPTIONS = ['includeOnly', 'focus', 'reaches', 'maxDepth', 'exoticRequireStrings', 'knownViolations'];

function dropped(name: string, detail: string): RuleOutcome {
  return { name, status: 'dropped', detail };
}

function attempt<Result>(convert: () => Result): Result | Inexact {
  try {
    return convert();
  } catch (error) {
    if (error instanceof Inexact) return error;
    throw error;
  }
}

function outcomeOf(name: string, result: Translation | Inexact): RuleOutcome {
  if (result instanceof Inexact) return dropped(name, result.message);
  const became =
    result.kind === 'rule'
      ? `the rule ${result.id}`
      : result.kind === 'forbid'
        ? 'a forbid entry'
        : `the domains ${result.folder}`;
  return result.difference === undefined
    ? { name, status: 'converted', detail: became }
    : { name, status: 'approximated', detail: `${became}; ${result.difference}` };
}

function otherLosses({ hasAllowed, required, options, missing }: CruiserConfig): RuleOutcome[] {
  return [
    ...(hasAllowed
      ? [dropped('allowed', 'a list of the only allowed imports is written as layers with "mayImport"')]
      : []),
    ...required.map(({ name = 'required' }) => dropped(name, 'no rule requires an import')),
    ...missing.map((name) => dropped(`extends ${name}`, 'it is not installed, so its rules are unknown')),
    ...LOST_OPTIONS.filter((key) => options[key]).map((key) =>
      dropped(`options.${key}`, 'every import of every file is judged'),
    ),
  ];
}

function excludedFiles({ exclude }: Record<string, unknown>): string[] {
  return fileGlobs(toArray(isRecord(exclude) ? exclude.path : exclude).map(String));
}

export function convertCruiserConfig(project: Project, file: string): Conversion {
  const config = readCruiserConfig(project, file);
  const seesTypes =
    Boolean(config.options.tsPreCompilationDeps) || config.options.parser === 'tsc' || config.options.parser === 'swc';
  const forbid: DraftForbid[] = [];
  const folders: string[] = [];
  const rules: Record<string, Level> = {};
  const comments: Record<string, string> = { forbid: `Converted from ${file}.` };
  const outcomes = config.forbidden.map((rule, at) => {
    const { name = `rule ${at + 1}`, severity = 'warn' } = rule;
    if (severity === 'ignore') return dropped(name, 'it is switched off');
    const result = attempt(() => translate(project, rule, seesTypes));
    if (result instanceof Inexact) return outcomeOf(name, result);
    const level = severity === 'error' && !(result.kind === 'rule' && result.onlyWarns) ? 'error' : 'warn';
    if (result.kind === 'forbid') {
      comments[`forbid.${forbid.length}`] = name;
      forbid.push({ ...result.entry, ...(level === 'warn' ? { severity: level } : {}) });
    } else {
      if (result.kind === 'domains') folders.push(result.folder);
      const id = result.kind === 'rule' ? result.id : 'domain-boundaries';
      if (rules[id] !== 'error') rules[id] = level;
    }
    return outcomeOf(name, result);
  });
  if (!rules['no-cycles'] && config.missing.length === 0) {
    rules['no-cycles'] = 'off';
    comments['rules.no-cycles'] = `${file} allows cycles.`;
  }
  const ignore = attempt(() => excludedFiles(config.options));
  const carried = outcomes.filter(({ status }) => status !== 'dropped').length;
  const settings = {
    ...(ignore instanceof Inexact || ignore.length === 0 ? {} : { ignore }),
    ...(folders.length > 0 ? { domains: { folders, public: [] } } : {}),
    ...(forbid.length > 0 ? { forbid } : {}),
    ...(Object.keys(rules).length > 0 ? { rules } : {}),
  };
  const notes = [
    `Carried over ${carried} of the ${plural(outcomes.length, 'forbidden rule')} in ${file}.`,
    "Path patterns apply to the project's files, and to a package only where they spell out node_modules.",
  ];
  const losses = [
    ...(ignore instanceof Inexact ? [dropped('options.exclude', ignore.message)] : []),
    ...otherLosses(config),
  ];
  return { draft: { settings, comments, notes }, outcomes: [...outcomes, ...losses] };
}
