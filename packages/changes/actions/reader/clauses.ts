import { hasPath, isFilled, isLink, linked, type Clause, type Link, type Phrase } from './phrases.js';
import type { Term } from './terms.js';
import type { Thing, Things } from './things.js';
import { isNoun, isUse, isVerb, KIND_NOUNS } from './vocabulary.js';

/** How many words may stand between "not" or "like" and what it is sure to be about. */
const REACH = 3;
/** After these, "to" gives a destination and no purpose. */
const PLACING_VERBS: readonly string[] = ['move', 'rename', 'extract', 'merge', 'copy', 'switch'];
const NO_TERM: Term = { text: '', key: '', role: 'stop' };

const hasThings = (phrases: readonly Phrase[]): boolean => phrases.some(({ things }) => things.length > 0);
const isPlain = ({ role, thing, key }: Term): boolean =>
  !role && !thing && /^[a-z][a-z-]+$/.test(key) && !key.endsWith('ly') && !KIND_NOUNS.has(key);

class ClauseSplitter {
  readonly clauses: Clause[] = [];
  private clause!: Clause;
  private phrase!: Phrase;
  /** A "not" or "like" that has not met its verb or thing yet. */
  private aside: { role: 'not' | 'like'; distance: number } | undefined;
  private isReason = false;
  private isListing = false;
  /** The clause began as "no module of A" does. */
  private deniesSubject = false;
  private at = 0;

  constructor(
    private readonly terms: readonly Term[],
    private readonly things: Things,
  ) {
    this.open('start');
    for (; this.at < terms.length; this.at++) this.read(this.term(0));
  }

  private term(offset: number): Term {
    return this.terms[this.at + offset] ?? NO_TERM;
  }

  private open(joint: Clause['joint'], more?: Partial<Clause>): void {
    this.clauses.push((this.clause = { word: '', joint, isUnsure: this.isReason, subject: [], phrases: [], ...more }));
    this.link('object');
    this.aside = undefined;
    this.deniesSubject = false;
  }

  private link(link: Link, isMeans = false): void {
    // In "avoid a copy by calling A" and "instead of x in A", the denial has ended.
    const isSpent = this.aside?.distance !== 0 || this.phrase?.aside !== undefined;
    const ends = this.aside?.role === 'not' ? ['in', 'into', 'by', 'with'] : ['by', 'with'];
    // "Add the same check to A" takes place in A.
    const isGoal = this.aside?.role === 'like' && /^(?:in)?to$/.test(this.term(0).key);
    if (isGoal || (isSpent && ends.includes(link))) this.aside = undefined;
    this.clause.phrases.push((this.phrase = { link, things: [], words: [], lead: 0, isMeans }));
  }

