import { isFilled, isPreposition, type Clause, type Link, type Phrase } from './phrases.js';
import type { Term } from './terms.js';
import { isWrittenPath, type Thing, type Things } from './things.js';
import { isUse, isVerb, isWord, KIND_NOUNS } from './vocabulary.js';
import { formOf, isEnd, isFiniteVerb, isModal, isPlain } from './word-forms.js';

/** How many words may stand between "not" or "like" and what it is sure to be about. */
const REACH = 3;
const END: Term = { text: '', key: '.' };
const PLACING = /^(?:move|rename|extract|merge|copy|switch)$/;
/** Verbs that say what is done to a file. Said of one, as in "A deletes old rows", they are verbs like any other. */
const FILE_VERB = /^(?:create|edit|delete|move|rename|extract|merge|install)$/;

export class ClauseSplitter {
  readonly clauses: Clause[] = [];
  private clause!: Clause;
  private phrase!: Phrase;
  /** What stands in brackets follows its clause, so that it does not cut that in two. */
  private remarks: Clause[] = [];
  /** A "not" or "like" whose reach has not ended. */
  private aside: { role: 'not' | 'like'; distance: number; isUnsure: boolean } | undefined;
  /** The next word is a verb. "cause": the next word after a thing is. */
  private expects: 'will' | 'be' | 'cause' | undefined;
  private isListing = false;
  private at = 0;

  constructor(
    private readonly terms: readonly Term[],
    private readonly things: Things,
    joint: Clause['joint'],
    anchor?: Thing,
  ) {
    this.open(joint, { anchor });
    for (; this.at < terms.length; this.at++) this.read(this.term(0));
    this.clauses.push(...this.remarks);
  }

  private term(offset: number): Term {
    return this.terms[this.at + offset] ?? END;
  }

  private open(joint: Clause['joint'], more?: Partial<Clause>): void {
    this.clause = { joint, word: '', phrases: [], ...more };
    this.clauses.push(...this.remarks.splice(0), this.clause);
    this.aside = this.expects = undefined;
    this.link('start', { verb: undefined, word: '' });
  }

  private link(link: Link, { verb, word }: Pick<Phrase, 'verb' | 'word'> = this.phrase): void {
    if (!isFilled(this.clause.phrases.at(-1)) && this.clause.phrases.at(-1)?.link !== 'use') this.clause.phrases.pop();
    this.clause.phrases.push((this.phrase = { link, verb, word, words: [], things: [], tail: [] }));
  }

  private read(term: Term): void {
    const { role, key, thing } = term;
    const { clause, phrase } = this;
    const before = this.clauses.findLast(({ verb }) => verb);
    // "…, and to B" goes on with the verb before it.
    if (
      isPreposition(role) &&
      clause.joint === 'and' &&
      !clause.verb &&
      !isFilled(phrase) &&
      before?.phrases.some(({ link }) => link === role)
    )
      for (const each of [clause, phrase]) Object.assign(each, { verb: before.verb, word: before.word });
    if (term.isSpoken && !clause.verb) clause.isSpoken = true;
    if (thing) this.addThing(thing);
    else if (key === '.') this.open(/[;；]/.test(term.text) ? 'and' : 'start');
    else if (key === '(') this.bracket();
    else if (role === 'and' || key === ':') this.join();
    else if (role === 'so' || role === 'when') this.open(role);
    else if (role === 'then' && (this.expects === 'will' || (!clause.verb && this.term(1).form === 's'))) return;
    else if (role === 'then' || role === 'because') this.open('and', { isUnsure: role === 'because' });
    else if (role === 'which' && this.standsAlone()) this.addThing({ is: 'pronoun', text: key });
    else if (role === 'which' && isFilled(phrase)) this.open('which', { anchor: this.term(-1).thing, goesOn: true });
    else if (role === 'cause' || this.causes(term)) this.cause();
    else if (
      isModal(term) ||
      (/^gets?$/.test(key) && formOf(this.term(1)) === 'ed' && isPreposition(this.term(2).role))
    )
      this.modal(term);
    // A new file is "based on" its model, and a result on what is used.
    else if (key === 'based' && !/^(?:create|edit|copy)$/.test(clause.verb ?? '')) this.link('with');
    else if (role === 'not' || role === 'like') this.deny(role);
    else if (isWord('model', key) && !isUse(phrase.verb)) this.deny('like');
    else if (role === 'a' || role === 'the') this.addArticle(role);
    else if (isPreposition(role)) this.addPreposition(role);
    else if (this.actsAsVerb(term)) this.addVerb(term);
    else if (key !== ')' && role !== 'which') this.addWord(term);
  }

