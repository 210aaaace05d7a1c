import { createHash } from 'node:crypto';
import { joinPath, printable, tryGit, type Finding } from '../../engine/index.js';
import { detailLines } from './text.js';

/** Turns a project path into one from the repository's root, which is where CI services read paths from. */
export type Locate = (path: string) => string;

/** Without git, the project's root is all there is to go by. */
export function repositoryLocator(root: string): Locate {
  const prefix = (tryGit(root, ['rev-parse', '--show-prefix']) ?? '').replace(/\/$/, '');
  return (path) => joinPath(prefix, path) || '.';
}

/** Fact, chain, reason and remedies, for a service that shows one text. */
export function fullMessage(finding: Finding): string {
  return [printable(finding.message), ...detailLines(finding)].join('\n');
}

/** Gives each finding, in turn, an id of its own that survives a shift of lines and a change of a count. */
export function fingerprinter(locate: Locate): (finding: Finding) => string {
  const seen = new Map<string, number>();
  return ({ rule, file, target, message }) => {
    const identity = JSON.stringify([rule, locate(file), target ?? message.replace(/\d+/g, '')]);
    const occurrence = seen.get(identity) ?? 0;
    seen.set(identity, occurrence + 1);
    return createHash('sha256').update(`${identity}${occurrence}`).digest('hex').slice(0, 32);
  };
}
