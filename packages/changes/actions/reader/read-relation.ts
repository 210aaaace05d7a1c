import { isCode } from '../../../engine/index.js';
import { doubtDenial, doubtObject, doubtUser } from './cautions.js';
import { holdsName } from './declarations.js';
import { endsIn, meantBy } from './descriptions.js';
import { directionOf } from './direction.js';
import { partiesOf, subjectOf, type Party } from './parties.js';
import { firstOf, hasPath, linked, thingsIn, type Clause } from './phrases.js';
import { readIt } from './pronouns.js';
import { install } from './read-install.js';
import { writtenBy } from './read-write.js';
import { certaintyOf, isDocument, type Manner, type Reading } from './reading.js';
import { isSpelledAsCode, type Thing } from './things.js';
import { isNoun, isUse } from './vocabulary.js';

function mannerOf(reading: Reading, clause: Clause, { taken = [], things }: Party): Manner {
  const words = [clause.word, ...linked(clause, 'object').flatMap((phrase) => phrase.words)].join(' ');
  const names = taken
    .filter((name) => things.length === 1 && (clause.verb === 'import' || reading.offers(things[0] as Thing, name)))
    .map(({ text }) => text.split('.')[0]);
  return {
    names: names.length > 0 ? `{ ${names.join(', ')} }` : undefined,
    typeOnly: /\b(?:type(?:-only)?|interface)\b|\bonly types\b/.test(words),
    lazy: /\b(?:lazy|lazily|dynamically)\b/.test(words),
    reexport: clause.verb === 'reexport' || clause.verb === 'export',
  };
}

/** What a party stands for where it is used. */
function targetsOf(reading: Reading, clause: Clause, party: Party, users: readonly Thing[]): Thing[] {
  const { phrase, things, link } = party;
  const isReached =
    clause.verb !== 'import' &&
    link === 'object' &&
    clause.phrases.some((each) => each.isMeans && each.things.length > 0);
  if (isReached) reading.mention(things);
  if (isReached || things.length > 0) return isReached ? [] : things;
  if (thingsIn([phrase], 'pronoun').some(({ text }) => text !== 'there'))
    return link === 'in' || link === 'for' ? [] : reading.antecedent(users);
  const isObject = phrase === clause.phrases.find((each) => each.things.length + each.words.length > 0);
  const isUsed = isUse(clause.verb) ? isObject : phrase.article === 'the' && (link === 'with' || link === 'from');
  if (!isUsed) return [];
  const [word = '', ...more] = phrase.words;
  const isBare = !phrase.article && more.length === 0 && /^[a-z][\w-]*$/.test(word) && !reading.things.isPlan;
  const isImported =
    clause.verb === 'import' &&
    link === 'object' &&
    word !== '' &&
    !/^(?:any|some|every)thing$/.test(word) &&
    !reading.things.isPlan &&
    (!phrase.article || clause.subject.some(hasPath));
  const { project } = reading.things;
  // Where only some packages are allowed, an unknown word may be one of the others.
  const mayBePackage = (): boolean =>
    users.some((user) => reading.things.layerOf(user)?.packages?.allow) ||
    project.resolver.resolve('index.ts', word).to === 'builtin';
  return firstOf(
    () => meantBy(reading, phrase),
    // The import step knows what else a word can be, and says so where it is nothing.
    () => (isImported ? [{ is: 'package', text: phrase.words.join(' ') }] : []),
    () => (isBare && mayBePackage() ? [{ is: 'package', text: word, kind: 'package', isGuessed: true }] : []),
  );
}

