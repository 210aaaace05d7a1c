import type { CacheTable } from '../cache/cache-table.js';
import { isInState, stateOf } from '../cache/file-state.js';
import { IMPORTERS, IMPORTS, TEXT } from '../cache/reads.js';
import { once, remember } from '../collections.js';
import type { Import } from '../language/imports.js';
import type { Project } from '../model.js';
import type { Question } from '../project/question.js';
import { checksum } from '../text/checksum.js';

/** For each question, the places of the files for which its answer is no longer the same. */
export type Differences = Map<string, Set<number>>;

const STATES = '/states';

/**
 * The state of each file that stored results rest on, and a checksum of each answer that they were given about it.
 * A file goes by its place in the project's list, which is the same for as long as the table holds.
 */
export class Answers {
  readonly files: readonly string[];
  /** The one place of all paths that are not in the list. */
  readonly elsewhere: number;
  private readonly places = once(() => new Map(this.files.map((file, place) => [file, place])));
  /** By question, a cell for each file. It is empty if nobody has asked. */
  private readonly columns = new Map<string, string[]>();

  constructor(
    private readonly project: Project,
    private readonly table: CacheTable,
    readonly questions: ReadonlyMap<string, Question>,
  ) {
    this.files = project.files();
    this.elsewhere = this.files.length;
  }

  placeOf(path: string): number {
    return this.places().get(path) ?? this.elsewhere;
  }

  /** The places of the files that are not in their recorded state, or that a stat would now vouch for. */
  edited(): number[] {
    const { view } = this.project;
    const edited: number[] = [];
    this.column(STATES).forEach((state, place) => {
      const file = this.files[place] as string;
      if (state === '' || state === view.stat(file)?.id) return;
      if (view.stat(file)?.settled || !isInState(view, file, state)) edited.push(place);
    });
    return edited;
  }

  /** Asks again what was asked about some edited files. `planned` are paths where a stored result tried out a file. */
  update(edited: readonly number[], planned: readonly string[], wasTroubled: ReadonlySet<number>): Differences {
    const differences: Differences = new Map();
    const add = (question: string, place: number): unknown =>
      remember(differences, question, () => new Set()).add(place);
    const withPlanned = once(() => this.project.withChange({ files: planned.map((path) => ({ path })) }));
    for (const place of edited) {
      const file = this.files[place] as string;
      const oldTargets = this.targetsAt(place);
      this.column(STATES)[place] = stateOf(this.project.view, file);
      add(TEXT, place);
      for (const { id, isJoint } of this.askAgain(place, wasTroubled.has(place))) {
        if (isJoint) this.column(id).fill('');
        for (const each of isJoint ? this.files.keys() : [place]) add(id, each);
      }
      if (!differences.get(IMPORTS)?.has(place)) continue;
      const wouldLeadTo = planned.length > 0 ? this.targetsOf(withPlanned().imports(file)) : [];
      for (const target of [...oldTargets, ...this.targetsAt(place), ...wouldLeadTo]) add(IMPORTERS, target);
    }
    for (const place of differences.get(IMPORTERS) ?? []) {
      for (const question of this.askedAbout(place))
        if (question.isAboutImporters && this.hasNewAnswer(question, place)) add(question.id, place);
    }
    return differences;
  }

  noteState(place: number): void {
    this.column(STATES)[place] ||= stateOf(this.project.view, this.files[place] as string);
  }

  /** Records the answers about the files that are flagged, where that is not done yet. */
  noteAnswers(question: Question, isFlagged: (place: number) => boolean): void {
    const column = this.column(question.id);
    const digests = new Map<unknown, string>();
    this.files.forEach((file, place) => {
      if (column[place] !== '' || !isFlagged(place)) return;
      const answer = question.answer(this.project, file);
      const digest = (): string => this.digestOf(question, answer);
      column[place] = question.isJoint ? remember(digests, answer, digest) : digest();
    });
  }

  importCountAt(place: number): number {
    return (this.column(IMPORTS)[place] ?? '').split(' ').length - 1;
  }

  write(): void {
    for (const [id, cells] of this.columns) this.table.set(`answers ${id}`, { key: '', json: cells.join('\t') });
  }

  /** The questions whose answer differs. Asking must not bring a trouble to light that no rule would meet. */
  private askAgain(place: number, wasTroubled: boolean): Question[] {
    const { project } = this;
    const file = this.files[place] as string;
    const asked = this.askedAbout(place).filter(({ isAboutImporters }) => !isAboutImporters);
    const differs = (question: Question): boolean => this.hasNewAnswer(question, place);
    project.imports(file);
    const [differing, trouble] = project.facts.probe(file, () => {
      const own = asked.filter((each) => !each.isJoint && differs(each));
      const hasOtherImports = own.some(({ id }) => id === IMPORTS);
      return [...own, ...asked.filter((each) => each.isJoint && hasOtherImports && differs(each))];
    });
    return wasTroubled || trouble ? asked : differing;
  }

  private askedAbout(place: number): Question[] {
    return [...this.questions.values()].filter(
      ({ id, isJoint }) => this.table.has(`answers ${id}`) && (isJoint || !!this.column(id)[place]),
    );
  }

  private hasNewAnswer(question: Question, place: number): boolean {
    const column = this.column(question.id);
    const old = column[place];
    column[place] = this.digestOf(question, question.answer(this.project, this.files[place] as string));
    return column[place] !== old;
  }

  /** That of a file's imports goes on with where each leads, which tells whose importers an edit changes. */
  private digestOf({ id }: Question, answer: unknown): string {
    const digest = checksum(JSON.stringify(answer ?? null)).toString(36);
    if (id !== IMPORTS) return digest;
    const { imports } = answer as { imports: readonly Import[] };
    return [digest, ...imports.map(({ target }) => (target === undefined ? '' : this.placeOf(target)))].join(' ');
  }

  private targetsAt(place: number): number[] {
    return (this.column(IMPORTS)[place] ?? '').split(' ').slice(1).filter(Boolean).map(Number);
  }

  private targetsOf(imports: readonly Import[]): number[] {
    return imports.flatMap(({ target }) => (target === undefined ? [] : this.placeOf(target)));
  }

  private column(id: string): string[] {
    return remember(
      this.columns,
      id,
      () => this.table.get(`answers ${id}`)?.json.split('\t') ?? this.files.map(() => ''),
    );
  }
}
