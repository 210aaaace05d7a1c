import { ACTION_LIMITS, isWrite, type Action } from './action.js';
import { ImportPhrases, operandList } from './import-phrases.js';
import { Unreadable } from './unreadable.js';
import { Words } from './words.js';

type Verb = Action['type'];

const VERBS = new Map<string, Verb>(
  Object.entries({
    create: 'create creating add adding new write writing make touch generate scaffold mkdir',
    modify: 'modify modifying edit editing update updating change changing overwrite rewrite patch refactor',
    delete: 'delete deleting remove removing rm drop unlink',
    move: 'move moving mv relocate',
    rename: 'rename renaming',
    import: 'import importing require use',
  }).flatMap(([verb, spellings]) => spellings.split(' ').map((spelling) => [spelling, verb as Verb] as const)),
);
const OPENINGS = [
  ...['i want to', 'i need to', 'i plan to', 'i am going to', "i'm going to", 'i would like to', 'i will', "i'll"],
  ...['is it ok to', 'can i', 'may i', 'should i', "let's", 'let me', 'please', 'then', 'also', 'git'],
];
const AN_IMPORT = ['an import', 'the import', 'a new import', 'import', 'a dependency', 'dependency'];

function startsAction(keyword: string): boolean {
  return VERBS.has(keyword) || keyword === 'then';
}

function readWrite(words: Words, imports: ImportPhrases, type: 'create' | 'modify', spelling: string): Action[] {
  if (spelling === 'write') words.take('to');
  if (spelling === 'mkdir') words.take('-p');
  const operands = operandList(words, 'a path', startsAction);
  // "add X to Y" may mean an import, unless X is called a file.
  const links = ['in', 'inside', 'under', ...(type === 'create' && operands[0]?.kind === 'file' ? ['to'] : [])];
  const isPurpose = words.keyword(1) === 'import';
  const place = isPurpose || words.take(...links) === undefined ? undefined : words.operand('a folder or layer');
  const writes = operands.map(({ text, kind }): Action => {
    return { type, path: text, kind: spelling === 'mkdir' ? 'folder' : kind, in: place?.text };
  });
  const [only] = operands;
  const imported = only && operands.length === 1 && !place ? imports.afterImporter(only) : undefined;
  if (!imported) return writes;
  // "make B import A" creates nothing, and "modify B to import A" names all that it modifies.
  return spelling === 'make' || type === 'modify' ? imported : [...writes, ...imported];
}

/** What follows "add an import": "of A to B", or "from A in B". */
function readAddedImport(words: Words, imports: ImportPhrases): Action[] {
  const isSource = words.take('from') !== undefined;
  if (isSource && !words.all.slice(words.position).some(({ text }) => /^in(?:side)?$/i.test(text)))
    throw new Unreadable('"an import from A to B" can be read in both directions. Write "IMPORTER imports TARGET".');
  words.skip('of', 'on', 'for', 'statement', ':');
  return imports.statement() ?? imports.afterVerb();
}

function readDelete(words: Words, imports: ImportPhrases): Action[] {
  const removed = words.take(...AN_IMPORT) === undefined ? imports.statement() : readAddedImport(words, imports);
  if (removed)
    return removed.flatMap((each) => (each.type === 'import' ? { type: 'modify', path: each.importer } : []));
  words.skip('-r', '-f', '-rf');
  return operandList(words, 'a path', startsAction).map(({ text, kind }) => ({ type: 'delete', path: text, kind }));
}

function readMove(words: Words, type: 'move' | 'rename', spelling: string): Action[] {
  words.take('from', 'file from', 'folder from');
  const sources = operandList(words, 'a path', startsAction);
  const origin =
    words.take('from', 'out of') === undefined ? '' : `${words.operand('a folder').text.replace(/[/\\]$/, '')}/`;
  const links = ['to', 'into', 'under', 'as', '->', '=>', '→'];
  const link = spelling === 'mv' ? words.take(...links) : words.expect('"to DESTINATION"', ...links);
  const { text: to, kind } = words.operand('the destination');
  const toKind = kind ?? (link === 'under' || sources.length > 1 ? 'folder' : undefined);
  return sources.map(({ text }) => ({ type, path: /[/\\]/.test(text) ? text : origin + text, to, toKind }));
}

