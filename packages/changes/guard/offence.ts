import type { Project, Violation } from '../../engine/index.js';

/** The id of findings about a change to the rules themselves. No config can turn it off or except it. */
export const RULES_GUARD = 'no-loosening';

export function offence(project: Project, file: string, message: string, details: Partial<Violation> = {}): Violation {
  return {
    project,
    rule: RULES_GUARD,
    severity: 'error',
    file,
    key: message,
    message,
    why: 'Rules that their subject can relax hold nothing. A person must make this change.',
    fallback:
      'Leave the rules as they are and change the code. If a rule is wrong, say why and ask a person to change it.',
    ...details,
  };
}
