import type { CacheTable } from '../cache/cache-table.js';
import { isInState, stateOf } from '../cache/file-state.js';
import { IMPORTERS, IMPORTS } from '../cache/reads.js';
import { once, remember } from '../collections.js';
import { fileByFile, type Import } from '../language/imports.js';
import type { Project } from '../model.js';
import type { Question } from '../project/question.js';
import { checksum } from '../text/checksum.js';
import { AnswerTable } from './answer-table.js';
import { questionsOf } from './questions.js';

/** For each question, the places of the files for which its answer is no longer the same. */
export type Differences = Map<string, Set<number>>;

const STATES = '/states';
/** For each source: how many imports it has, and the places that they lead to. */
const TARGETS = '/targets';
const NO_ANSWER = '-';
const NULL = 'N';
const EMPTY_LIST = 'E';

export function digestOf(answer: unknown): string {
  if (answer === undefined || answer === null) return answer === null ? NULL : NO_ANSWER;
  if (typeof answer === 'boolean') return answer ? 'T' : 'F';
  return Array.isArray(answer) && answer.length === 0 ? EMPTY_LIST : checksum(JSON.stringify(answer)).toString(36);
}

export function isEmptyDigest(digest: string | undefined): boolean {
  return digest === NO_ANSWER || digest === NULL || digest === EMPTY_LIST;
}

/** The state of each file that stored results rest on, and a checksum of each answer that they were given about it. */
export class Answers extends AnswerTable {
  readonly questions: ReadonlyMap<string, Question>;

  constructor(
    private readonly project: Project,
    table: CacheTable,
    added: readonly number[] = [],
  ) {
    super(project.files(), table, added);
    this.questions = new Map(questionsOf(project).map((each) => [each.id, each]));
    if (added.length > 0) this.takeInAdded();
  }

  /** A new file counts as an edit of one that had no imports, and so was in no group. */
  private takeInAdded(): void {
    this.column(TARGETS).forEach((cell, place) =>
      this.set(
        TARGETS,
        place,
        cell.replace(/(?<=,)\d+/g, (target) => String(this.shifted(Number(target)))),
      ),
    );
    const asked = [...this.questions.values()].filter(({ id, isJoint }) => (isJoint || id === IMPORTS) && this.has(id));
    for (const place of this.added) {
      this.set(STATES, place, NO_ANSWER);
      if (this.project.catalog.languages.of(this.fileAt(place)))
        for (const { id } of asked) this.set(id, place, NO_ANSWER);
    }
  }

  hasOtherImports(place: number): boolean {
    return this.hasNewAnswer(this.questions.get(IMPORTS) as Question, place);
  }

  /** The places of the files that are not in their recorded state, or that a stat would now vouch for. */
  edited(): number[] {
    const { view } = this.project;
    const edited: number[] = [];
    this.column(STATES).forEach((state, place) => {
      const file = this.fileAt(place);
      if (state === '' || state === view.stat(file)?.id) return;
      if (view.stat(file)?.settled || !isInState(view, file, state)) edited.push(place);
    });
    return edited;
  }

  /** Asks again what was asked about some edited files. `planned` are paths where a stored result tried out a file. */
  update(edited: readonly number[], planned: readonly string[], troubled: readonly number[]): Differences {
    const { project } = this;
    const differences: Differences = new Map();
    const add = (id: string, place: number): unknown => remember(differences, id, () => new Set()).add(place);
    const withPlanned = once(() => project.withChange({ files: planned.map((path) => ({ path })) }));
    for (const place of edited) {
      this.set(STATES, place, stateOf(project.view, this.fileAt(place)));
      for (const { id, isJoint } of this.askAgain(place, troubled.includes(place))) {
        for (const each of isJoint ? this.files.keys() : [place]) add(id, each);
        if (isJoint) for (const each of this.files.keys()) this.set(id, each, '');
      }
      if (!differences.get(IMPORTS)?.has(place)) continue;
      const before = this.targetsAt(place);
      this.noteTargets(place);
      const wouldLeadTo = planned.length > 0 ? this.placesOf(withPlanned().imports(this.fileAt(place))) : [];
      for (const target of [...before, ...this.targetsAt(place), ...wouldLeadTo]) add(IMPORTERS, target);
    }
    project.graph.importingFiles = (target) => this.importing()[this.placeOf(target)] ?? [];
    for (const place of differences.get(IMPORTERS) ?? []) {
      for (const question of this.askedAbout(place))
        if (question.isAboutImporters && this.hasNewAnswer(question, place)) add(question.id, place);
    }
    return differences;
  }

