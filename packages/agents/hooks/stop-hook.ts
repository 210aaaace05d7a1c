import {
  askingGitOnce,
  entryOf,
  identityOf,
  plural,
  realLocation,
  repositoryPrefix,
  toProjectPath,
  workTreeOf,
  type OpenOptions,
} from '../../engine/index.js';
import { recordRefusal } from '../../report/index.js';
import { findingsText } from './findings-text.js';
import type { Outcome } from './hosts.js';
import { judgeWork, type ProjectVerdict } from './judge-work.js';
import type { Payload } from './payload.js';
import { NO_RECORD, projectOfSession, readRecord, startNow, writeRecord } from './session-record.js';

/** An agent whose every mend brings another finding must get to end its turn too. */
const MOST_ROUNDS = 3;
const CLOSING =
  'Mend these, then confirm with `npx harness-verify check --changed`. Leave any that you did not cause, and tell the user.';

function identitiesOf(verdict: ProjectVerdict): string[] {
  if ('failure' in verdict) return verdict.isCaused ? [`${verdict.root}\0config`] : [];
  return verdict.violations.map((violation) => `${verdict.root}\0${identityOf(entryOf(violation))}`);
}

function sectionOf(verdict: ProjectVerdict, cwd: string): string {
  const folder = toProjectPath(cwd, verdict.root);
  const heading = folder === '' ? [] : [`In the project at ${folder}, with paths from there:`];
  const body = 'failure' in verdict ? `The rules cannot be read: ${verdict.failure}` : findingsText(verdict.violations);
  return [...heading, body].join('\n\n');
}

function noticeOf(verdicts: readonly ProjectVerdict[], count: number, cwd: string): Outcome {
  const places = verdicts.filter((each) => identitiesOf(each).length > 0).map(({ root }) => toProjectPath(cwd, root));
  const where = places.some(Boolean) ? ` in ${places.map((place) => place || '.').join(', ')}` : '';
  const lines = [
    ...(count > 0
      ? [
          `harness-verify: the changes still add ${plural(count, 'finding')}${where}. Run \`harness-verify check --changed\`.`,
        ]
      : []),
    ...verdicts.flatMap((each) =>
      'failure' in each
        ? [
            `harness-verify could not check ${toProjectPath(cwd, each.root) || 'the changes of this turn'}: ${each.failure}`,
          ]
        : [],
    ),
  ];
  return lines.length > 0 ? { kind: 'notice', text: lines.join('\n') } : { kind: 'silent' };
}

/** Judges the work of a turn, whatever wrote it. The agent is sent back once for each finding. */
export function atStop(payload: Payload, where: OpenOptions): Outcome {
  return askingGitOnce(() => judgeTurn(payload, where));
}

function judgeTurn(payload: Payload, where: OpenOptions): Outcome {
  const { isRepeat, isInterrupted, session } = payload;
  const cwd = realLocation(payload.cwd);
  const own = projectOfSession(payload, where);
  repositoryPrefix(own.root);
  const top = workTreeOf(own.root) ?? own.root;
  const stored = readRecord(top, session);
  const record = stored ?? NO_RECORD;
  const verdicts = judgeWork(top, own, record, where);
  const found = verdicts.flatMap(identitiesOf);
  const isNews = found.some((identity) => !record.sentBack.includes(identity));
  // A repeat that we did not cause is another hook's, or ours with no record to show for it.
  const mayProlong = !isInterrupted && record.rounds < MOST_ROUNDS && (!isRepeat || record.rounds > 0);
  if (isNews && mayProlong) {
    const sentBack = [...new Set([...record.sentBack, ...found])];
    const isRemembered = writeRecord(top, session, { ...record, isIdle: false, sentBack, rounds: record.rounds + 1 });
    const faulty = verdicts.filter((verdict) => identitiesOf(verdict).length > 0);
    for (const each of faulty)
      if ('project' in each) recordRefusal(each.project, { source: 'stop', violations: each.violations });
    const opening = `harness-verify: the changes add ${plural(found.length, 'finding')}. ${CLOSING}`;
    const text = [opening, ...faulty.map((each) => sectionOf(each, cwd))].join('\n\n');
    if (isRemembered || isRepeat === false) return { kind: 'refuse', text };
  }
  if (session === undefined) {
    if (stored) writeRecord(top, session, NO_RECORD);
  } else if (stored || own.configFile !== undefined) {
    // Work that was broken off, or could not be checked, is still to be judged.
    const isOpen = isInterrupted || verdicts.some((each) => 'failure' in each);
    const sentBack = record.sentBack.filter((identity) => found.includes(identity));
    const ended = isOpen ? record : { start: startNow(top), isIdle: true };
    writeRecord(top, session, { ...ended, sentBack, rounds: 0 });
  }
  return noticeOf(verdicts, found.length, cwd);
}
