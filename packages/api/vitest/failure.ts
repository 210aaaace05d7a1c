import { plural, type Finding } from '../../engine/index.js';
import { formatFinding } from '../../report/index.js';

const MOST_SHOWN = 50;

/** A heading, then the findings as the checker prints them. */
export function failureText(heading: string, findings: readonly Finding[]): string {
  const left = findings.length - MOST_SHOWN;
  const more = left > 0 ? [`… and ${plural(left, 'more finding')}.`] : [];
  return [heading, ...findings.slice(0, MOST_SHOWN).map(formatFinding), ...more].join('\n\n');
}