  /** "Render that from B" */
  private standsAlone(): boolean {
    const next = this.term(1);
    return isEnd(next) || (isPreposition(next.role) && !isFilled(this.phrase) && this.clause.verb !== undefined);
  }

  /** "(A)" and "(in A)" belong to the words before them. Other brackets hold clauses of their own. */
  private bracket(): void {
    let [end, depth] = [0, 1];
    while (depth > 0 && this.at + ++end < this.terms.length) depth += { '(': 1, ')': -1 }[this.term(end).key] ?? 0;
    const inner = this.terms.slice(this.at + 1, this.at + end);
    const [first = END, second = END] = inner;
    const isPath = inner.length === 1 && first.thing?.is === 'path' && !this.phrase.things.some(isWrittenPath);
    if (isPath || (inner.length === 2 && isPreposition(first.role) && second.thing)) return;
    const anchor = this.phrase.things.at(-1);
    this.remarks.push(...new ClauseSplitter(inner, this.things, 'remark', anchor).clauses);
    this.at += end;
  }

  /** "And", a comma or a colon goes on with a list, gives a path for what was said, or starts a clause. */
  private join(): void {
    const { clause, phrase, aside } = this;
    const joiner = this.term(0);
    if (
      ['and', 'into', 'holder'].includes(this.term(1).role ?? '') ||
      (clause.verb && /^(?:via|through)$/.test(this.term(1).key))
    )
      return;
    if (this.term(1).role === 'which') return this.open('which', { anchor: this.term(-1).thing, goesOn: true });
    let at = 1;
    while (['a', 'the'].includes(this.term(at).role ?? '') || /^(?:new|files?)$/.test(this.term(at).key)) at++;
    const [{ thing, key }, after] = [this.term(at), this.term(at + 1)];
    const isMark = /^[,:]$/.test(joiner.key) && this.term(-1).role !== 'and';
    const isItem = thing !== undefined && thing.is !== 'pronoun';
    const isSubject = isFiniteVerb(after) && !(phrase.link === 'start' && !isMark);
    // "Rename A to B and C to D" says its verb once.
    const isRepeated = after.role === phrase.link && phrase.link !== 'from' && !isFiniteVerb(this.term(at + 3));
    const isNamedAgain = thing?.is === 'path' && isMark && isFilled(phrase) && !phrase.things.some(isWrittenPath);
    const isFronted = !clause.verb && phrase.link !== 'start' && thing?.is !== phrase.things[0]?.is;
    if (isItem && phrase.things.length > 0 && joiner.key !== ':' && !isSubject && !isRepeated && !isFronted) {
      // "The router, A, …" gives the path of what was described.
      this.isListing = !(
        isNamedAgain &&
        (phrase.tail.length > 0 || phrase.things.every(({ isDescribed }) => isDescribed))
      );
      if (!this.isListing) phrase.things = [];
    } else if (isNamedAgain && (isEnd(after) || isPreposition(after.role)) && clause.joint !== 'when' && !aside) return;
    else if (joiner.key === ':' && isVerb(this.term(-1).role) && !isFilled(phrase) && !this.subject) return;
    else if (![phrase.words.at(-1) ?? '', key].every((word) => this.things.isLayer(word))) {
      const isAlike = phrase.things.length > 0 && at > 1 && isUse(phrase.verb) && joiner.key !== ':';
      const isPlaced = PLACING.test(clause.verb ?? '') && key === 'to';
      const goesOn =
        isRepeated || isPlaced ? isItem || PLACING.test(clause.verb ?? '') : isAlike && !isSubject && !thing;
      this.open(clause.joint === 'remark' ? 'remark' : 'and', {
        isUnsure: clause.isUnsure === true && !isMark && this.term(-1).key !== ',',
      });
      if (/^n?or$/.test(joiner.key)) this.aside = aside && { ...aside, distance: 0 };
      if (!goesOn || !clause.verb) return;
      Object.assign(this.clause, { verb: clause.verb, word: clause.word });
      this.link(isUse(clause.verb) ? 'use' : 'object', clause);
    }
  }