  private read(term: Term): void {
    const { role, key, thing } = term;
    const { clause, phrase } = this;
    const isExport = clause.verb?.endsWith('export');
    if (role === 'from' && key === 'out') clause.isOutOf = true;
    if (/^(?:no|none|nothing|nobody|neither)$/.test(key))
      this.deniesSubject = !clause.verb && !clause.phrases.some(isFilled);
    else if (/^(?:except|than|besides|outside|apart|longer|[,:)])$/.test(key)) this.deniesSubject = false;
    if (thing) this.addThing(thing);
    else if (role === 'cause' || this.causes(term)) this.expectVerb(clause.verb !== undefined);
    else if (isNoun('parting', key) && this.term(1).thing) this.aside = { role: 'not', distance: 0 };
    else if (this.actsAsVerb(term)) this.addVerb(term);
    else if (role === 'and' || key === ':') this.join();
    else if (role === 'stop' && !(key === 'stop' && this.term(1).thing)) this.stop(key === '.');
    else if (role === 'because') this.giveReason(/^(?:because|since)$/.test(key));
    // A new file is "based on" its model, and a result on what is used.
    else if (key === 'based' && !['create', 'edit', 'copy'].includes(clause.verb ?? '')) this.link('with');
    else if (isNoun('model', key) && this.term(-1).thing?.is === 'name' && phrase.article !== 'a')
      phrase.aside = 'unsure';
    else if (isNoun('model', key) && !this.aside && isUse(clause.verb) && !/^(?:re)?us/.test(clause.word))
      this.addWord(key);
    else if (this.isAdjective(term)) this.addWord(key);
    // "Cannot work without A" may well need it.
    else if (
      role === 'not' &&
      /^(?:without|avoid)/.test(key) &&
      this.terms.slice(Math.max(0, this.at - 4), this.at).some((each) => /^can(?:not|'t)$/.test(each.key))
    )
      [this.aside, this.isReason] = [undefined, true];
    else if (role === 'not' || role === 'like') this.aside = { role, distance: 0 };
    else if (role === 'which' && isFilled(phrase)) this.open('which');
    else if (role === 'a' || role === 'the') this.addArticle(role);
    else if (role === 'will') this.expectVerb(false);
    else if (role === 'via') this.link(isExport ? 'into' : 'with', !isExport);
    else if (isLink(role)) this.link(role === 'in' ? this.senseOfIn() : role);
    else if (key === ')') this.aside = undefined;
    else if (!role || isVerb(role)) this.addWord(term.text);
  }

  /** No place is meant in "wire in x", "wrap it in x" and "point A at B". */
  private senseOfIn(): Link {
    const { clause, phrase } = this;
    const isName = this.term(this.term(1).role === 'the' || this.term(1).role === 'a' ? 2 : 1).thing?.is === 'name';
    if (this.term(0).key === 'at') return !clause.verb && hasPath(phrase) && phrase.lead > 0 ? 'with' : 'in';
    if (this.term(0).key !== 'in' || !isName) return 'in';
    if (clause.verb === 'connect' && isVerb(this.term(-1).role)) return 'object';
    return clause.word.startsWith('wrap') && !hasThings(clause.phrases.slice(1)) && phrase.things.length === 0
      ? 'with'
      : 'in';
  }

  /** "The same change in A" is made in A, unlike "the same change as in A". */
  private isAdjective({ key }: Term): boolean {
    const isCompared = this.terms.slice(this.at).some((each) => /^(?:as|like)$/.test(each.key));
    return /^(?:same|matching)$/.test(key) && this.term(-1).role === 'the' && !isCompared && isPlain(this.term(1));
  }

  /** "Make A log …" */
  private causes({ key }: Term): boolean {
    const at = this.term(1).role === 'the' ? 2 : 1;
    const verb = this.term(at + 1);
    const isMarked = /^makes?$/.test(key) || (/^(?:give|keep)$/.test(key) && isUse(verb.role));
    return isMarked && this.term(at).thing !== undefined && (isPlain(verb) || isVerb(verb.role) || verb.role === 'by');
  }

  /** In "say why B must use it", B leaves its clause to be the subject of the next. */
  private expectVerb(startsClause: boolean): void {
    if (startsClause) this.open('and');
    else if (this.clause.verb) this.open('and', { phrases: this.takeSubject() });
    this.clause.isOrder = true;
  }

  private takeSubject(): Phrase[] {
    const { phrases } = this.clause;
    const isFor = this.phrase.link === 'to' && !isFilled(this.phrase) && phrases.at(-2)?.link === 'for';
    const last = phrases.at(isFor ? -2 : -1) as Phrase;
    const isOwn = isFor || (last.link === 'object' && (last.lead > 0 || phrases.length > 1));
    if (!isOwn || last.aside || !hasPath(last)) return [];
    phrases.splice(phrases.indexOf(last));
    return [{ ...last, link: 'object' }];
  }

  private stop(endsSentence: boolean): void {
    this.isReason &&= !endsSentence;
    this.open(endsSentence ? 'start' : 'and', { isCircumstance: !/^(?:\.|then|but|so)$/.test(this.term(0).key) });
  }

  /** "A already imports B" goes on with its subject. */
  private giveReason(startsClause: boolean): void {
    this.isReason = true;
    if (startsClause) this.open('and');
  }

  private addArticle(article: 'a' | 'the'): void {
    if (this.phrase.things.length > 0 && !this.isListing) this.link('object');
    this.phrase.article ??= article;
  }

  private addWord(text: string): void {
    if (this.aside?.distance === 0 && this.things.isLayer(text)) return this.addThing({ is: 'layer', text });
    this.phrase.words.push(text);
    if (this.phrase.things.length === 0) this.phrase.lead++;
    if (this.aside && !/ly$|^(?:longer|ever)$/.test(text)) this.aside.distance++;
  }

  private addThing(thing: Thing): void {
    const { aside, phrase } = this;
    const last = phrase.things.at(-1);
    // A name may stand beside the path of its file.
    const isNamed =
      last?.is === 'name' || last?.isDescribed
        ? phrase.words.length <= phrase.lead + 2
        : thing.is === 'name' && this.term(-1).thing === last && this.term(1).form === undefined;
    if (aside && !last && phrase.words.length > aside.distance) this.link('object');
    else if (last && !this.isListing && (aside || phrase.aside || !isNamed || /\P{ASCII}/u.test(this.term(-1).key))) {
      this.link('object');
      this.phrase.words = phrase.words.splice(phrase.lead);
      this.phrase.lead = this.phrase.words.length;
    } else if (last?.isDescribed && thing.is === 'path' && !this.isListing) phrase.things.pop();
    this.isListing = false;
    this.phrase.things.push(thing);
    if (!aside) return;
    const isFar = aside.distance > REACH || (aside.role === 'like' && phrase.link === 'from' && aside.distance > 0);
    this.phrase.aside = isFar ? 'unsure' : 'sure';
    // In "like formatDate in A", the file belongs to the name.
    if (thing.is !== 'name') this.aside = undefined;
  }

  /** "And", a comma, a colon or a bracket goes on with a list, gives a path for what was said, or starts a clause. */
  private join(): void {
    const { clause, phrase } = this;
    let at = 1;
    while (['and', 'a', 'the'].includes(this.term(at).role ?? '') || /^(?:new|files?)$/.test(this.term(at).key)) at++;
    const [{ thing, key, role, form }, after] = [this.term(at), this.term(at + 1)];
    const isMark = /^[,:]$/.test(this.term(0).key) && this.term(1).role !== 'and';
    if (['and', 'into'].includes(this.term(1).role ?? '')) return;
    const isFinite =
      ['will', 'be'].includes(after.role ?? '') ||
      /^(?:already|currently)$/.test(after.key) ||
      after.form === 's' ||
      (isPlain(after) &&
        /[^s]s$/.test(after.key) &&
        (thing?.is === 'path' || (isMark && hasThings(clause.subject) && !hasThings(clause.phrases))));
    const isFronted = isFinite ? phrase.link !== 'object' : phrase.link === 'in' && thing?.is !== 'path';
    // A plan's list of files may hold other words, as in "A + docs, B".
    const isItem = this.things.isPlan && this.term(0).key === ',' && clause.joint === 'and' && !clause.verb;
    const isAfterRemark =
      phrase.things.length === 0 && (this.term(-1).key === ')' || this.aside !== undefined || isItem);
    const startsClause =
      isAfterRemark || (clause.verb || phrase.things.length === 0 || this.term(0).text === '(' ? isFinite : isFronted);
    const isNextMove = /^(?:move|rename)$/.test(clause.verb ?? '') && /^(?:to|into|arrow)$/.test(after.role ?? '');
    const startsPair = (thing?.is === 'name' || isNextMove) && phrase.link !== 'object' && hasPath(phrase);
    const isList = phrase.things.length > 0 && (this.term(0).key !== ':' || !hasPath(phrase));
    if (
      thing &&
      thing.is !== 'pronoun' &&
      !startsClause &&
      !startsPair &&
      (isList || (isMark && !hasPath(phrase) && !(thing.statement && isFilled(phrase))))
    )
      this.isListing = isList;
    else if ([phrase.words.at(-1) ?? '', key].every((word) => this.things.isLayer(word))) return;
    // In "A (delete)", the verb is said of A.
    else if (isMark && !clause.verb && isVerb(role) && /^(?:|[.):,]|file|entirely)$/.test(after.key) && !after.thing)
      return;
    else if (!['like', 'which', 'holder', 'via'].includes(role ?? '') && !(isMark && form === 'ed'))
      this.open('and', {
        isNegated: clause.isNegated === true && /^n?or$/.test(this.term(0).key),
        isListed: this.term(0).role === 'and' && ['mark', 'and', 'stop'].includes(after.role ?? ''),
      });
  }

