import { childPath, extensionOf, isCode, isWithin, stemOf, unique } from '../../../engine/index.js';
import { isWrite, pathsOf, type Action, type Doubt, type ImportAction } from '../action.js';
import { holdsName, offersName, publicSourceOf } from './declarations.js';
import { placesIn } from './descriptions.js';
import type { Party } from './parties.js';
import { firstOf, thingsIn, type Clause, type Phrase } from './phrases.js';
import { pathThing, type Thing, type Things } from './things.js';
import { isSpelledAsCode } from './tokens.js';

/** "sure": the words say so. "maybe": they may, or may not. */
export type Certainty = 'sure' | 'maybe';
export type Manner = Pick<ImportAction, 'names' | 'typeOnly' | 'lazy' | 'reexport'>;

export const isDocument = ({ is, text }: Thing): boolean => is === 'path' && /\.(?:md|markdown|txt)$/i.test(text);

/** A clause with its parties, and the files in which it takes place. */
export interface Scene {
  clause: Clause;
  users: readonly Thing[];
  parties: readonly Party[];
}

function isSameImport(one: Action, other: ImportAction): boolean {
  if (one.type !== 'import' || one.importer !== other.importer || one.target !== other.target) return false;
  return !one.typeOnly && !one.lazy && !other.reexport;
}

/** What a sentence has said so far. */
export class Reading {
  readonly actions: Action[] = [];
  doubts: Doubt[] = [];
  readonly notes: string[] = [];
  /** Actions that no verb states outright: a file that is only talked about, or an import that a use implies. */
  readonly assumed = new Set<Action>();
  /** Every thing that has been given a part, if only that of a mention. */
  readonly accounted = new Set<Thing | Phrase>();
  /** Names that the sentence itself puts into a file. */
  readonly declared = new Map<string, Thing>();
  /** Imports that wait for the sentence to name their importer. */
  waiting: { target: Thing; manner: Manner }[] = [];
  readonly scenes: Scene[] = [];
  /** The things that were named last, other than the site. */
  lastTargets: Thing[] = [];
  /** The file in focus is in need of something, or has something for others to import. */
  state: 'lacks' | 'offers' | undefined;
  /** The file of "next to A". */
  neighbour: Thing | undefined;
  /** The files that moved code has left. */
  left: Thing[] = [];

  readonly phrases: readonly Phrase[];
  /** All that it names. */
  readonly paths: readonly Thing[];

