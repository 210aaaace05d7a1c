import { isCode, unique } from '../../../engine/index.js';
import { isWrite, pathsOf, type Action, type Doubt, type ImportAction } from '../action.js';
import { holdsName } from './declarations.js';
import { continues, isDismissed } from './dismissals.js';
import { thingsIn } from './phrases.js';
import type { Reading } from './reading.js';
import { nextThing, scan, wordsBefore, type Word } from './scan.js';
import { pathThing } from './things.js';
import { isListed, isPlainUse, isReachedFor, isUsedName, isWorkedOn, mayBeNew } from './uses.js';

/** What a line was found to say. */
interface Read {
  actions: Action[];
  doubts: Doubt[];
}

/** Where a line of a plan stands. */
export interface Setting {
  /** The files of the heading, bullet or row above it. */
  owners: readonly string[];
  /** The files that were last written in its section, of which one may be meant where it names no importer. */
  nearby: readonly string[];
  /** They belong to no task or list of files that it is part of. */
  isFar?: boolean | undefined;
}

/** A file that a line is about, and the index of the word that names it: -1 where none does. */
interface Subject {
  file: string;
  at: number;
}

class Pairs {
  private readonly words: Word[];
  /** Importer and target of each import that the line states. */
  private readonly stated: string[][];
  /** Files of which a verb says what becomes. */
  private readonly placed: string[];
  private readonly written: string[];
  private readonly subjects: Subject[];
  private readonly owners: readonly string[];
  /** It says "import it" of something that was not found, so nothing is dismissed. */
  private readonly importsIt: boolean;

  constructor(
    private readonly reading: Reading,
    text: string,
    private readonly read: Read,
    private readonly setting: Setting,
  ) {
    const { things, assumed, clauses } = reading;
    const { owners } = setting;
    this.owners = owners;
    this.importsIt =
      !read.actions.some(({ type }) => type === 'import') &&
      clauses.some(
        ({ verb, isNegated, phrases }) => verb === 'import' && !isNegated && thingsIn(phrases, 'pronoun').length > 0,
      );
    const isPlacing = (action: Action): boolean => action.type !== 'import' && !assumed.has(action);
    this.words = scan(things, text);
    this.stated = read.actions.filter(({ type }) => type === 'import').map((each) => this.filesOf(each));
    this.placed = read.actions.filter(isPlacing).flatMap((each) => this.filesOf(each));
    this.written = reading.actions.filter((each) => isWrite(each) && !each.in).flatMap((each) => this.filesOf(each));
    const named = [...this.written, ...this.stated.map(([importer = '']) => importer)];
    // Whatever leads up to it, the first path is what a line is about unless something else is.
    const start = nextThing(this.words, -1);
    const first = this.words[start];
    const follows = /^[:.—]$/.test(this.words[start - 1]?.key ?? '.');
    const isSubject =
      follows || (first?.isPath && named.length + owners.length === 0 && !isDismissed(this.words, start));
    const files = first?.files.length === 1 || (!first?.isPath && named.length === 0) ? (first?.files ?? []) : [];
    const begun = isSubject && (start === 0 || named.length === 0) ? files : [];
    this.subjects = unique([...named, ...begun])
      .filter((file) => things.isSource(pathThing(file)) && !(things.isPlan && things.isFolder(pathThing(file))))
      .map((file) => ({ file, at: this.indexOf(file) }))
      .sort((a, b) => a.at - b.at);
  }

  judge(): void {
    const isAdrift =
      this.reading.things.isPlan && this.owners.length + this.read.actions.length + this.read.doubts.length === 0;
    for (const [at, word] of this.words.entries()) {
      const targets = this.targetsAt(at);
      if (word.isExported && !mayBeNew(this.words, at)) this.reading.declared.delete(word.text);
      if (targets.length === 0 || this.reading.declared.has(word.text)) continue;
      if (!this.importsIt && isDismissed(this.words, at, this.owners.length > 0)) continue;
      for (const subject of this.subjectsOf(at, targets))
        if (this.isOpen(subject, at, targets)) this.add(subject, at, targets);
      if (isAdrift) this.addNearby(at, targets);
    }
  }

  /** A line with no file of its own is about the files of its task, or with the word "import" about any of the plan. */
  private addNearby(at: number, [target = '', ...namesakes]: readonly string[]): void {
    const { words, setting } = this;
    const { things, waiting, clauses } = this.reading;
    const { text, isPath } = words[at] as Word;
    const isStated =
      this.importsIt || (waiting.length > 0 && (isPath || clauses.some(({ verb }) => verb === 'import')));
    const files = setting.nearby.length > 0 || !isStated ? setting.nearby : [...things.planned];
    const sources = files
      .map((file) => this.fileOf(file))
      .filter((file) => isCode(file) && !things.isTest(pathThing(file)));
    const importers = sources.filter(
      (file) => file !== target && !this.imports(file, target) && (isPath || !holdsName(things.project, file, text)),
    );
    if (namesakes.length > 0 || importers.length === 0) return;
    // A plan names its own files, and their users, for other reasons too.
    const isFamiliar = things.planned.has(target) || sources.some((file) => this.imports(target, file));
    const isMeant = importers.length === sources.length && isReachedFor(words, at, setting.isFar === true, isFamiliar);
    const options = importers.map((importer): Action => ({ type: 'import', importer, target }));
    if (isStated || isMeant) this.read.doubts.push({ options, orNothing: true, isLoose: !isStated });
  }

  private imports(file: string, target: string): boolean {
    return this.reading.things.project.imports(file).some((each) => each.target === target);
  }

  private fileOf(path: string): string {
    const { things } = this.reading;
    return things.existing(pathThing(path)) ?? (things.isLayer(path) ? path : things.places.pathOf(path));
  }