  /** In "add a delete button", "delete" is a noun. In "A should greet B", a word that is not known is a verb. */
  private actsAsVerb(term: Term): boolean {
    const { clause, phrase } = this;
    const { role, form, key } = term;
    const [before, next] = [this.term(-1), this.term(1)];
    const isPurpose =
      before.key === 'to' && !this.things.isLayer(key) && (isUse(role) || !PLACING_VERBS.includes(clause.verb ?? ''));
    const isDue = !clause.verb && phrase.lead === phrase.words.length - (before.key.endsWith('ly') ? 1 : 0);
    const hasSubject = !clause.verb && (hasThings(clause.phrases) || (clause.joint === 'which' && !isFilled(phrase)));
    if (isPlain(term)) {
      const isMarked = clause.isOrder === true || /[^s]s$/.test(key) || phrase.things.length > 1;
      const isOpen = phrase.things.length > 0 || (!isFilled(phrase) && phrase.link === 'object' && !phrase.article);
      if ((before.role === 'by' && key.endsWith('ing')) || (before.role === 'will' && this.at > 1)) return true;
      const isPassive = /(?:ed|en|wn)$/.test(key) && next.role === 'by';
      return (
        isPurpose ||
        isPassive ||
        (hasSubject &&
          isDue &&
          isOpen &&
          isMarked &&
          !phrase.aside &&
          (clause.isOrder === true || (phrase.link === 'object' && hasPath(phrase)) || !this.isCommand()))
      );
    }
    if (!isVerb(role) || (key === 'new' && (clause.verb !== undefined || isFilled(phrase) || phrase.link !== 'object')))
      return false;
    // In "drop A's inline copy", the words after the owner are nouns.
    if (form === 'base' && clause.verb && phrase.things.at(-1)?.isOwner && !isUse(role) && before.key !== 'to')
      return false;
    // "A (import path), B" says what changes in A.
    if (role === 'import' && before.text === '(' && /^paths?$/.test(next.key) && this.term(2).key === ')') return false;
    // In "log install failures", it is a noun.
    if (role === 'install' && isPlain(before) && !/^(?:first|run|next|p?npm|yarn|bun|pip)$/.test(before.key))
      return false;
    if (form === 'ed')
      return (
        isLink(next.role) ||
        (hasSubject && isUse(role) && key !== 'called' && next.thing !== undefined) ||
        (before.role === 'be' && next.role === 'stop')
      );
    if (isPurpose || ['will', 'not', 'which'].includes(before.role ?? '')) return true;
    if (before.role === 'a' || before.role === 'the' || (clause.verb && phrase.things.length === 0))
      // "A call to B" is a noun too, but still says that B is imported.
      return (
        (isUse(role) &&
          (phrase.link === 'object' || !phrase.article || next.key !== 'of') &&
          ((isLink(next.role) && (next.role !== 'in' || role === 'import')) ||
            next.thing !== undefined ||
            next.key === ':')) ||
        (form === 'ing' && isUse(role) && !phrase.article)
      );
    // "Remove the A import from B"
    if (clause.verb && form !== 'ing' && (isLink(next.role) || next.role === 'stop'))
      return !phrase.article && clause.verb === 'other';
    return !phrase.article || hasSubject || form !== 'base' || isUse(role);
  }

