import type { CheckResult } from '../check/check-project.js';
import { today } from '../check/exceptions.js';
import { chooseRules, runRules, type RuleChoice } from '../check/run-rules.js';
import { once } from '../collections.js';
import type { Project } from '../project/project.js';
import { importsFact } from '../syntax/imports-fact.js';
import { DiskView } from '../view/disk-view.js';
import { hashImports, inputsOf, passesNamesOn, type Input } from './answer-inputs.js';
import { CacheTable } from './cache-table.js';
import { driftSince, type DiskRecord } from './disk-record.js';
import { isInState } from './file-state.js';

export interface Recalled<Answer> {
  answer: Answer;
  /** How many more imports the checked files have now. It is all that differs. */
  addedImports: number;
}

/** Each of them is checked on every run until the answer is computed afresh. */
const MOST_CHECKED_AGAIN = 12;

/**
 * The answer that the last run gave to one question about the whole project. It holds, and is given without a check,
 * after the two commonest edits: one that leaves the imports of a file as they are, where the run looked at nothing
 * else of it, and one that gives a file without findings other legal imports.
 */
export class LastAnswer<Answer> {
  private readonly table: () => CacheTable;
  private readonly disk: DiskView | undefined;

  /** `choice` and `question` hold all that the answer depends on, apart from the project. */
  constructor(
    private readonly project: Project,
    private readonly choice: RuleChoice,
    question: string,
  ) {
    const { view, config, facts, root } = project;
    // Code in a config can read anything.
    const isPlainData = config.files.every((file) => !/\.[cm]?[jt]s$/.test(file));
    this.disk = view instanceof DiskView && facts.cache?.root !== undefined && isPlainData ? view : undefined;
    const id = `answer ${JSON.stringify(choice)} ${question}`;
    // An exception expires by the date.
    const day = today();
    this.table = once(() => new CacheTable(id, root, JSON.stringify([root, config.files, day])));
  }

  recall(): Recalled<Answer> | undefined {
    const { disk, project } = this;
    const inputs = disk && (this.table().read('inputs') as Input[] | undefined);
    if (!disk || !inputs) return undefined;
    // Looking for a change must not count as the run looking at every file.
    const now = new DiskView(disk.root);
    const rewired: string[] = [];
    let addedImports = 0;
    for (const input of inputs) {
      if (isInState(now, input[0], input[1])) continue;
      const [file, , importsHash, importCount] = input;
      const fact =
        importsHash === undefined ? undefined : disk.forImportsOnly(file, () => project.fact(importsFact, file));
      if (!fact || project.facts.troubleOf(file)) return undefined;
      if (hashImports(fact.sites, fact.mayForward) === importsHash) continue;
      if (importCount === undefined || passesNamesOn(fact) || rewired.push(file) > MOST_CHECKED_AGAIN) return undefined;
      addedImports += project.imports(file).length - importCount;
    }
    const drift = driftSince(this.table().read('disk') as DiskRecord, now);
    if (!drift || drift.added.length + drift.deleted.size > 0 || !this.breakNoRule(rewired)) return undefined;
    return { answer: this.table().read('answer') as Answer, addedImports };
  }

  /** Computes the answer from a check's result, and keeps it. `toAnswer` is where remedies are first asked for. */
  async keep(result: CheckResult, toAnswer: () => Promise<Answer>): Promise<Answer> {
    const { disk, project } = this;
    if (!disk || project.fileSet.unreadableFolders.size > 0) return toAnswer();
    project.graph.consulted = new Set();
    const answer = await toAnswer();
    const inputs = inputsOf(result, disk);
    if (!inputs) return answer;
    const table = this.table();
    table.write('inputs', inputs);
    table.write('disk', project.diskRecord(disk));
    table.write('answer', answer);
    table.save();
    return answer;
  }

  private breakNoRule(files: readonly string[]): boolean {
    const { project, choice } = this;
    if (files.length === 0) return true;
    const found = runRules(project, { rules: chooseRules(project, choice), files, whole: false });
    return found.length === 0 && !project.facts.hasTroubles;
  }
}