  private filesOf(action: Action): string[] {
    const paths = action.type === 'import' ? [action.importer, this.reading.things.targetOf(action)] : pathsOf(action);
    return paths.map((path) => this.fileOf(path));
  }

  private indexOf(file: string): number {
    const at = this.words.findIndex(({ files, isPath }, index) => files.includes(file) && (isPath || index === 0));
    return at >= 0 ? at : this.words.findIndex(({ files }) => files.includes(file));
  }

  /** The files of a word, unless they have a part of their own in the line. */
  private targetsAt(at: number): string[] {
    const { words, reading, read } = this;
    const { project } = reading.things;
    const { files, isPath, text } = words[at] as Word;
    if (files.length === 0) return [];
    // In "x from A", the path says which x is meant.
    const next = nextThing(words, at);
    const holders = !isPath && words[next]?.isPath && continues(wordsBefore(words, next)) ? words[next].files : [];
    const holder = holders.find((file) => files.includes(file) || holdsName(project, file, text));
    const targets = holder === undefined ? (isPath ? files : reading.plausible(files)) : [holder];
    const leading = at === 0 && isPath ? read.actions.filter(isWrite).flatMap((each) => this.filesOf(each)) : [];
    const placed =
      isPath || holder !== undefined || isWorkedOn(words, at, reading.things.fileCalled(text) !== undefined)
        ? this.placed
        : [];
    const busy = [...placed, ...leading, ...this.stated.map(([importer]) => importer), ...this.owners];
    return targets.some((file) => busy.includes(file)) ? [] : targets.filter((file) => !project.layout.isTest(file));
  }

  /** The last subject before a word, or else the first after it. The owners too, unless the line has its own file. */
  private subjectsOf(at: number, targets: readonly string[]): Subject[] {
    const { words, owners, placed } = this;
    const others = this.subjects.filter(({ file }) => !targets.includes(file));
    const after = others.find(({ file }) => owners.length === 0 || placed.includes(file));
    const own = others.findLast((each) => each.at < at) ?? after;
    const isOwn = own !== undefined && words[own.at]?.isPath !== false && (placed.includes(own.file) || own.at === 0);
    const isApt = (file: string): boolean => !words[at]?.isPath || !this.reading.things.isFolder(pathThing(file));
    const above = isOwn ? [] : owners.filter(isApt).map((file) => ({ file: this.fileOf(file), at: -1 }));
    return [
      ...others.filter((each) => each === own || (each.at >= 0 && each.at === own?.at)),
      ...above.filter(({ file }) => file !== own?.file),
    ];
  }

  private isOpen({ file, at: from }: Subject, at: number, targets: readonly string[]): boolean {
    const { words, reading } = this;
    const { things } = reading;
    const { text, isPath } = words[at] as Word;
    const isKnown = (target: string): boolean =>
      this.stated.some((pair) => pair.includes(file) && pair.includes(target)) || this.imports(file, target);
    if (things.isTest(pathThing(file)) || !things.isSource(pathThing(file)) || targets.some(isKnown)) return false;
    if (!isPath && holdsName(things.project, file, text)) return false;
    if (from < 0) return true;
    // The files of one list are all subjects.
    const isSubject = this.subjects.some((each) => targets.includes(each.file));
    const isInList = words.every(
      ({ files }, index) => index <= from || index > at || files.length === 0 || isListed(words, index),
    );
    return from > at ? !isSubject : !(isInList && (isSubject || (isPath && words[from]?.isPath)));
  }

  private add({ file: importer, at: from }: Subject, at: number, targets: readonly string[]): void {
    const { words, reading, read, stated } = this;
    const { text, isPath, isExported, files } = words[at] as Word;
    const isOfName = isExported && targets.every((target) => files.includes(target));
    const options: ImportAction[] =
      isOfName && targets.length === reading.plausible(files).length
        ? reading.importsOf(pathThing(importer), { is: 'name', text }, {})
        : targets.map((target) => ({ type: 'import', importer, target }));
    const isWritten =
      from < 0
        ? this.owners.length < 2
        : this.written.includes(importer) &&
          (words[from]?.isPath === true || from === 0 || /^(?:have|let|make)$/.test(words[from - 1]?.key ?? ''));
    const isOfPair = (action: Action): boolean =>
      action.type === 'import' && this.filesOf(action).every((file) => file === importer || targets.includes(file));
    const isTaken = stated.some(([, target = '']) => targets.includes(target));
    const isDoubted = (own: string | undefined): boolean =>
      read.doubts.some(({ options: old }) => old.some((each) => isOfPair(each) && this.filesOf(each)[0] === own));
    const mayBePlace = targets.some((file) => this.written.includes(file));
    const isSure = isPlainUse(words, from, at)
      ? (isPath || isExported) && reading.plausible(words[from]?.files ?? []).length === 1
      : isWritten && !(from > at && isDoubted(targets[0])) && !isTaken && isUsedName(words, at, mayBePlace);
    if (isSure) {
      read.doubts = read.doubts.filter((doubt) => !doubt.options.every(isOfPair));
      stated.push(...targets.map((target) => [importer, target]));
    }
    for (const option of options) reading.assumed.add(option);
    if (isSure && options.length === 1) read.actions.push(...options);
    else if (options.length > 0 && !isDoubted(importer)) read.doubts.push({ options, orNothing: !isSure });
  }
}

/**
 * The last pass over a line, which finds its things anew. Each source file that it names is paired with the file that
 * the line is about. A pair that nothing judged or dismissed is added as an import, or as a doubt.
 */
export function judgePairs(
  reading: Reading,
  text: string,
  read: Read,
  setting: Setting = { owners: [], nearby: [] },
): void {
  new Pairs(reading, text, read, setting).judge();
}