  /** "Log it in A" begins with a verb that is not known. */
  private isCommand(): boolean {
    const [first] = this.clause.phrases[0]?.words ?? [];
    const at = this.terms.findLastIndex(({ text }, index) => index < this.at && text === first);
    const isAfterArticle = ['a', 'the'].includes(this.terms[at - 1]?.role ?? '');
    return !this.clause.isOrder && this.clause.phrases[0]?.lead !== 0 && !isAfterArticle;
  }

  private addVerb({ role, key, form }: Term): void {
    const { clause, aside } = this;
    const verb = isVerb(role) ? role : 'other';
    const before = this.term(-1);
    const isEmpty = !hasThings(clause.phrases);
    // "Replace the call to A with B" stays one clause.
    if (isEmpty && clause.verb === 'replace' && clause.phrases.length === 1 && form !== 'ing') return;
    const isUndone =
      isEmpty &&
      ((clause.isNegated === true && !clause.phrases.some(isFilled) && before.role !== 'by') ||
        (clause.verb === 'delete' && isUse(verb)));
    const isNot = aside?.role === 'not' && aside.distance < (form === 'ing' ? 1 : REACH);
    const isFinite = form === 's' || before.key === 'to';
    const hasActed = clause.verb ?? (!isEmpty && this.isCommand() && (form === 'ing' || before.key === 'to'));
    const subject = hasActed ? (isFinite ? this.takeSubject() : []) : (this.clauses.pop()?.phrases ?? []);
    const isPassive =
      key.endsWith('ed') &&
      form !== 'base' &&
      before.key !== 'to' &&
      this.term(1).role !== 'with' &&
      !this.term(1).thing;
    // "Instead of having A import B"
    const spared = subject.find((phrase) => phrase.aside === 'sure' && phrase.words.includes('having'));
    delete spared?.aside;
    // What an unknown verb does to "the import of A" may be to end it.
    const isAtStake =
      !clause.verb &&
      form === 'base' &&
      subject[0]?.article === 'the' &&
      subject[0].things.length === 0 &&
      subject[0].words.length > 0 &&
      before.role === 'the' &&
      isLink(this.term(1).role) &&
      !subject.some(hasPath);
    const isParticiple = clause.verb !== undefined && subject.length === 0 && isPassive;
    this.open(isParticiple ? 'which' : hasActed && !isEmpty ? 'and' : clause.joint, {
      verb,
      word: /^(?:lazily|dynamically|dynamic|lazy)$/.test(before.key) ? `lazy ${key}` : key,
      subject,
      isOrder: (!clause.verb && clause.isOrder && !/[^s]s$/.test(key)) || before.key === 'to' || before.role === 'by',
      // "A is a dependency of B"
      isPassive:
        isPassive ||
        (before.role === 'a' && key === 'dependency' && this.term(1).key === 'of') ||
        (verb === 'other' && this.term(1).role === 'by'),
      isNegated:
        isUndone ||
        isNot ||
        (this.deniesSubject && isUse(verb)) ||
        spared !== undefined ||
        (before.key === 'from' && form === 'ing'),
      isUnsure: this.isReason || isAtStake || (aside !== undefined && !isNot),
    });
  }
}

