import { compareText, parseStoredFile, STATE_FOLDER, type Project } from '../../engine/index.js';
import { formatJson } from '../findings/text.js';
import { readTrace } from './read.js';
import { REPEATS, repeatsIn } from './repeats.js';
import { topicOf, type Attempt, type Topic } from './topics.js';
import * as v from 'valibot';

/** Committed, unlike the trace, so that every clone generates the same guidance from it. */
export const LESSONS_FILE = `${STATE_FOLDER}/lessons.json`;
const FORMAT_VERSION = 1;
const MOST_KEPT = 20;

/** A mistake that was refused again and again. Its wording comes from the present config. */
export interface Lesson extends Attempt {
  count: number;
  topic: Topic;
}

/** Most frequent first, one for each topic, without those that the config now allows. */
function ranked(project: Project, attempts: readonly (Attempt & { count: number })[]): Lesson[] {
  const byTopic = new Map<string, Lesson>();
  for (const { rule, file, target, count } of attempts) {
    const topic = topicOf(project, { rule, file, target });
    if (!topic) continue;
    // The first example stays, so that the generated pages change only when a lesson comes or goes.
    const known = byTopic.get(topic.id) ?? { rule, file, target, count, topic };
    byTopic.set(topic.id, { ...known, count: Math.max(known.count, count) });
  }
  return [...byTopic.values()]
    .sort((a, b) => b.count - a.count || compareText(a.topic.id, b.topic.id))
    .slice(0, MOST_KEPT);
}

export function storedLessons(project: Project): Lesson[] {
  const text = project.view.read(LESSONS_FILE);
  if (text === undefined) return [];
  const lesson = v.object({ rule: v.string(), file: v.string(), target: v.optional(v.string()), count: v.number() });
  const schema = v.object({ lessons: v.array(lesson) });
  const format = { file: LESSONS_FILE, title: 'The list of lessons', version: FORMAT_VERSION, schema };
  return ranked(project, parseStoredFile(format, text).lessons);
}

/** The stored lessons with what this machine's trace adds. */
export function currentLessons(project: Project): Lesson[] {
  const { entries } = readTrace(project, 'failures');
  const repeats = repeatsIn(entries, (finding) =>
    finding.severity === 'error' || finding.rule === 'no-unlayered' ? topicOf(project, finding)?.id : undefined,
  );
  const traced = repeats.map(({ count, findings }) => ({ ...findings[0], count }));
  return ranked(project, [...storedLessons(project), ...traced]).filter(({ count }) => count >= REPEATS);
}

export function formatLessons(lessons: readonly Lesson[]): string {
  const entries = lessons.map(({ rule, file, target, count }) => ({ rule, file, target, count }));
  return formatJson({ version: FORMAT_VERSION, lessons: entries });
}
