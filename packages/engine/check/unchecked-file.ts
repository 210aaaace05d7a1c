import type { Trouble } from '../language/parser.js';
import type { Project } from '../model.js';
import { UNCHECKED_FILE } from './rule-ids.js';
import type { Violation } from './violation.js';

const ADVICE: Record<Trouble['kind'], string> = {
  syntax: 'Repair the syntax.',
  nesting: 'Flatten it. If it is generated, a person can list it under "ignore".',
  memory: 'Split it, or raise `ulimit -v`. If it is generated, a person can list it under "ignore".',
  binary: 'Give it another extension, or have a person list it under "ignore".',
  unreadable: 'Make it readable and within the limits. If it is generated, a person can list it under "ignore".',
};

/** An error when the file's imports are unknown, and a warning when they could still be read from its tokens. */
export function uncheckedFile(project: Project, file: string, { kind, message, offset }: Trouble): Violation {
  const isUnread = kind === 'unreadable';
  return {
    project,
    file,
    rule: UNCHECKED_FILE,
    severity: isUnread ? 'error' : 'warning',
    start: offset,
    end: offset,
    key: kind,
    message: isUnread ? `${message} It was not checked.` : `only the imports of this file were checked: ${message}`,
    why: 'A file that cannot be read may hide a violation.',
    fallback: ADVICE[kind],
  };
}
