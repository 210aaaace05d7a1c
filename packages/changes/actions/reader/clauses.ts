import { hasPath, isLink, type Clause, type Link, type Phrase } from './phrases.js';
import type { Thing, Things } from './things.js';
import type { Token } from './tokens.js';
import { cueAt, isMeans, isVerb, KIND_NOUNS, type Cue, type Verb } from './vocabulary.js';

const IMPORT_VERBS: readonly string[] = ['import', 'use', 'reexport', 'export', 'connect'];
/** How many words may stand between "not" or "like" and what it is sure to be about. */
const REACH = 3;

function isEmpty({ phrases }: Clause): boolean {
  return phrases.every(({ things }) => things.length === 0);
}

class ClauseSplitter {
  readonly clauses: Clause[] = [];
  private clause!: Clause;
  private phrase!: Phrase;
  /** A "not" or "like" that has not met its verb or thing yet. */
  private aside: { role: 'not' | 'like'; distance: number } | undefined;
  private isReason = false;
  private isRelative = false;
  private isListing = false;
  private hasObjectBefore = false;
  private readonly keys: string[];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly things: Things,
  ) {
    this.keys = tokens.map(({ key }) => key);
    this.open({ joint: 'start' });
    for (let at = 0; at < tokens.length;) at += this.read(at);
  }

  private open(clause: Partial<Clause> & Pick<Clause, 'joint'>): void {
    this.clauses.push((this.clause = { word: '', isUnsure: this.isReason, ...clause, phrases: [] }));
    this.link('object');
    this.aside = undefined;
    this.isRelative = false;
    this.hasObjectBefore = false;
  }

  private link(link: Link): void {
    this.clause.phrases.push((this.phrase = { link, things: [], words: [], lead: 0 }));
  }

  private roleAt(at: number): Cue['role'] | undefined {
    return this.keys[at] === ',' ? 'and' : cueAt(this.keys, at)?.role;
  }

  private thingAt(at: number): Thing | undefined {
    const { tokens, keys } = this;
    const token = tokens[at];
    if (!token || /^[.,:)"]$/.test(token.key)) return undefined;
    const role = this.roleAt(at);
    if (role === 'it') return { is: 'pronoun', text: token.text };
    if ((role !== undefined && !this.things.isLayer(token.text)) || KIND_NOUNS.has(token.key)) return undefined;
    const before = KIND_NOUNS.get(keys[/^(?:called|named|:)$/.test(keys[at - 1] ?? '') ? at - 2 : at - 1] ?? '');
    const kind = before ?? KIND_NOUNS.get(keys[at + 1] ?? '');
    const thing = this.things.of(token, kind, at === 0 || /^[.:]$/.test(keys[at - 1] ?? ''));
    return (
      thing ??
      this.listedPackageAt(at) ??
      (kind === 'package' && /^[a-z][\w-]+$/.test(token.text) && this.phrase.article !== 'a'
        ? { is: 'package', text: token.text, kind }
        : undefined)
    );
  }

  /** In "imports x and src/a.ts", x is one of a list, whatever it turns out to be. */
  private listedPackageAt(at: number): Thing | undefined {
    const { text } = this.tokens[at] as Token;
    const isListed = this.roleAt(at - 1) === 'import' && this.roleAt(at + 1) === 'and' && this.isPathAt(at + 2);
    const isWord = /^[a-z][\w-]+$/.test(text) && this.things.layerLike(text) === undefined;
    return isListed && isWord && !this.things.isPlan ? { is: 'package', text } : undefined;
  }

  private isPathAt(at: number): boolean {
    const token = this.tokens[at];
    return token !== undefined && this.things.of(token, undefined, false)?.is === 'path';
  }

  /** "Can a service import a controller?" names no path, and asks about any file of two layers. */
  private anyOfLayerAt(at: number): string | undefined {
    const layer = this.things.layerLike(this.keys[at] ?? '');
    if (layer === undefined || this.things.isPlan || this.roleAt(at - 1) !== 'a') return undefined;
    const isImport = (index: number): boolean => ['import', 'use'].includes(this.roleAt(index) ?? '');
    const isSubject = !this.clause.verb && isImport(at + (this.roleAt(at + 1) === 'will' ? 2 : 1));
    const isObject = isImport(at - 2) && /^\.?$/.test(this.tokens[at + 1]?.key ?? '') && !this.tokens[at + 1]?.isCode;
    return (isSubject || isObject) && !this.tokens.some((_, index) => this.isPathAt(index)) ? layer : undefined;
  }

  /** Reads from one token on, and says how many it took. */
  private read(at: number): number {
    const { text, key } = this.tokens[at] as Token;
    const thing = this.thingAt(at);
    const cue = thing ? undefined : cueAt(this.keys, at);
    const role = key === ',' ? 'and' : cue?.role;
    const layer = this.anyOfLayerAt(at);
    if (layer !== undefined) {
      delete this.phrase.article;
      this.addWord(layer);
    } else if (thing) this.addThing(thing, this.roleAt(at + 1));
    // In "expose it through B", B is the file that exports.
    else if (isMeans(key) && this.clause.verb?.endsWith('export')) this.addLink('from');
    else if (cue && isVerb(role) && this.actsAsVerb(cue, at)) this.addVerb(role, cue, at);
    else if (role === 'and') this.join(at + (cue?.length ?? 1));
    else if (role === 'stop' || role === 'because') this.stop(role === 'because', key);
    else if (key === 'stop' && this.thingAt(at + 1)) this.addWord(text);
    else if (role === 'not' || role === 'like') this.aside = { role, distance: 0 };
    else if (role === 'which') this.isRelative = !isEmpty(this.clause) && this.phrase.things.length > 0;
    else if (role === 'a' || role === 'the') this.phrase.article ??= role;
    else if (isLink(role)) this.addLink(role);
    else if (key === ')') this.aside = undefined;
    else if (key === ':' && this.phrase.things.length === 0) delete this.phrase.article;
    else if (role === 'will') this.clause.isStatement = true;
    else if (key !== ':' && role !== 'filler') this.addWord(text);
    return cue?.length ?? 1;
  }

  private stop(isReason: boolean, key: string): void {
    // "A already imports B" goes on with its subject.
    const goesOn = isReason && !/^(?:because|since)$/.test(key);
    this.isReason = isReason || (this.isReason && key !== '.');
    if (!goesOn) this.open({ joint: key === '.' ? 'start' : 'and' });
  }

  private addLink(link: Link): void {
    if (this.aside?.role === 'not' && (link === 'in' || link === 'into')) this.aside = undefined;
    this.link(link);
  }

  private addWord(text: string): void {
    if (this.aside?.distance === 0 && this.things.isLayer(text)) {
      this.clause.phrases.splice(-1, 0, { link: 'object', things: [], words: [text], lead: 1, aside: 'sure' });
      this.aside = undefined;
      return;
    }
    if (!this.clause.verb && this.clause.phrases.length === 1 && this.phrase.words.length === 0 && /[^s]s$/.test(text))
      this.clause.isStatement = true;
    this.phrase.words.push(text);
    if (this.phrase.things.length === 0) this.phrase.lead++;
    if (this.aside) this.aside.distance++;
  }

  private addThing(thing: Thing, next?: Cue['role']): void {
    // In "add x to A, which B will call", B starts a clause whose object came before.
    const mayBeSubject = this.phrase.things.length > 0 || next === 'will' || isVerb(next);
    if (this.isRelative && mayBeSubject && thing.is === 'path' && this.phrase.words.length === this.phrase.lead) {
      this.open({ joint: 'and' });
      this.hasObjectBefore = true;
    }
    const { aside, phrase } = this;
    const isApart = phrase.words.length > phrase.lead + (phrase.things.at(-1)?.is === 'path' ? 0 : 2);
    const isListed = this.isListing;
    if (
      phrase.things.length > 0 &&
      !isListed &&
      (aside || isApart || phrase.aside || phrase.things.at(-1)?.is !== 'name')
    ) {
      this.link('object');
      this.phrase.words = phrase.words.splice(phrase.lead);
      this.phrase.lead = this.phrase.words.length;
    }
    this.isListing = false;
    if (!isListed && this.phrase.things.length > 0) this.phrase.isMixed = true;
    this.phrase.things.push(thing);
    if (!aside) return;
    const isFar =
      aside.distance > REACH || (aside.role === 'like' && this.phrase.link === 'from' && aside.distance > 0);
    this.phrase.aside = isFar ? 'unsure' : 'sure';
    // In "like formatDate in A", the file belongs to the name.
    if (thing.is !== 'name') this.aside = undefined;
  }

  /** "and" or a comma goes on with a list, or starts a clause. */
  private join(from: number): void {
    let next = from;
    while (['and', 'a', 'the'].includes(this.roleAt(next) ?? '') || /^(?:new|files?)$/.test(this.keys[next] ?? ''))
      next++;
    if (this.roleAt(from) === 'which' || (this.roleAt(from) === 'and' && this.keys[from - 1] === ',')) return;
    const after = cueAt(this.keys, next + 1);
    const isSubject =
      this.clause.verb !== undefined && (after?.role === 'will' || (isVerb(after?.role) && after.form === 's'));
    const isLayerList = [this.phrase.words.at(-1), this.keys[next]].every((word) => this.things.isLayer(word ?? ''));
    const thing = this.thingAt(next);
    const isThingList = this.phrase.things.length > 0 && thing !== undefined && thing.is !== 'pronoun';
    // In "x from A and y from B", the second name starts anew.
    const startsPair =
      thing?.is === 'name' && this.phrase.link !== 'object' && this.phrase.things.at(-1)?.is !== 'name';
    const isFronted =
      this.clause.verb === undefined &&
      this.phrase.link === 'in' &&
      this.keys[from - 1] === ',' &&
      thing?.is !== 'path';
    if (!isSubject && !startsPair && !isFronted && (isLayerList || isThingList)) this.isListing = isThingList;
    else if (cueAt(this.keys, from)?.form !== 'ing' && this.roleAt(from) !== 'like') this.open({ joint: 'and' });
  }

  /** In "add a delete button", "delete" is a noun. "A call to B" is one too, but still says that B is imported. */
  private actsAsVerb({ role, form, length }: Cue, at: number): boolean {
    const { clause, phrase, keys } = this;
    const next = this.roleAt(at + length);
    const isImport = IMPORT_VERBS.includes(role);
    if (form === 'ed' && isImport)
      return (
        isLink(next) ||
        (keys[at] !== 'called' && this.thingAt(at + 1) !== undefined && !isEmpty(clause) && !clause.verb)
      );
    const follows = this.roleAt(at - 1);
    if (follows === 'from' && form === 'ing') return isImport;
    if (follows === 'which' || follows === 'will' || follows === 'not' || isMeans(keys[at] ?? ''))
      return keys[at] !== 'new';
    const isInObject =
      clause.verb !== undefined && phrase.link !== 'to' && phrase.link !== 'by' && phrase.link !== 'for';
    const isSubjectDone = clause.verb === undefined && phrase.words.length > 0 && (form === 's' || isImport);
    const isNoun = phrase.things.length === 0 && (isInObject || phrase.article !== undefined) && !isSubjectDone;
    if (keys[at] === 'new' && (phrase.link !== 'object' || this.isListing || this.thingAt(at + 1)?.is === 'name'))
      return false;
    if (!isNoun) return true;
    if (clause.verb === 'create' && clause.word === 'make') return phrase.words.length > 0 && isImport;
    if (role === 'extend' && form === 'ing') return phrase.words.length > 0;
    const isBefore =
      (isLink(next) && role !== 'export') ||
      (keys[at + 1] === ':' && phrase.article === undefined) ||
      this.thingAt(at + length) !== undefined;
    return (
      isImport &&
      (isBefore || (form === 'ing' && phrase.words.length > 0) || (role === 'import' && keys[at + 1] === 'statement'))
    );
  }

  /** In "edit A for B to use" and "say why B must use it", B is the subject of the next verb. Says if "for" made it so. */
  private splitSubject(at: number, form: Cue['form']): boolean {
    const { phrases } = this.clause;
    const isFor = this.keys[at - 1] === 'to' && phrases.at(-2)?.link === 'for' && this.phrase.words.length === 0;
    const last = phrases.at(isFor ? -2 : -1);
    const isFinite = form === 's' || ['will', 'not'].includes(this.roleAt(at - 1) ?? '');
    const isSecond = phrases.slice(0, isFor ? -2 : -1).some(({ things }) => things.some(({ is }) => is === 'path'));
    if (!last || !isSecond || last.aside || this.isRelative || !last.things.some(({ is }) => is === 'path'))
      return false;
    if (!isFor && !(isFinite && last.link === 'object' && last.lead > 0 && this.keys[at - 1] !== ':')) return false;
    phrases.splice(phrases.indexOf(last));
    this.clauses.push({ word: '', joint: 'and', phrases: [{ ...last, link: 'object' }] });
    return isFor;
  }

  private addVerb(verb: Verb, { form, length }: Cue, at: number): void {
    const { clause, phrase, aside, keys } = this;
    const isNot = aside?.role === 'not';
    const isUndone = clause.verb === 'delete' || (clause.verb === 'replace' && phrase.link === 'object');
    const isChained =
      isEmpty(clause) &&
      (clause.isNegated === true || (isUndone && IMPORT_VERBS.includes(verb) && clause.phrases.length === 1));
    // "The A import" names its thing first, and the clause goes on.
    const namesThing =
      clause.verb !== undefined &&
      phrase.things.length > 0 &&
      keys[at - 1] !== ':' &&
      /^(?:import|usage|call|dependenc)/.test(keys[at] ?? '') &&
      form !== 'ing' &&
      isLink(this.roleAt(at + 1)) &&
      phrase.things.at(-1)?.is !== 'pronoun' &&
      !this.isRelative &&
      (isUndone || phrase.article !== undefined);
    if (namesThing) return this.addWord(keys[at] ?? '');
    const hasObjectBefore = this.splitSubject(at, form) || this.hasObjectBefore;
    // "A schema imported from B" is something that the subject imports.
    const isTaken =
      keys[at] === 'imported' &&
      keys[at + 1] === 'from' &&
      this.roleAt(at - 1) !== 'will' &&
      keys[at - 1] !== 'be' &&
      !hasPath(phrase);
    const hasSubject =
      clause.verb !== undefined
        ? !isEmpty(clause) || ['subject', 'which'].includes(clause.joint)
        : clause.phrases.some(
            ({ things, words }) => things.length > 0 || words.some((word) => this.things.isLayer(word)),
          );
    const isBare = clause.verb === undefined && !hasSubject;
    // "Replace the call to A with B" stays one clause.
    if (isChained && clause.verb === 'replace') return;
    this.open({
      verb,
      word: keys[at] ?? '',
      joint: this.isRelative ? 'which' : hasSubject ? 'subject' : isBare || clause.verb ? clause.joint : 'and',
      isLazy: /^(?:lazily|dynamically|dynamic|lazy)$/.test(keys[at - 1] ?? ''),
      isPassive:
        (form === 'ed' && !isTaken && isLink(this.roleAt(at + length))) ||
        (keys[at - 1] === 'for' && keys[at] === 'use'),
      isNegated: isChained || (keys[at - 1] === 'from' && form === 'ing') || (isNot && aside.distance < REACH),
      isUnsure: this.isReason || (aside !== undefined && (!isNot || aside.distance >= REACH)),
    });
    // In "for B to use", the object is what came before.
    if (hasObjectBefore && /^[.,]?$/.test(keys[at + length] ?? '') && !this.tokens[at + length]?.isCode)
      this.addThing({ is: 'pronoun', text: 'it' });
  }
}

/** Groups the things of a sentence by the verbs and prepositions before them. Other words are only counted. */
export function clausesOf(tokens: readonly Token[], things: Things): Clause[] {
  return new ClauseSplitter(tokens, things).clauses;
}