  /** "Make A log …", "get A to log …" */
  private causes({ key }: Term): boolean {
    let at = this.term(1).role === 'the' ? 2 : 1;
    const isDescribed = at === 2 && isPlain(this.term(at));
    if (!/^(?:makes?|making|get|keep)$/.test(key) || !(this.term(at).thing ?? isDescribed)) return false;
    while (isDescribed && isPlain(this.term(at + 1))) at++;
    const next = this.term(at + 1);
    if (key === 'get') return next.key === 'to';
    return (
      isUse(next.role) ||
      (key !== 'keep' && (isPlain(next) || isVerb(next.role) || /^(?:user|not)$/.test(next.role ?? '')))
    );
  }

  private cause(): void {
    const { aside } = this;
    if (this.clause.verb) this.open('and');
    [this.aside, this.expects] = [aside, 'cause'];
  }

  private modal({ role }: Term): void {
    const isQuestion = role !== 'already' && !this.clause.phrases.some(isFilled) && this.clause.joint === 'start';
    const voice = role === 'will' || role === 'already' ? 'active' : 'still';
    if (!isQuestion && !this.expects?.match(/will|be/)) this.markSubject(voice);
    else if (voice === 'still' && this.subject) this.subject.voice = voice;
    if (role === 'already') this.clause.isUnsure = true;
    const asks = isQuestion && (this.term(1).thing !== undefined || /^(?:a|the)$/.test(this.term(1).role ?? ''));
    if (asks && voice === 'still') return void (this.phrase.voice = voice);
    this.expects =
      asks || (isQuestion && this.things.layerLike(this.term(1).key) !== undefined)
        ? 'cause'
        : voice === 'still'
          ? 'be'
          : 'will';
  }

  private get subject(): Phrase | undefined {
    return this.clause.phrases.findLast(({ voice }) => voice);
  }

  /** The words before a verb act. In "say why B must use it", B leaves its clause to be the subject of the next. */
  private markSubject(voice: NonNullable<Phrase['voice']>): void {
    const { clause, aside, expects } = this;
    const filled = clause.phrases.filter(isFilled);
    const last = filled.at(-1);
    const isLate = clause.verb !== undefined && filled.slice(0, -1).some(({ things }) => things.length > 0);
    const subject = clause.verb
      ? last
      : (filled.findLast(({ things, link }) => things.length > 0 && (link !== 'for' || this.term(0).key === 'to')) ??
        filled[0]);
    clause.goesOn = subject ? subject.things[0]?.is === 'pronoun' : !clause.isSpoken;
    if (!subject || (clause.verb && (subject.things.length === 0 || /^(?:use|with|from)$/.test(subject.link)))) return;
    if (isLate && subject.link !== 'in') {
      clause.phrases.splice(clause.phrases.indexOf(subject));
      this.open('which');
      this.clause.phrases = [(this.phrase = subject)];
    } else [clause.verb, clause.word] = [undefined, ''];
    // In "x in A will …", both are the subject.
    const head = subject.link === 'in' ? filled.at(filled.indexOf(subject) - 1) : undefined;
    if (head?.link === 'start') head.voice = voice;
    Object.assign(subject, { voice, link: head ? 'in' : 'start', verb: undefined });
    if (aside?.role !== 'not') return;
    // "To avoid drift A reads B" denies nothing of A.
    subject.aside = undefined;
    if (expects !== 'cause' && !this.deniesSubject()) this.aside = undefined;
  }

  private deniesSubject(): boolean {
    return this.terms
      .slice(Math.max(0, this.at - 8), this.at)
      .some(({ key }) => /^(?:no|none|nothing|neither)$/.test(key));
  }

