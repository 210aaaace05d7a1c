import type { ImportAction } from './action.js';
import type { Statement } from './statement.js';
import { Unreadable } from './unreadable.js';
import type { Operand, Words } from './words.js';

const INTO = ['in', 'into', 'inside', 'within', 'to'];
const IMPORTS = [
  ...['imports from', 'import from', 'importing from', 'imports', 'import', 'importing'],
  ...['depends on', 'depend on', 'depending on', 'uses', 'use', 'using', 'requires', 'require'],
];
const HELPERS = ['that', 'which', 'so that it', 'so it', 'to', 'will', 'would', 'should', 'can', 'may', 'now', 'also'];

function toAction(importer: Operand, statement: Statement): ImportAction {
  return { type: 'import', importer: importer.text, importerKind: importer.kind, ...statement };
}

/** Operands joined by commas or "and", up to the next action. */
export function operandList(words: Words, what: string, startsAction: (keyword: string) => boolean): Operand[] {
  const operands = [words.operand(what)];
  for (;;) {
    const start = words.position;
    const isJoined = words.take(', and', ',', 'and') !== undefined;
    const isSubject = IMPORTS.includes(words.keyword(1)) && words.keyword(1).endsWith('s');
    if (!isJoined || words.isDone || isSubject || words.next?.statement || startsAction(words.keyword())) {
      words.position = start;
      return operands;
    }
    operands.push(words.operand(what));
  }
}

/** Reads the phrases that say "this imports that". */
export class ImportPhrases {
  constructor(
    private readonly words: Words,
    private readonly startsAction: (keyword: string) => boolean,
  ) {}

  /** "STATEMENT in B". */
  statement(): ImportAction[] | undefined {
    const statement = this.takeStatement();
    if (!statement) return undefined;
    if (this.words.take(...INTO, 'from') === undefined)
      throw new Unreadable('this import statement does not say which file holds it. Add "in FILE".');
    return [toAction(this.words.operand('the importer'), statement)];
  }

  /** What follows "import": "A from B", "A in B", or "NAMES from A in B". */
  afterVerb(): ImportAction[] {
    const { words } = this;
    const typeOnly = this.takesType();
    const targets = this.targets();
    const link = words.expect('"from IMPORTER"', 'from', ...INTO);
    const second = words.operand('the importer');
    const [{ text: first = '' } = {}] = targets;
    if (link === 'from' && words.take(...INTO) !== undefined)
      return [toAction(words.operand('the importer'), { ...named(targets, second), typeOnly })];
    if (first.startsWith('{'))
      throw new Unreadable(`it does not say which file imports ${first}. Add "in FILE" after the source.`);
    return targets.map(({ text, kind }) => toAction(second, { target: text, targetKind: kind, typeOnly }));
  }

  /** What may follow an importer: "imports A", "that imports NAMES from A", or a statement. */
  afterImporter(importer: Operand): ImportAction[] | undefined {
    const { words } = this;
    const start = words.position;
    words.skip(...HELPERS, 'with', ':', ...(words.all[start + 1]?.statement ? [','] : []));
    const statement = this.takeStatement();
    if (statement) return [toAction(importer, statement)];
    const lazy = words.take('lazily', 'dynamically') !== undefined;
    const reexport = words.take('re-exports', 'reexports', 're-export') !== undefined;
    if (!reexport && words.take(...IMPORTS) === undefined) {
      words.position = start;
      return undefined;
    }
    const manner = { typeOnly: this.takesType(), lazy, reexport };
    const targets = this.targets();
    if (words.take('from') !== undefined)
      return [toAction(importer, { ...named(targets, words.operand('what is imported')), ...manner })];
    return targets.map(({ text, kind }) => toAction(importer, { target: text, targetKind: kind, ...manner }));
  }

  private targets(): Operand[] {
    return operandList(this.words, 'what is imported', this.startsAction);
  }

  private takeStatement(): Statement | undefined {
    const statement = this.words.next?.statement;
    if (statement) this.words.position++;
    return statement;
  }

  private takesType(): boolean {
    const { words } = this;
    if (words.take('only types from', 'only the types of', 'types of', 'type-only') !== undefined) return true;
    const isMark = words.position + 1 < words.all.length && !['from', ...INTO].includes(words.keyword(1));
    return isMark && words.take('type') !== undefined;
  }
}

function named(names: readonly Operand[], source: Operand): Statement {
  const texts = names.map(({ text }) => text.replace(/^\{\s*|\s*\}$/g, ''));
  const wrong = texts.find((text) => !/^[\w$\s,]+$|^\*$/.test(text));
  if (wrong !== undefined) throw new Unreadable(`"${wrong}" stands where the imported names belong.`);
  return { target: source.text, targetKind: source.kind, names: texts[0] === '*' ? '*' : `{ ${texts.join(', ')} }` };
}