function relate(reading: Reading, clause: Clause, party: Party, users: readonly Thing[], isPlaced: boolean): Thing[] {
  const { things } = reading;
  const mayImportTests = clause.verb === 'import' || users.some((user) => things.isTest(user));
  return targetsOf(reading, clause, party, users).filter((target) => {
    // Nothing imports a test or a page of text, so these are written.
    if (isDocument(target) || (things.isTest(target) && !mayImportTests)) return !reading.note([target]);
    // In "A manages state", the name of a layer is only a word.
    const mayBeWord = !party.taken && !isUse(clause.verb) && (party.link === 'object' || !party.phrase.article);
    if (target.is === 'layer' && !target.kind && mayBeWord) return false;
    if (target.is === 'package' && clause.verb !== 'import') target.kind = 'package';
    const direction = directionOf(reading, clause, party, target, isPlaced);
    const isStated = isUse(clause.verb) && !clause.isUnsure;
    if (target.is === 'name' && !party.taken) {
      const [head = ''] = target.text.split('.');
      const isPut = ['create', 'export'].includes(clause.verb ?? '') && party.link === 'object';
      const isNew =
        isPut &&
        (party.phrase.article === 'a' ||
          !/^(?:add|put|plac|export|expos)/.test(clause.word) ||
          things.filesOf(head).length === 0);
      if (isNew && users[0]) reading.declared.set(target.text, users[0]);
      const isShared = clause.verb === 'export' || party.phrase.words.some((word) => isNoun('code', word));
      if (isNew && isShared && users.length === 1 && isCode(users[0]?.text ?? ''))
        things.promise(target.text, users[0]?.text ?? '');
      const isThere = users.some((user) => holdsName(things.project, things.existing(user) ?? '', head));
      if (isNew || (isThere && !isStated)) return false;
    }
    // A plan describes its files in many words, and most say nothing of an import.
    const isCommon = target.is === 'name' && /^[a-z]+(?:\.|$)/.test(target.text);
    const isWord = target.isDescribed ?? target.isGuessed ?? (isCommon && !target.text.includes('.'));
    if (things.isPlan && !isStated && (isWord || things.completed(target).namesakes)) return false;
    // What no shape settles about a name is left to the last pass.
    const isOpen = direction === 'maybe' || direction === 'open' || clause.isUnsure;
    const isExport = target.is === 'name' && isSpelledAsCode(target.text) && things.filesOf(target.text).length > 0;
    if (isOpen && isExport && !isUse(clause.verb) && clause.verb !== 'connect') return false;
    // In a plan, `queries.insert()` may be a call of any local variable.
    const certainty =
      direction === 'sure' && !(things.isPlan && isCommon && !party.taken && clause.verb !== 'import')
        ? certaintyOf(clause)
        : 'maybe';
    const isLoose = clause.verb === 'other' || (party.link === 'for' && clause.verb !== 'export');
    if (direction === 'purpose') reading.mention([target]);
    else if (direction === 'reverse')
      reading.import(endsIn(reading, [party.phrase]), users, {}, isLoose ? 'maybe' : certaintyOf(clause), true);
    else if (direction === 'open' || direction === 'mutual')
      reading.eitherWay(users, [target], direction === 'mutual' || clause.verb === 'connect' || reading.isForeign);
    else reading.import(users, [target], mannerOf(reading, clause, party), certainty, clause.verb !== 'import');
    return direction !== 'purpose' && direction !== 'reverse';
  });
}

/** "A is used by B" */
function readPassive(reading: Reading, clause: Clause, subject: Thing[]): void {
  const isAgent =
    clause.verb !== 'other' &&
    (clause.verb !== 'connect' ||
      clause.word === 'shared' ||
      (clause.word === 'wired' && linked(clause, 'in', 'into').length > 0));
  const agents = endsIn(
    reading,
    isAgent ? linked(clause, 'by', 'in', 'into', 'from', 'to', 'for', 'of') : linked(clause, 'by', 'into', 'in'),
  );
  const targets = firstOf(
    () => subject,
    () => (clause.joint === 'which' ? reading.lastTargets : []),
    () => reading.focus,
  );
  // "A schema imported from B" is something that the file in focus imports.
  const isTaken =
    /^(?:imported|re-?exported|loaded|fetched|pulled)$/.test(clause.word) && linked(clause, 'from').length > 0;
  const isOther = (file: Thing): boolean => !subject.some((own) => reading.isSame(own, file));
  const isGiven = (own: Thing): boolean => agents.some((agent) => reading.isSame(own, agent));
  if (clause.isNegated) reading.mention(agents);
  else if (targets.length === 0) reading.write(agents, undefined, { isAssumed: true });
  else if (isTaken && reading.focus.some(isOther) && subject.every(isGiven))
    reading.import(reading.focus, agents, {}, certaintyOf(clause), true);
  // "A is guarded by B" and "A is started by B" have opposite imports.
  else if (isTaken || !isAgent) reading.eitherWay(agents, targets, isTaken);
  else if (agents.length > 0) reading.import(agents, targets, {}, certaintyOf(clause), true);
}

