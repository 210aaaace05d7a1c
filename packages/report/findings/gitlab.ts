import type { Report } from '../../engine/index.js';
import { fingerprinter, fullMessage, type Locate } from './ci.js';
import { errorsFirst, formatJson } from './text.js';

/** A GitLab Code Quality report. */
export function formatGitlab({ findings }: Report, locate: Locate): string {
  const fingerprintOf = fingerprinter(locate);
  return formatJson(
    errorsFirst(findings).map((finding) => ({
      description: fullMessage(finding),
      check_name: finding.rule,
      fingerprint: fingerprintOf(finding),
      severity: finding.severity === 'error' ? 'major' : 'minor',
      location: { path: locate(finding.file), lines: { begin: finding.line } },
    })),
  );
}
