import { groupBy, placeOf, plural, shortList, type Project } from '../../engine/index.js';
import { ok, own, skipped, trouble, type Diagnosis } from './diagnosis.js';
import { principleTrials } from './principle-trials.js';
import { domainTrials, forbidTrials, layerTrials, type Trial } from './trials.js';

/** One line for each cause. */
function linesAbout(title: string, trials: readonly Trial[]): string[] {
  return [...groupBy(trials, ({ silence }) => silence)].map(([silence, same]) => {
    const subjects = same.map(({ subject, origin }) => (origin ? `${subject} (${placeOf(origin)})` : subject));
    return `${title} ${shortList(subjects, 5)}: ${silence}`;
  });
}

/** Tries a violation of each layer boundary, block of domains, `forbid` entry and principle. Nothing is written. */
export function diagnoseRules(project: Project): Diagnosis {
  if (project.sources().length === 0) return skipped('there is no source file to try a violation in');
  const trials = [layerTrials, domainTrials, forbidTrials, principleTrials].flatMap((trialsOf) => [
    ...trialsOf(project),
  ]);
  const silent = trials.filter(({ silence, isUntried }) => silence !== undefined && !isUntried);
  const untried = trials.filter(({ silence, isUntried }) => silence !== undefined && isUntried);
  const refused = trials.length - silent.length - untried.length;
  if (trials.length === 0) return skipped('the config has no boundary or principle to try');
  const lines = [
    `${plural(refused, 'trial violation')} refused`,
    ...linesAbout('nothing triggers', silent),
    ...linesAbout('not tried:', untried),
  ];
  if (silent.length > 0)
    return trouble('missing', lines.join('\n'), own('doctor'), 'Correct or remove those entries, then run');
  return (refused > 0 ? ok : skipped)(lines.join('\n'));
}
