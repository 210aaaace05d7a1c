import {
  below,
  hasRules,
  mistakesError,
  suggestion,
  UserError,
  type Mistake,
  type Origin,
  type Project,
  type StageEntry,
} from '../../engine/index.js';
import { scriptCommand, scriptsOf } from '../runners/scripts.js';

export interface Stage extends StageEntry {
  run: string | string[];
  /** The command as reports show it. */
  shown: string;
  /** Whether it is the built-in stage that runs the affected tests. */
  runsAffected: boolean;
}

export interface StageChoice {
  /** The program and arguments that start this tool on this project. The built-in stages use it. */
  self: readonly string[];
  /** Only the stages with these names. */
  only?: readonly string[] | undefined;
  changed?: string | undefined;
}

const DEFAULT_STAGES = ['build', 'architecture', 'test', 'verify'];
const ARCHITECTURE_SCRIPT = /^(?:(?:lint|check|test|verify)[:-])?arch(?:itecture)?$/;
const RUNS_THE_GATE = /\bharness-verify\s+gate\b/;

function scriptFor(project: Project, name: string): string[] | undefined {
  // A script that calls the gate would call itself without end.
  const scripts = [...scriptsOf(project)].flatMap(([script, text]) => (RUNS_THE_GATE.test(text) ? [] : [script]));
  const found = scripts.includes(name)
    ? name
    : scripts.find((each) => name === 'architecture' && ARCHITECTURE_SCRIPT.test(each));
  return found === undefined ? undefined : scriptCommand(project, found);
}

/** The stage's own command, or else the script of its name, or else the built-in stage of its name. */
function toStage(project: Project, entry: StageEntry, { self, changed }: StageChoice): Stage | undefined {
  const run = entry.run ?? scriptFor(project, entry.name);
  if (run !== undefined) return { ...entry, run, shown: [run].flat().join(' '), runsAffected: false };
  const runsAffected = entry.name === 'affected';
  if (!runsAffected && entry.name !== 'architecture') return undefined;
  const args = runsAffected ? ['affected', '--run', ...(changed ? [`--changed=${changed}`] : [])] : ['check'];
  return { ...entry, run: [...self, ...args], shown: ['harness-verify', ...args].join(' '), runsAffected };
}

/** The check alone is no gate: it would pass code that nothing has built or tested. */
function defaultStages(project: Project, choice: StageChoice): Stage[] {
  if (!DEFAULT_STAGES.some((name) => scriptFor(project, name))) return [];
  const isThere = (name: string): boolean =>
    Boolean(scriptFor(project, name)) || (name === 'architecture' && hasRules(project));
  return DEFAULT_STAGES.filter(isThere).flatMap((name) => toStage(project, { name }, choice) ?? []);
}

function configuredStages(project: Project, entries: readonly StageEntry[], choice: StageChoice): Stage[] {
  const mistakes: Mistake[] = [];
  const stages = entries.flatMap((entry, at) => {
    const refuse = (message: string): void =>
      void mistakes.push({ origin: below(project.config.origins.gate as Origin, at), message });
    const stage = toStage(project, entry, choice);
    if (entries.findIndex(({ name }) => name === entry.name) < at) refuse(`two stages are named "${entry.name}".`);
    if (entry.tries !== undefined && entry.repair === undefined) refuse('"tries" needs a "repair" command to try.');
    if (!stage) refuse(`needs "run": package.json has no script "${entry.name}" that the gate can call.`);
    return stage ?? [];
  });
  if (mistakes.length > 0) throw mistakesError('The gate', mistakes);
  return stages;
}

/** Throws a `UserError` when there is no stage, since running nothing would pass. */
export function stagesOf(project: Project, choice: StageChoice): Stage[] {
  const { gate } = project.config;
  const stages = gate ? configuredStages(project, gate, choice) : defaultStages(project, choice);
  if (stages.length === 0) {
    const cause = gate
      ? 'the config\'s "gate" is empty'
      : 'package.json has no build, architecture, test or verify script';
    throw new UserError(
      `The gate has no stage to run: ${cause}. List stages in the config: "gate": [{ "name": "test", "run": "…" }].`,
    );
  }
  const names = stages.map(({ name }) => name);
  const unknown = choice.only?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new UserError(`The gate has no stage "${unknown}". ${suggestion(unknown, names)}`);
  return stages.filter(({ name }) => choice.only?.includes(name) ?? true);
}
