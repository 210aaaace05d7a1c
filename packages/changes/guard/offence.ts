import { oneLine, type Project, type UserError, type Violation } from '../../engine/index.js';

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

export function loosening(project: Project, file: string, how: string, details?: Partial<Violation>): Violation {
  return offence(project, file, `this loosens the rules: ${how}`, details);
}

/** `title` is as in "the baseline". */
export function unreadableAfter(
  project: Project,
  file: string,
  title: string,
  { message }: UserError,
  advice: Pick<Violation, 'why' | 'fallback'>,
): Violation {
  return offence(project, file, `${title} could not be read after this change: ${oneLine(message)}`, advice);
}

export function uncomparable(after: Project, file: string, isPlanned: boolean): Violation {
  const message = `${file} is config in the form of code, which cannot be compared safely, so it may loosen the rules`;
  return offence(after, file, message, {
    severity: isPlanned ? 'error' : 'warning',
    why: 'Only running it would tell what it allows. A person must make or review this change.',
    fallback: 'Describe the change that the config needs, and ask a person to make it.',
  });
}