  /** `focus` holds the files that are being talked about. */
  constructor(
    readonly things: Things,
    readonly clauses: readonly Clause[],
    public focus: Thing[],
  ) {
    const phrases = clauses.flatMap((clause) => clause.phrases);
    this.phrases = phrases;
    this.paths = thingsIn(phrases, 'path').filter(({ isDescribed }) => !isDescribed);
    things.hints = [...this.paths, ...focus].map(({ text }) => text).filter((text) => /^\w.*\//.test(text));
  }

  private account(thing: Thing): Thing {
    this.accounted.add(thing);
    return this.things.completed(thing);
  }

  isSame(one: Thing, other: Thing): boolean {
    const pathOf = (thing: Thing): string => this.things.found(thing) ?? thing.text;
    return one.is === other.is && pathOf(one) === pathOf(other);
  }

  /** Writes some files on the side, while the talk stays where it is. */
  note(things: readonly Thing[]): true {
    const { focus } = this;
    this.write(things, undefined, { isAssumed: true });
    if (focus.length > 0) this.focus = focus;
    return true;
  }

  offers(file: Thing, name: Thing | string): boolean {
    const path = this.things.found(file);
    const word = typeof name === 'string' ? name : (name.text.split('.')[0] ?? '');
    return path !== undefined && offersName(this.things.project, path, word);
  }

  /** For words that may remove some files, or only something in them. */
  doubtRemoval(files: readonly Thing[]): void {
    for (const file of files.filter((each) => !this.things.isPlan && this.things.exists(each)))
      this.doubts.push({ options: [{ type: 'delete', path: this.things.completed(file).text }], orNothing: true });
  }

  /** Turns its imports into doubts. */
  doubtImports(): void {
    const { actions, doubts } = this;
    for (const action of actions.filter((each) => each.type === 'import'))
      doubts.push({ options: actions.splice(actions.indexOf(action), 1), orNothing: true });
  }

  mention(named: readonly (Thing | Phrase)[]): void {
    for (const each of named)
      for (const one of [each, ...('things' in each ? each.things : [])]) this.accounted.add(one);
  }

  /** The paths of the sentence that none of some actions names. */
  pathsLeftBy(actions: readonly Action[]): string[] {
    const named = actions.flatMap((action) => [
      ...pathsOf(action),
      ...(isWrite(action) && action.in ? [action.in] : []),
    ]);
    const isNamed = (thing: Thing): boolean =>
      named.some((path) => `/${path}/`.includes(`/${thing.text.replace(/\/$/, '')}/`)) ||
      named.includes(this.things.existing(thing) ?? this.things.completed(thing).text);
    return unique(this.paths.filter((thing) => !isNamed(thing)).map(({ text }) => text));
  }

  /** Turns the talk to some files, which then import what was waiting. A plan also names files in passing. */
  turnTo(things: Thing[], isWorkedIn = !this.things.isPlan): void {
    if (things.length === 0) return;
    this.focus = things;
    for (const { target, manner } of isWorkedIn ? this.waiting.splice(0) : [])
      this.import(things, [target], manner, 'sure', true);
  }

  /** A new source file that has only a name lies in a folder, or beside a file. */
  private folderFor(file: Thing, beside: Thing | undefined): Thing | undefined {
    const { things } = this;
    // "Split menu.ts into menu/items.ts"
    const [first = '', ...rest] = file.text.split(/[/\\]/);
    const isRelative = rest.length === 0 || (beside !== undefined && first === stemOf(beside.text));
    const place = isCode(file.text) && isRelative && things.folderBeside(beside);
    return !place || things.completed(file) !== file || things.existing(file) ? undefined : pathThing(`${place}/`);
  }

  /** `type` is left out where no verb says whether the file is new. */
  write(
    things: readonly Thing[],
    type?: 'create' | 'modify',
    { isAssumed = false, folder: given = undefined as Thing | undefined, beside = this.neighbour } = {},
  ): Thing[] {
    const written = things.map((named): Thing => {
      this.accounted.add(named);
      if (named.is !== 'path') return named;
      const folder = given ?? this.folderFor(named, beside);
      const isPlaced = folder !== undefined && (named.kind === 'file' || !this.things.existing(named));
      const isNew = type === 'create' && /[/\\]/.test(named.text) && !this.things.isPlan;
      const thing = isPlaced ? named : isNew ? this.things.destination(named) : this.things.completed(named);
      const path =
        /^[@~#$]/.test(thing.text) || extensionOf(thing.text) === ''
          ? (this.things.existing(thing) ?? thing.text)
          : thing.text;
      const action: Action = {
        type: type ?? (this.things.existing(thing) ? 'modify' : 'create'),
        path,
        kind: thing.kind,
        in: isPlaced ? folder.text : undefined,
      };
      if (!this.actions.some((each) => isWrite(each) && each.path === path && each.in === action.in))
        this.actions.push(action);
      if (isAssumed) this.assumed.add(action);
      const full = isPlaced ? childPath(this.things.places.folderNamed(folder.text, undefined), path) : path;
      if (full.includes('/')) this.things.planned.add(this.things.places.pathOf(full));
      return { ...thing, text: full };
    });
    if (given) this.accounted.add(given);
    this.turnTo(written);
    return written;
  }

  /** Of namesakes, those that the sentence names, or that lie where it takes something from. Otherwise all. */
  plausible(files: string[]): string[] {
    if (files.length < 2) return files;
    const { things, paths } = this;
    const origins = placesIn(
      things,
      this.phrases.filter(({ link }) => link === 'from' || link === 'holder'),
    );
    const isAt = (file: string, place: Thing): boolean =>
      place.is === 'layer'
        ? things.layerOf(place) === things.layerOf(pathThing(file))
        : isWithin(things.found(place) ?? place.text, file);
    const places = [...origins, ...paths.filter((path) => !things.isFolder(path))];
    const named = files.filter((file) => places.some((place) => isAt(file, place)));
    return named.length > 0 ? named : things.nearest(files);
  }

  /** The one file that a name stands for. */
  filesFor(names: readonly Thing[]): Thing[] {
    return names.flatMap(({ text }) => {
      // In a plan, a plain word such as `users` is too often a table or a variable.
      if (this.things.isPlan && /^[a-z]+(?:\.|$)/.test(text)) return [];
      const files = this.plausible(this.things.filesOf(text));
      return (
        this.declared.get(text) ?? (files.length === 1 ? [{ ...pathThing(files[0] as string), isDescribed: true }] : [])
      );
    });
  }

  /** The file that a name stands for as an importer, or one thing for all its namesakes. */
  filesOrNamesakesFor(name: Thing): Thing[] {
    const { things } = this;
    const own = this.filesFor([name]);
    if (own.length > 0 || name.isGuessed || (things.isPlan && !isSpelledAsCode(name.text))) return own;
    const kept = (): string[] => (isSpelledAsCode(name.text) && !things.isPlan ? things.filesKeeping(name.text) : []);
    const namesakes = firstOf(() => this.plausible(things.filesOf(name.text)), kept);
    // A type that only shares the name of a class does nothing itself.
    const acting = namesakes.filter(
      (file) => !things.project.exports(file).some((each) => each.name === name.text && each.typeOnly),
    );
    const [text, other] = acting.length === 1 ? acting : namesakes;
    if (text === undefined || (other !== undefined && things.isPlan)) return [];
    return [{ ...pathThing(text), isDescribed: true, ...(other !== undefined && { namesakes }) }];
  }

  /** A thing itself, or the one file that it is a name of. */
  fileOf(thing: Thing): Thing | undefined {
    return thing.is === 'name' ? this.filesFor([thing])[0] : thing;
  }

  isInFocus(thing: Thing): boolean {
    const file = this.fileOf(thing);
    return file !== undefined && this.focus.some((own) => this.isSame(own, file));
  }

  /** Whether a file has a name in its code already. */
  holds(file: Thing, { is, text }: Thing): boolean {
    return is === 'name' && holdsName(this.things.project, this.things.found(file) ?? '', text.split('.')[0] ?? '');
  }

  /** Whether the code has the import already, in one step or in a few. */
  imports(importer: Thing, target: Thing, steps = 1): boolean {
    const { things } = this;
    const [from, to] = [importer, target].map((end) => this.fileOf(end)).map((file) => file && things.found(file));
    const leads = (file: string | undefined, left: number): boolean =>
      file !== undefined &&
      left > 0 &&
      things.project.imports(file).some((each) => each.target === to || leads(each.target, left - 1));
    return to !== undefined && leads(from, steps);
  }

  import(
    importers: readonly Thing[],
    named: readonly Thing[],
    manner: Manner = {},
    certainty: Certainty = 'sure',
    isImplied = false,
  ): void {
    const targets = named.filter((each) => !isDocument(each));
    if (importers.length === 0 && certainty === 'sure')
      this.waiting.push(...targets.map((target) => ({ target, manner })));
    if (certainty === 'sure') for (const target of targets) this.accounted.add(target);
    const sources = importers.filter((importer) => this.things.isSource(importer));
    for (const importer of sources.length > 0 || certainty !== 'sure' ? sources : importers) {
      for (const target of targets.filter((each) => certainty === 'sure' || !this.things.isTest(each))) {
        const options = this.importsOf(this.account(importer), this.account(target), manner);
        if (options.every((option) => this.actions.some((each) => isSameImport(each, option)))) continue;
        const isExported =
          target.is !== 'name' || this.declared.has(target.text) || this.things.filesOf(target.text).length > 0;
        const isSure =
          certainty === 'sure' &&
          !importer.isGuessed &&
          !target.isGuessed &&
          (isExported || options[0]?.targetKind === 'package');
        if (isImplied) for (const option of options) this.assumed.add(option);
        if (options.length === 1 && isSure) this.actions.push(...options);
        else this.doubts.push({ options, orNothing: !isSure });
      }
    }
  }

  /** One import, or one for each file that a name may mean. */
  importsOf(importer: Thing, target: Thing, manner: Manner): ImportAction[] {
    // Of files that share a name, each may be the importer. In a plan, its own are meant.
    const meant = importer.namesakes?.filter((file) => !this.things.isPlan || this.things.planned.has(file)) ?? [];
    if (meant.length > 0) return meant.flatMap((file) => this.importsOf(pathThing(file), target, manner));
    const from = { type: 'import', importer: importer.text, importerKind: importer.kind, ...manner } as const;
    if (target.statement) return [{ ...from, ...target.statement }];
    if (target.namesakes) return target.namesakes.map((file) => ({ ...from, target: file }));
    if (target.is !== 'name')
      return target.is === 'path' && target.text === importer.text
        ? []
        : [{ ...from, target: target.text, targetKind: target.kind }];
    const { project, places } = this.things;
    const own = places.pathOf(importer.text);
    const name = target.text.split('.')[0] ?? '';
    const { languages } = project.catalog;
    const isAlike = (file: string): boolean => !isCode(own) || languages.of(file) === languages.of(own);
    const declared = this.declared.get(target.text);
    const files = declared ? [places.pathOf(declared.text)] : this.things.filesOf(target.text).filter(isAlike);
    const keeping = files.length === 0 && isSpelledAsCode(name) ? this.things.filesKeeping(name) : [];
    if (keeping.length > 0) return keeping.includes(own) ? [] : keeping.map((file) => ({ ...from, target: file }));
    if (files.length === 0 && this.things.isPackage(name.toLowerCase()))
      return [{ ...from, target: name.toLowerCase(), targetKind: 'package' }];
    if (files.length === 0 && !this.things.isPlan) {
      // "auditService" is not written yet, but will be one of the services.
      const words = name.split(/_|(?<=[a-z\d])(?=[A-Z])/);
      const layer = words.length > 1 ? this.things.layerLike(words.at(-1) ?? '') : undefined;
      if (layer !== undefined && layer !== this.things.layerOf(importer)?.name)
        return [{ ...from, target: layer, targetKind: 'layer' }];
      this.notes.push(`not judged: ${target.text}, which no file exports`);
    }
    if (
      files.includes(own) ||
      (files.length > 1 &&
        this.holds(importer, target) &&
        project.imports(own).some(({ target: file = '' }) => files.includes(file)))
    )
      return [];
    return unique(this.plausible(files).map((file) => publicSourceOf(project, file, name, own))).map((file) => {
      const exported = project.exports(file).find((each) => each.name === name);
      return {
        ...from,
        target: file,
        ...(exported && { names: `{ ${name} }`, typeOnly: manner.typeOnly || exported.typeOnly }),
      };
    });
  }
}
