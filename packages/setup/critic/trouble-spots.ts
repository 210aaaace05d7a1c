import { groupBy, plural, shortList, unique, workingRemedies, type Project } from '../../engine/index.js';
import { REPEATS, repeatsIn, topicOf, type TracedFinding, type TraceEntry } from '../../report/index.js';
import { advice, type Pattern, type Proposal } from './pattern.js';
import { byFrequency, replay } from './replay.js';

/** An error that the config still forbids. A file in no layer has a pattern of its own. */
function isLive(project: Project, finding: TracedFinding): boolean {
  return finding.severity === 'error' && finding.rule !== 'no-unlayered' && topicOf(project, finding) !== undefined;
}

function identityOf({ rule, file, target }: TracedFinding): string {
  return JSON.stringify([rule, file, target]);
}

function restatedRemedy(project: Project, findings: readonly TracedFinding[], rule: string): Proposal {
  const violation = replay(project, findings);
  const remedy = violation && workingRemedies(violation)[0]?.description;
  const lesson = '`harness-verify sync` carries the lesson into the guidance, which agents read before they write.';
  if (remedy !== undefined) return advice(`Spell it out in the task: "${remedy}" ${lesson}`);
  const isPrinciple = !project.catalog.rules.some(({ id }) => id === rule);
  return advice(
    isPrinciple ? `Make the \`fix\` of the principle ${rule} name what to write instead. ${lesson}` : lesson,
  );
}

/** The very same refusal again and again. The trace does not show whether its remedy was read, or would have served. */
export function ignoredRemedies(project: Project, entries: readonly TraceEntry[]): Pattern[] {
  return repeatsIn(entries, (finding) => (isLive(project, finding) ? identityOf(finding) : undefined)).map(
    ({ count, findings }) => {
      const [{ rule, file, target }] = findings;
      return {
        kind: 'ignored-remedy',
        count,
        subject: file,
        summary: `${file}${target === undefined ? '' : ` → ${target}`} [${rule}] was refused ${count} times in the same way`,
        propose: (pending) => restatedRemedy(pending.project, findings, rule),
      };
    },
  );
}

function reliefFor(project: Project, file: string, findings: readonly TracedFinding[]): Proposal {
  const wanted = findings.filter(({ target }) => target === file);
  if (wanted.length * 2 > findings.length) {
    const names = unique(wanted.flatMap((each) => each.names ?? []));
    const violation = replay(project, wanted);
    const route = violation && workingRemedies(violation)[0]?.description;
    const askers = plural(unique(wanted.map((each) => each.file)).length, 'file');
    return advice(`${askers} wanted ${shortList(names) || 'it'}, so give them one legal way. ${route ?? ''}`.trimEnd());
  }
  const own = findings.filter((each) => each.file === file);
  const layers = byFrequency(own, ({ rule, target = '' }) =>
    rule === 'layer-imports' ? project.layout.layerOf(target)?.name : undefined,
  );
  return advice(
    layers.length > 0
      ? `Changes to it tried to import ${shortList(layers)}. If ${file} does need that, move that part into a layer that may import it.`
      : `Changes to it broke ${shortList(byFrequency(own, ({ rule }) => rule))}. The trace shows no common cause.`,
  );
}

/** A file that different refusals keep naming, as the importer or as what was wanted. */
export function hotFiles(project: Project, entries: readonly TraceEntry[]): Pattern[] {
  const filesOf = (finding: TracedFinding): string[] => {
    const { file, target } = finding;
    return isLive(project, finding) ? [file, ...(target !== undefined && project.has(target) ? [target] : [])] : [];
  };
  return repeatsIn(entries, filesOf)
    .filter(({ findings }) => unique(findings.map(identityOf)).length > 1)
    .map(({ key: file, count, findings }) => ({
      kind: 'hot-file',
      count,
      subject: file,
      summary: `${file} is named in ${count} refusals [${shortList(byFrequency(findings, ({ rule }) => rule))}]`,
      propose: (pending) => reliefFor(pending.project, file, findings),
    }));
}

export function failingStages(entries: readonly TraceEntry[]): Pattern[] {
  const failed = entries.filter(({ stage, findings }) => stage !== undefined && findings.length === 0);
  return [...groupBy(failed, ({ stage = '' }) => stage)]
    .filter(([, same]) => same.length >= REPEATS)
    .map(([stage, { length: count }]) => ({
      kind: 'failing-stage',
      count,
      subject: stage,
      summary: `the gate stopped ${count} times at its stage "${stage}"`,
      propose: () =>
        advice(
          'The trace does not hold the cause. Run the stage to see it; if it is always the same, give the stage a repair command.',
        ),
    }));
}