function readFromSubject(words: Words, imports: ImportPhrases): Action[] {
  const isFronted = words.take('in', 'inside', 'from') !== undefined;
  words.take('can', 'may', 'let', 'have');
  const subject = words.operand('a verb');
  if (isFronted) words.skip(',', ':', 'add');
  const imported = imports.afterImporter(subject);
  if (imported) return imported;
  throw new Unreadable(`"${subject.text}" is no verb that is known, and no "imports" follows it.`);
}

function readAction(words: Words, imports: ImportPhrases): Action[] {
  words.skip(...OPENINGS);
  if (words.keyword() === 'add' && words.all[words.position + 1]?.statement) words.position++;
  const statement = imports.statement();
  if (statement) return statement;
  if (words.take('re-export', 'reexport') !== undefined)
    return imports.afterVerb().map((action) => ({ ...action, reexport: true }));
  const spelling = words.keyword();
  const verb = words.keyword(1) === 'imports' ? undefined : VERBS.get(spelling);
  if (verb === undefined) return readFromSubject(words, imports);
  words.position++;
  words.take(':');
  if (verb === 'import') return imports.afterVerb();
  if (verb === 'delete') return readDelete(words, imports);
  if (verb === 'move' || verb === 'rename') return readMove(words, verb, spelling);
  if (verb === 'create' && words.take(...AN_IMPORT) !== undefined) return readAddedImport(words, imports);
  return readWrite(words, imports, verb, spelling);
}

/** In "create A and import B into it", "it" is A. After several files it could be any of them, and is left unread. */
function withoutPronoun(action: Action, earlier: readonly Action[]): Action {
  const [only] = earlier;
  if (action.type !== 'import' || earlier.length !== 1 || !only || !isWrite(only)) return action;
  const path = only.in === undefined ? only.path : `${only.in}/${only.path}`;
  if (action.importer === 'it') return { ...action, importer: path };
  return action.target === 'it' && action.targetKind === undefined ? { ...action, target: path } : action;
}

/** `import pg from "src/db.ts"` has the shape of a statement, but its quotes may only mark the importer's path. */
function isQuotedImporter({ all }: Words): boolean {
  const { names = '', target = '.', reexport } = all.at(-1)?.statement ?? {};
  const isAlone = all.slice(0, -1).every(({ text, quoted }) => !quoted && /^[a-z']+$/i.test(text));
  const hasSubject = all.some(({ text }) => text.toLowerCase() === 'in');
  return isAlone && !hasSubject && !reexport && /^[\w$]+$/.test(names) && !/^(?:\.|[@~#$])/.test(target);
}

/** Reads a sentence from its verb. Every word must have a place: what is left over makes it unreadable. */
export function readSentence(sentence: string): Action[] {
  if (sentence.length > ACTION_LIMITS.sentenceLength)
    throw new Unreadable(`it is longer than the limit of ${ACTION_LIMITS.sentenceLength} characters.`);
  const withStatements = new Words(sentence, true);
  const words = isQuotedImporter(withStatements) ? new Words(sentence, false) : withStatements;
  if (words.isDone) throw new Unreadable('it is empty.');
  const imports = new ImportPhrases(words, startsAction);
  const actions: Action[] = [];
  do actions.push(...readAction(words, imports).map((action) => withoutPronoun(action, actions)));
  while (words.take(', and', ',', 'and', 'then') !== undefined && !words.isDone);
  if (!words.isDone) throw new Unreadable(`"${words.next?.text}" and what follows it is not part of any form.`);
  return actions;
}