  isUnanswered(id: string, path: string): boolean {
    return this.has(id) && this.column(id)[this.placeOf(path)] === NO_ANSWER;
  }

  importCountAt(place: number): number {
    return parseInt(this.column(TARGETS)[place] || '0');
  }

  /** Records the state, the imports and their targets of every source. */
  noteSources(): void {
    const { languages } = this.project.catalog;
    const sources = [...this.files.keys()].filter((place) => languages.of(this.fileAt(place)));
    this.noteStates(sources);
    this.noteAnswers(IMPORTS, sources);
    for (const place of sources) this.noteTargets(place);
  }

  noteStates(places: Iterable<number>): void {
    const column = this.column(STATES);
    for (const place of places)
      if (column[place] === '') this.set(STATES, place, stateOf(this.project.view, this.fileAt(place)));
  }

  noteAnswers(id: string, places: Iterable<number>): void {
    const question = this.questions.get(id);
    if (!question) return;
    const column = this.column(id);
    const shared = new Map<unknown, string>();
    for (const place of places) {
      if (column[place] !== '') continue;
      const answer = question.answer(this.project, this.fileAt(place));
      this.set(id, place, question.isJoint ? remember(shared, answer, digestOf) : digestOf(answer));
    }
  }

  fileAt(place: number): string {
    return this.files[place] as string;
  }

  /** The questions whose answer differs. Asking must not bring a trouble to light that no rule would meet. */
  private askAgain(place: number, wasTroubled: boolean): Question[] {
    const asked = this.askedAbout(place).filter(({ isAboutImporters }) => !isAboutImporters);
    this.project.imports(this.fileAt(place));
    const [differing, trouble] = this.project.facts.probe(this.fileAt(place), () => {
      const own = asked.filter((each) => !each.isJoint && this.hasNewAnswer(each, place));
      const hasOtherImports = own.some(({ id }) => id === IMPORTS);
      return [...own, ...asked.filter((each) => each.isJoint && hasOtherImports && this.hasNewAnswer(each, place))];
    });
    return wasTroubled || trouble ? asked : differing;
  }

  private askedAbout(place: number): Question[] {
    return [...this.questions.values()].filter(
      ({ id, isJoint }) => this.has(id) && (isJoint || this.column(id)[place]),
    );
  }

  private hasNewAnswer({ id, answer }: Question, place: number): boolean {
    return this.set(id, place, digestOf(answer(this.project, this.fileAt(place))));
  }

  private noteTargets(place: number): void {
    const imports = this.project.imports(this.fileAt(place));
    this.set(TARGETS, place, [imports.length, ...this.placesOf(imports)].join());
  }

  private targetsAt(place: number): number[] {
    return (this.column(TARGETS)[place] ?? '').split(',').slice(1).map(Number);
  }

  private placesOf(imports: readonly Import[]): number[] {
    const places = new Set<number>();
    for (const { target } of fileByFile(imports)) if (target !== undefined) places.add(this.placeOf(target));
    return [...places];
  }

  /** For each place, the files that lead there. */
  private readonly importing = once(() => {
    const importing = new Array<string[] | undefined>(this.elsewhere + 1);
    this.files.forEach((file, place) => {
      for (const target of this.targetsAt(place)) (importing[target] ??= []).push(file);
    });
    return importing;
  });
}