/** Groups the things of a sentence by the verbs and prepositions before them. Other words are only counted. */
export function clausesOf(terms: readonly Term[], things: Things): Clause[] {
  const clauses = new ClauseSplitter(terms, things).clauses.filter(
    ({ verb, phrases }) => verb ?? phrases.some(isFilled),
  );
  // "Imports x from A, and y from B" goes on without its verb.
  for (const [at, clause] of clauses.entries()) {
    const before = clauses.slice(0, at).findLast((each) => each.verb ?? hasThings(each.phrases)) ?? clause;
    const { verb, word, isNegated, isPassive } = before;
    // "A won't call x, B will" leaves out all but the subject.
    if (!clause.verb && clause.isOrder && isNegated && isUse(verb) && hasThings(clause.phrases))
      Object.assign(clause, { verb, word, subject: clause.phrases, phrases: linked(before, 'object') });
    const [head, goal] = clause.phrases;
    // "Take x out of A and put it in B" is one move.
    const isTaken = before.isOutOf ?? (verb === 'delete' && linked(before, 'from').some(hasPath));
    if (isTaken && clause.verb === 'create' && head?.things[0]?.is === 'pronoun' && goal && hasPath(goal)) {
      Object.assign(before, { verb: 'extract', phrases: [...before.phrases, { ...goal, link: 'into' }] });
      Object.assign(clause, { verb: undefined, phrases: [] });
    }
    const goesOn = !clause.verb && clause.joint === 'and' && isFilled(head) && (head?.article ?? head?.lead === 0);
    const isAlike = isUse(verb)
      ? !clause.phrases.some(({ link }) => link === 'in' && head?.article === 'a')
      : (verb === 'move' || verb === 'rename') && /^(?:to|into|arrow)$/.test(goal?.link ?? '');
    if (goesOn && isAlike && !isPassive) Object.assign(clause, { verb, word, isNegated });
  }
  return clauses;
}