/** Any clause but one that moves or removes: who acts in it, and what that file then imports. */
export function readRelation(reading: Reading, clause: Clause): void {
  const { focus: earlier, lastTargets, things } = reading;
  const { verb } = clause;
  // "So that B does not have to" says nothing of an import.
  if (!verb && clause.isOrder && earlier.length > 0 && !clause.phrases.some(hasPath)) return;
  if (doubtUser(reading, clause) || readIt(reading, clause)) return;
  const named = subjectOf(reading, clause);
  if (clause.isPassive && verb !== 'create' && verb !== 'edit') {
    if (earlier.length === 0) reading.write(named, undefined, { isAssumed: true });
    return readPassive(reading, clause, named);
  }
  const isAboutTarget = clause.joint === 'which' && named.length === 0 && lastTargets.some(({ is }) => is === 'path');
  const subject = isAboutTarget ? lastTargets : reading.write(named, undefined, { isAssumed: true });
  const isSaidOfFocus =
    clause.joint === 'which' ||
    (verb === 'other' && clause.isOrder === true) ||
    /[^s]s$|ing$/.test(clause.word) ||
    thingsIn(clause.subject, 'pronoun').length > 0;
  const hasSubject = subject.length > 0 || (earlier.length > 0 && isSaidOfFocus && verb !== 'create');
  const parties = partiesOf(reading, clause, hasSubject);
  const { written, rest, isPlaced } = hasSubject
    ? { written: subject, rest: parties, isPlaced: false }
    : writtenBy(reading, clause, parties);
  const users = written.length > 0 ? written : earlier;
  const isHandedOver = clause.phrases.some(
    ({ link, words }) => link === 'to' && words.some((word) => isNoun('argument', word)),
  );
  reading.lastTargets = [];
  if (clause.isNegated || (isHandedOver && !isUse(verb))) {
    const spared = rest.flatMap((party) => party.things);
    if (users.length === 0 && isUse(verb)) reading.write(spared.filter(({ is }) => is === 'path').slice(0, 1));
    doubtDenial(reading, clause, users, spared);
    return reading.mention(spared);
  }
  const definite = clause.phrases.filter(({ article }) => article !== 'a');
  if (users.length === 0 && verb === 'create') return install(reading, thingsIn(definite, 'package'));
  // "Which B will call" has its object before it.
  const lacksObject =
    named.length > 0 &&
    (clause.joint === 'which' || clause.isOrder === true) &&
    isUse(verb) &&
    !rest.some(({ link }) => link === 'object' || link === 'from' || link === 'of' || link === 'to' || link === 'into');
  // In "the list that B exports", B holds what was named before.
  const isHolder = clause.joint === 'which' && named.length > 0 && !isUse(verb) && rest.length === 0;
  if (isHolder) reading.import(earlier, subject, {}, verb === 'export' ? certaintyOf(clause) : 'maybe', true);
  if (lacksObject) reading.import(users, reading.antecedent(users), {}, certaintyOf(clause), true);
  // "An import from A to B" can be read in both directions.
  const [first, second] = parties;
  if (!hasSubject && first?.link === 'from' && second?.link === 'to' && hasPath(second.phrase))
    return reading.eitherWay(first.things, second.things, true);
  const used = rest.flatMap((party) => relate(reading, clause, party, users, isPlaced));
  // "Register its route in B" makes B the user of what was written before.
  if (isPlaced && used.length === 0 && /^(?:regist|mount|wir|plug)/.test(clause.word)) {
    const files = earlier.filter((file) => things.isSource(file) && !things.isFolder(file));
    reading.import(users, files, {}, things.isPlan ? 'maybe' : certaintyOf(clause), true);
  }
  if (isUse(verb) && used.length === 0 && !lacksObject)
    doubtObject(reading, clause, users, named.length > 0 ? earlier : []);
  // Said of another file, "reuse the helpers in B" may tell where they are, and not where the work is.
  const isUnnamed = first?.link === 'object' && first.phrase.article === 'the' && first.phrase.things.length === 0;
  if (
    isUse(verb) &&
    isPlaced &&
    isUnnamed &&
    second?.link === 'in' &&
    used.length === 0 &&
    clause === reading.clauses[0]
  )
    reading.import(earlier, written, {}, 'maybe');
  reading.lastTargets = used;
  // After "create A, which uses B", "it" is still A.
  if (used.length > 0 && (isPlaced || subject.length > 0 || earlier.length === 0)) reading.antecedents.push(used);
}
