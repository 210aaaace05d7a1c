import { printable, UserError } from '../../engine/index.js';
import { inWords, type Action, type Doubt, type Question } from './action.js';
import { isError } from './judge.js';
import type { Answer, Verdict } from './verdict.js';

/** A doubt with the answer to each of its readings. */
export interface Weighed {
  question: Question;
  doubt: Doubt;
  readings: { action: Action; answer: Answer }[];
}

const MOST_READINGS = 40;

export function isLegal({ violations }: Answer): boolean {
  return !violations.some(isError);
}

/** Judges every reading together with all that is certain. One round takes a reading of each doubt. */
export function weighDoubts(
  questions: readonly Question[],
  judge: (questions: readonly Question[]) => Verdict,
): Weighed[] {
  const weighed = questions.flatMap((question) =>
    (question.doubts ?? []).map((doubt): Weighed => ({ question, doubt, readings: [] })),
  );
  const pending = weighed.flatMap((each) =>
    each.doubt.options.slice(0, MOST_READINGS).map((action) => ({ each, action })),
  );
  const answersTo = (round: typeof pending): Answer[] =>
    judge([...questions, ...round.map(({ each, action }) => ({ asked: each.question.asked, actions: [action] }))])
      .answers;
  while (pending.length > 0) {
    const round: typeof pending = [];
    for (const reading of [...pending]) {
      if (round.some((other) => other.each === reading.each || conflicts(other.action, reading.action))) continue;
      round.push(...pending.splice(pending.indexOf(reading), 1));
    }
    const answers = answersTo(round);
    for (const { each, action } of round) {
      const isOwn = (candidate: Answer): boolean => candidate.action === action;
      const together = answers.find(isOwn);
      // A cycle may be the work of another reading in the round.
      const mayBeShared = round.length > 1 && together?.violations.find(isError)?.rule === 'no-cycles';
      const answer = mayBeShared ? answersTo([{ each, action }]).find(isOwn) : together;
      if (answer) each.readings.push({ action, answer });
    }
  }
  return weighed;
}

/** The two directions of one relation would close a cycle that neither does alone. */
function conflicts(one: Action, other: Action): boolean {
  if (one.type !== 'import' || other.type !== 'import') return one.type !== other.type;
  return one.importer === other.target || one.target === other.importer;
}

/** Each reading as a command that is ready to run, with its verdict. */
export function readingLines(weighed: readonly Weighed[]): string[] {
  const lines = weighed.flatMap(({ readings }) =>
    readings.map(({ action, answer }) => {
      const fault = answer.violations.find(isError);
      const verdict = fault
        ? `✗ INVALID: ${answer.step.edge?.refusal && fault.rule === 'layer-imports' ? answer.step.edge.refusal : fault.message} [${fault.rule}]`
        : '✓ VALID';
      return `harness-verify --action '${inWords(action, true).replaceAll("'", String.raw`'\''`)}'  # ${verdict}`;
    }),
  );
  return [...new Set(lines)].map((line) => printable(line));
}

/** The words mean one of its readings, and each is illegal. */
export function isIllegalAnyway({ doubt, readings }: Weighed): boolean {
  return (
    !doubt.orNothing && readings.length === doubt.options.length && !readings.some(({ answer }) => isLegal(answer))
  );
}

/** Names the other readings beside the one that stands for them in a refusal. */
export function noteOtherReadings({ answers }: Verdict, { doubt, readings }: Weighed): void {
  const step = answers.find(({ action }) => action === doubt.options[0])?.step;
  const others = readings.slice(1).map(({ answer }) => `or, invalid too: ${answer.step.readAs}`);
  if (step) step.notes = [...(step.notes ?? []), ...others];
}

export function isUnsettled({ doubt, readings }: Weighed): boolean {
  return readings.length < doubt.options.length || !readings.every(({ answer }) => isLegal(answer));
}

export function unclearError(question: Question, weighed: readonly Weighed[], certain: readonly Answer[]): UserError {
  const own = weighed.filter((each) => each.question === question);
  const plain = certain.filter(({ asked }) => asked === question.asked).map(({ step }) => step.readAs);
  const without =
    own.every(({ doubt }) => doubt.orNothing) && plain.length > 0
      ? [printable(`Without any of these it is valid, read as: ${plain.join('; ')}`)]
      : [];
  const title = printable(
    `The action "${question.asked.slice(0, 200)}" can be read in more than one way. Ask the one that you mean:`,
  );
  return new UserError([title, ...readingLines(own).map((line) => `  ${line}`), ...without].join('\n'));
}
