import fs from 'node:fs';
import {
  DiskView,
  isUserError,
  locateProject,
  readIfPossible,
  readLocalState,
  realLocation,
  workingChanges,
  workStartNow,
  workTreeOf,
  writeLocalState,
  type OpenOptions,
  type ProjectLocation,
} from '../../engine/index.js';
import type { Payload } from './payload.js';
import { isShell } from './tool-calls.js';
import * as v from 'valibot';

/** Uncommitted files past this much text, in all, are measured from their commit. */
const MOST_INHERITED_BYTES = 2 ** 22;

function recordSchema(): v.GenericSchema<unknown, SessionRecord> {
  const texts = v.array(v.tuple([v.string(), v.nullable(v.string())]));
  const start = { revision: v.pipe(v.string(), v.hexadecimal()), reflogLength: v.number(), time: v.number(), texts };
  return v.object({
    start: v.optional(v.object(start)),
    isIdle: v.boolean(),
    sentBack: v.array(v.string()),
    rounds: v.number(),
  });
}

/** What the hooks remember of one agent session in one working tree. */
export interface SessionRecord {
  /** Where the work began, with the texts that were uncommitted at `time`. That is 0 when they are not known. */
  start?: { revision: string; reflogLength: number; time: number; texts: [string, string | null][] } | undefined;
  /** Between two turns, when what changes is the user's doing. */
  isIdle: boolean;
  /** The findings that the agent was sent back for, and how often it was in this turn. */
  sentBack: string[];
  rounds: number;
}

export const NO_RECORD: SessionRecord = { isIdle: false, sentBack: [], rounds: 0 };

function nameOfRecord(session = ''): string {
  return `session-${session.replace(/\W/g, '').slice(0, 64)}`;
}

export function readRecord(top: string, session: string | undefined): SessionRecord | undefined {
  const stored = readLocalState(top, nameOfRecord(session));
  const parsed = stored === undefined ? undefined : v.safeParse(recordSchema(), stored);
  return parsed?.success ? parsed.output : undefined;
}

export function writeRecord(top: string, session: string | undefined, record: SessionRecord): boolean {
  return writeLocalState(top, nameOfRecord(session), record);
}

/** The working tree as it is now, smallest files first. */
export function startNow(top: string): SessionRecord['start'] {
  const start = workStartNow(top);
  const view = new DiskView(top);
  const sized = workingChanges(top, start.revision).files.map(({ path }) => ({ path, size: sizeOf(top, path) }));
  const texts: [string, string | null][] = [];
  let room = MOST_INHERITED_BYTES;
  for (const { path, size } of sized.sort((a, b) => a.size - b.size)) {
    if ((room -= size + path.length) < 0) break;
    const text = view.kind(path) === undefined ? null : readIfPossible(view, path);
    if (text !== undefined) texts.push([path, text]);
  }
  return { ...start, time: Date.now(), texts };
}

function sizeOf(top: string, path: string): number {
  return fs.lstatSync(`${top}/${path}`, { throwIfNoEntry: false })?.size ?? 0;
}

/** The project that the agent is in, or else the one whose hook this is. */
export function projectOfSession({ cwd }: Payload, where: OpenOptions): ProjectLocation {
  const nearest = locateProject({ ...where, cwd: (where.root ?? where.config) ? where.cwd : cwd });
  if (nearest.configFile !== undefined) return nearest;
  const own = locateProject(where);
  const top = workTreeOf(realLocation(cwd));
  return own.configFile !== undefined && (top === undefined || top === workTreeOf(own.root)) ? own : nearest;
}

/**
 * Notes where the work begins: at a session's start, and at the first tool call of each later turn. Where no start was
 * seen, it notes the commit before the first shell command, since only a shell can move it.
 */
export function noteWorkStart(payload: Payload, where: OpenOptions): void {
  const { session, moment, tool } = payload;
  if (session === undefined) return;
  try {
    const { root, configFile } = projectOfSession(payload, where);
    const top = configFile === undefined ? undefined : workTreeOf(root);
    if (top === undefined) return;
    const record = readRecord(top, session);
    if (record ? record.isIdle : moment === 'start')
      writeRecord(top, session, { ...NO_RECORD, ...record, start: startNow(top), isIdle: false });
    else if (!record?.start && isShell(tool))
      writeRecord(top, session, { ...NO_RECORD, ...record, start: { ...workStartNow(top), time: 0, texts: [] } });
  } catch (error) {
    // Without a record the stop measures from HEAD, and reports what is wrong with git or the config.
    if (!isUserError(error)) throw error;
  }
}
