import { compareViolations, toFinding, type Violation } from '../../engine/index.js';
import { errorsFirst, formatFinding } from '../../report/index.js';

const MOST_SHOWN = 8;

/** Findings as the checker prints them, errors first. Remedies are computed only for those shown. */
export function findingsText(violations: readonly Violation[]): string {
  const ordered = errorsFirst(violations.toSorted(compareViolations));
  const shown = ordered.slice(0, MOST_SHOWN).map((violation) => formatFinding(toFinding(violation)));
  const more = ordered.length > MOST_SHOWN ? [`… and ${ordered.length - MOST_SHOWN} more.`] : [];
  return [...shown, ...more].join('\n\n');
}