  private deny(role: 'not' | 'like'): void {
    const { clause, phrase, aside } = this;
    const { key } = this.term(0);
    const rest = this.terms.slice(this.at);
    // "The same change in A" is made in A, unlike "the same change as in A".
    const isAdjective = /^(?:same|matching)$/.test(key) && !rest.some((each) => /^(?:as|like|pattern)$/.test(each.key));
    if (isAdjective) return this.addWord(this.term(0));
    if (isWord('model', key) && phrase.things.length > 0) phrase.aside ??= 'unsure';
    const isAuxiliary = /^(?:\w+n't|cannot|never|no|stops)$/.test(key) && !clause.verb && clause.phrases.some(isFilled);
    if ((isAuxiliary && !this.expects) || (this.expects === 'cause' && isFilled(phrase))) {
      this.expects = undefined;
      this.modal({ ...END, role: 'will' });
    }
    // Two denials may cancel out, and what is not done "yet" may be asked for.
    const isTwice =
      aside !== undefined && (role === 'not' || aside.role === 'not') && !/^(?:instead|rather|nor|no|from)$/.test(key);
    const isMissed = rest.some(
      (each, at) => each.key === 'yet' || (each.key === 'should' && (rest[at + 1] ?? END).key === '.'),
    );
    this.aside = { role, distance: 0, isUnsure: isTwice || (isMissed && !this.things.isPlan) };
    if (isFilled(phrase) && !this.expects) this.link('object');
  }

  private addArticle(article: 'a' | 'the'): void {
    if (this.expects !== 'cause' || isFilled(this.phrase)) this.expects = undefined;
    if (isFilled(this.phrase) && !this.isListing) this.nextObject();
    this.phrase.article ??= article;
  }

  /** Something follows a thing with no preposition between them. */
  private nextObject(): void {
    const { clause, phrase } = this;
    const verb = phrase.tail.at(-1) ?? (this.expects === 'cause' ? phrase.words.pop() : undefined);
    const key = verb?.toLowerCase() ?? '';
    if (verb === undefined || isWord('code', key) || phrase.voice === 'still') this.link('object');
    else if (clause.verb || phrase.link !== 'start') this.link('object', { verb: 'other', word: key });
    else this.addVerb({ text: verb, key, form: formOf({ text: verb, key }) === 's' ? 's' : 'base' });
  }

  private addPreposition(link: Link): void {
    const { phrase, aside } = this;
    const next = this.term(1);
    const isPurpose =
      this.term(0).key === 'to' &&
      (isVerb(next.role) || next.role === 'be' || next.role === 'not' || isPlain(next)) &&
      !this.things.isLayer(next.key) &&
      (isUse(next.role) || !PLACING.test(phrase.verb ?? ''));
    if (isPurpose) return this.addPurpose();
    if (link === 'by' && formOf(next) === 'ing' && !next.thing) {
      [this.aside, this.expects] = [undefined, 'will'];
      return;
    }
    // "Stop A from calling B"
    if (link === 'from' && next.form === 'ing') return this.deny('not');
    this.expects = undefined;
    const isEmpty = !isFilled(phrase);
    // In "instead of x in A" and "like x with A", the denial has ended.
    const ends = aside?.role === 'not' ? /^(?:in|into|with)$/ : /^(?:into|to|with)$/;
    if (
      aside &&
      ends.test(link) &&
      this.term(0).key !== 'as' &&
      (!isEmpty || (phrase.link !== 'start' && !/^(?:instead|rather|not)$/.test(this.term(-1).key))) &&
      !this.deniesSubject()
    )
      this.aside = undefined;
    const { key } = this.term(0);
    const isAfterParticiple = isEmpty && phrase.link === 'use' && /ed$|^thrown$/.test(phrase.word);
    const isAgent =
      /^(?:by|into|on)$/.test(link) || (link === 'from' && !/^(?:load|fetch|pull|requir|inherit)/.test(phrase.word));
    if (isAfterParticiple && isAgent && !phrase.word.startsWith('depend')) link = 'user';
    else if (link === 'user') {
      // "For use in B" is said of what came before.
      this.open('which');
      this.link('use', { verb: 'use', word: 'use' });
    } else if (
      isEmpty &&
      phrase.link === 'use' &&
      !/^(?:re-?exp|mount|render|regist)/.test(phrase.word) &&
      /^(?:to|on|of|with|into|for)$/.test(link) &&
      key !== 'as'
    )
      return;
    // "Lean on A" and "look at A"
    if (
      isEmpty &&
      phrase.verb === 'other' &&
      phrase.link === 'object' &&
      (/^(?:on|at|for)$/.test(key) || (key === 'into' && this.subject?.voice === 'active'))
    )
      link = 'with';
    if (link === 'of' && phrase.things.length === 0) {
      Object.assign(phrase, { isPart: phrase.words.length > 0, words: [] });
      delete phrase.article;
    } else if (link === 'of') {
      this.link('in');
    } else this.link(link === 'by' && (isUse(phrase.verb) || phrase.verb === 'connect') && isEmpty ? 'user' : link);
    this.phrase.preposition ??= key;
  }

  /** In "update A to log" and "for A to log", A acts. In "use A to log", it does not. */
  private addPurpose(): void {
    const { phrase, clause, expects } = this;
    const isFirst = clause.phrases.filter(isFilled).length === 1 && /^(?:start|object)$/.test(phrase.link);
    const isAsked = !clause.verb || clause.verb === 'edit' || expects === 'cause';
    const acts = (isFirst && isAsked && clause.verb !== 'edit') || phrase.link === 'for';
    if (acts && isFilled(phrase)) this.markSubject('active');
    // "Don't forget to call A" denies no call.
    if (this.aside && phrase.verb === 'other' && !isFilled(phrase)) this.aside.isUnsure = true;
    this.expects = 'will';
  }

  /** In "add a delete button", "delete" is a noun. In "A should greet B", a word that is not known is a verb. */
  private actsAsVerb(term: Term): boolean {
    const { clause, phrase, expects } = this;
    const { role, key } = term;
    const [form, next] = [formOf(term), this.term(1)];
    if ((!isVerb(role) && !isPlain(term)) || /^(?:lazily|dynamically)$/.test(key)) return false;
    const isFirst = !clause.verb && phrase.link === 'start' && !isFilled(phrase) && !phrase.article;
    if (key === 'new') return isFirst;
    if (expects === 'will' || (expects === 'be' && form !== 'base') || (expects === 'be' && next.role === 'by'))
      return true;
    if (isFirst)
      return expects !== 'cause' && !isModal(next) && !KIND_NOUNS.has(key) && !(this.things.isLayer(key) && !role);
    const hasSubject = !clause.verb && phrase.things.length > 0;
    // In "A's import changes" and "A import updated", it is a noun.
    if (hasSubject && isUse(role) && next.role === 'edit' && next.form !== 'base') return false;
    if (isUse(role) && (form === 'ing' || form === 'ed'))
      return form === 'ing' || isPreposition(next.role) || hasSubject;
    if (form === 'ing' && phrase.things.length > 0 && clause.verb && !isEnd(next) && !isPreposition(next.role))
      return true;
    if (hasSubject && expects === 'cause') return !isWord('code', key);
    if (hasSubject) return form === 's' ? !isWord('code', key) && !isModal(next) : role !== undefined && !isModal(next);
    const isDescribed = !clause.verb && phrase.words.length > 0 && !isEnd(next) && !isModal(next);
    if (isDescribed)
      return (
        isUse(role) ||
        (form === 's' && (role !== undefined || next.thing !== undefined || /^(?:a|the)$/.test(next.role ?? '')))
      );
    if (role === 'install' && key !== 'install') return phrase.verb === 'other';
    return (
      isUse(role) &&
      !phrase.article &&
      (phrase.things.length > 0
        ? !isPreposition(next.role) && !isEnd(next)
        : next.thing !== undefined && phrase.verb === 'other')
    );
  }

  /** In "I'm adding x to A and throwing it", the second verb is the speaker's too, and not A's. */
  private isSpeakerActing({ role }: Term): boolean {
    const { clause, clauses } = this;
    // In "move A to B, fixing C", A does nothing.
    const before = clauses.findLast(({ verb }) => verb)?.verb ?? '';
    if (
      role === 'edit' ? PLACING.test(before) || before === 'delete' : !isUse(role) && /^(?:move|rename)$/.test(before)
    )
      return true;
    const last = clauses.findLast((each) => each.goesOn || each.isSpoken || each.phrases.some(({ voice }) => voice));
    return (
      (clause.joint === 'start' && !this.things.isPlan) ||
      last === clause ||
      (clause.joint === 'and' && last?.isSpoken === true)
    );
  }

  private addVerb(term: Term): void {
    const { role, key } = term;
    const { expects } = this;
    const form = formOf(term);
    const next = this.term(1);
    const isPassive =
      expects === 'be'
        ? form === 'ed' || next.role === 'by'
        : form === 'ed' && isPreposition(next.role) && !/^(?:depend|reli)/.test(key);
    // "I think we should delete A" starts at its last verb.
    if (this.clause.verb === 'other' && !this.clause.phrases.some(isFilled)) this.clause.verb = undefined;
    const isLater = this.clause.verb !== undefined;
    if (isLater && isPassive && expects !== 'be') this.open('which', { anchor: this.phrase.things.at(-1) });
    else if (isLater && FILE_VERB.test(role ?? '') && !this.subject) this.open('so');
    else if (expects !== 'will' && expects !== 'be' && (isLater ? form === 's' : isFilled(this.phrase)))
      this.markSubject('active');
    else if (!isLater && !isFilled(this.phrase) && (form === 's' || form === 'ing'))
      this.clause[form === 'ing' && this.isSpeakerActing(term) ? 'isSpoken' : 'goesOn'] = true;

    const { clause, subject } = this;
    const isOfCode =
      (subject?.things[0] ?? subject?.article) !== undefined || (clause.goesOn === true && clause.joint !== 'start');
    const hasObject = !isPassive && (role === 'create' || !(isEnd(this.term(1)) || isPreposition(this.term(1).role)));
    const isExtended = /^(?:extend|implement)/.test(key)
      ? (isOfCode || (form !== 'base' && !clause.isSpoken)) && !isPassive
      : key.startsWith('shar') && (isOfCode || isPassive);
    const isDone = isOfCode && hasObject && FILE_VERB.test(role ?? '');
    const verb = isExtended ? 'use' : isVerb(role) && !isDone ? role : 'other';
    const isServed = clause.joint === 'so' && expects === 'will';
    const yields = verb === 'export' || verb === 'replace' || (verb === 'yield' && !isServed);
    if (subject && !clause.verb)
      subject.voice = isPassive && isUse(verb) ? 'passive' : isPassive || yields ? 'still' : 'active';
    const word = /^(?:lazily|dynamically)$/.test(this.term(-1).key) ? `lazy ${key}` : key;
    if (!clause.verb) Object.assign(clause, { verb, word, isNegated: this.aside?.role === 'not' });
    if (this.aside?.distance && isUse(verb) && this.phrase.verb === 'other') this.aside.isUnsure = true;
    if (this.aside && verb === 'other') this.aside.distance++;
    this.expects = undefined;
    this.link(isUse(verb) ? 'use' : 'object', { verb, word });
  }

  private addWord({ text, role }: Term): void {
    const { phrase, aside } = this;
    // "A call to B" is a noun, but still says that B is imported.
    const isAboutUse = isUse(role) && /^(?:to|on|of|for|:)$/.test(this.term(1).key);
    if (isAboutUse && phrase.things.length > 0 && !phrase.article && phrase.verb !== 'create') {
      this.link('use');
      this.at++;
    } else if (isAboutUse && phrase.things.length === 0) {
      if (/^(?:start|object)$/.test(phrase.link)) phrase.link = 'use';
      // "The call to B" is there already, and the verb may well end it.
      if (phrase.article === 'the' && phrase.link === 'use' && !/^(?:delete|replace)$/.test(phrase.verb ?? ''))
        this.aside ??= { role: 'not', distance: 0, isUnsure: true };
      phrase.word ||= text;
      phrase.isPart = true;
      delete phrase.article;
      this.at++;
    } else if (isUse(role) && phrase.article === 'the' && phrase.things.length > 0) phrase.aside ??= 'unsure';
    const last = phrase.things.at(-1);
    if (last && phrase.tail.length === 0 && /^[a-z]/.test(text) && !isWord('code', text)) last.isAttribute = true;
    if (last ?? !isAboutUse) (last ? phrase.tail : phrase.words).push(text);
    if (aside && !isAboutUse && phrase.things.length === 0) phrase.aside = 'unsure';
    if (aside && !isAboutUse) aside.distance++;
  }

  private addThing(thing: Thing): void {
    const last = this.phrase.things.at(-1);
    if (this.expects !== 'cause') this.expects = undefined;
    // A name may stand beside the path of its file.
    const isBeside = this.phrase.tail.every((word) => isWord('code', word) || /^[의的の]$/.test(word));
    const isNamed =
      isBeside && last && (thing.is === 'path' ? !isWrittenPath(last) : thing.is === 'name' && last.is === 'path');
    if (last && !this.isListing && !isNamed) this.nextObject();
    else if (last?.isDescribed && thing.is === 'path' && !this.isListing) this.phrase.things.pop();
    const { phrase, aside } = this;
    phrase.tail = [];
    phrase.things.push(thing);
    if (phrase.things.length === 1) phrase.aside = undefined;
    if (aside && phrase.things.length === 1) {
      const isFar = aside.distance > REACH || (aside.role === 'like' && thing.isRun === true);
      phrase.aside = isFar || aside.isUnsure ? 'unsure' : 'sure';
    }
    this.isListing = false;
  }
}
