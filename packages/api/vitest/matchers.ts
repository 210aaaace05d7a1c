import { plural, UNCHECKED_FILE, UserError, type Config, type Finding } from '../../engine/index.js';
import { checkAdHoc, TEST_ORIGIN } from '../ad-hoc-check.js';
import { failureText } from './failure.js';
import { projectOf, targetEntries, type SelectedFiles, type Selection } from './selection.js';

export interface ImportMatcherOptions {
  /** Also through a chain of imports. */
  transitive?: boolean | undefined;
  /** Leave type-only imports out. */
  allowTypes?: boolean | undefined;
  /** The reason that a failure gives. */
  why?: string | undefined;
}

export interface ArchitectureMatchers {
  /** Some selected file imports a layer, file or package of the target. Mostly used with `.not`. */
  toImport(target: Selection, options?: ImportMatcherOptions): void;
  /** No selected file is part of a run-time import cycle. */
  toBeFreeOfCycles(): void;
}

interface MatcherResult {
  pass: boolean;
  message(): string;
}

/** A matcher asks about the code as it is, so neither the baseline nor an exception applies. */
function findingsIn(subject: SelectedFiles, rule: string, config: Partial<Config> = {}): Finding[] {
  const check = { files: subject.paths, rules: [rule], baseline: false, config: { ...config, exceptions: [] } };
  const findings = checkAdHoc(projectOf(subject), check);
  const unread = findings.filter((finding) => finding.rule === UNCHECKED_FILE);
  if (unread.length > 0) throw new UserError(failureText('Some of the selected files could not be read:', unread));
  return findings;
}

function nameOf({ entries, paths }: SelectedFiles): string {
  return `${entries.join(', ')} (${plural(paths.length, 'file')})`;
}

function toImport(subject: SelectedFiles, target: Selection, options: ImportMatcherOptions = {}): MatcherResult {
  const { transitive = false, allowTypes = false, why = 'The test forbids this dependency.' } = options;
  const to = targetEntries(projectOf(subject), target);
  const entry = { from: [...subject.entries], to, transitive, allowTypes, why, origin: TEST_ORIGIN };
  const findings = findingsIn(subject, 'forbidden-imports', { forbid: [entry] });
  const relation = `to import ${to.join(', ')}${transitive ? ', directly or through a chain' : ''}`;
  const pass = findings.length > 0;
  return {
    pass,
    message: () =>
      pass
        ? failureText(`Expected ${nameOf(subject)} not ${relation}:`, findings)
        : `Expected ${nameOf(subject)} ${relation}, but no file does.`,
  };
}

function toBeFreeOfCycles(subject: SelectedFiles): MatcherResult {
  const findings = findingsIn(subject, 'no-cycles');
  const pass = findings.length === 0;
  return {
    pass,
    message: () =>
      pass
        ? `Expected ${nameOf(subject)} to be part of an import cycle, but there is none.`
        : failureText(`Expected ${nameOf(subject)} to be free of cycles:`, findings),
  };
}

export const matchers = { toImport, toBeFreeOfCycles };
