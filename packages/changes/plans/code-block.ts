import type { Code } from 'mdast';
import { extensionOf, isOutside, nameOf, stemOf, unique } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import type { Action, Doubt, ImportAction } from '../actions/action.js';
import { holdsName } from '../actions/reader/declarations.js';
import { Reading } from '../actions/reader/reading.js';
import { statementAt } from '../actions/reader/statement.js';
import { isFileName, pathThing, type Things } from '../actions/reader/things.js';
import { isSpelledAsCode } from '../actions/reader/tokens.js';
import type { Entry } from './entry.js';

const EXTENSIONS: Readonly<Record<string, string>> = {
  typescript: '.ts',
  javascript: '.js',
  python: '.py',
  golang: '.go',
};
const PROLOGUES: Readonly<Record<string, [RegExp, string]>> = {
  '.go': [/^package /m, 'package planned\n'],
  '.php': [/<\?php/, '<?php\n'],
};
const LOOKS_LIKE_TEST = /^\s*(?:(?:describe|it|test)(?:\.\w+)?\(|def test_|func Test)|extends TestCase/m;

/** The text that a block adds: of a diff, its "+" lines. */
function addedText({ lang, value }: Code): string {
  return lang === 'diff' || lang === 'patch' ? value.replace(/^(?:\+(?!\+\+ )(.*)|.*)$/gm, '$1') : value;
}

function asAction(things: Things, importer: string, statement: Omit<ImportAction, 'type' | 'importer'>): ImportAction {
  const resolution = things.project.resolvers.forFile(importer).resolve(importer, statement.target);
  const action = { type: 'import', importer, ...statement, reexport: false } as const;
  // A plan need not list every file that it will write, so an import of one is judged by where it leads.
  if (resolution.to !== 'missing' || resolution.expected === undefined || isOutside(resolution.expected)) return action;
  const stem = resolution.expected.replace(/\.\w+$/, '');
  const planned = [...things.planned].find((path) => [stem, `${stem}/index`].includes(path.replace(/\.\w+$/, '')));
  return { ...action, target: planned ?? resolution.expected, targetKind: 'file' };
}

/** The imports of a piece of code, as they would be in a file. */
function importsIn(things: Things, text: string, file: string): ImportAction[] {
  if (isScript(file)) {
    // A piece of a file need not parse, so each statement is read where it stands.
    const code = text.replace(/^\s*(?:\/\/|\*|\/\*).*$/gm, '');
    return [
      ...code.matchAll(/(?<=^[ \t+]*|; *)(?:import|export)\b|(?<![\w.'"`])(?:require|import)(?=\s*\()/gm),
    ].flatMap(({ index }) => {
      const found = statementAt(code, index);
      return found ? asAction(things, file, found.statement) : [];
    });
  }
  const [present, prologue = ''] = PROLOGUES[extensionOf(file)] ?? [];
  const lines =
    extensionOf(file) === '.go' && !/^\s*import\b/m.test(text)
      ? text.replace(/^\s*((?:\w+ )?"[\w.-]+\/[\w./-]+")\s*(?:\/\/.*)?$/gm, 'import $1')
      : text;
  const unwritten = [...things.planned].filter(
    (path) => path !== file && extensionOf(path) === extensionOf(file) && !things.project.view.kind(path),
  );
  const files = [
    { path: file, text: (present?.test(text) ? '' : prologue) + lines },
    ...unwritten.map((path) => ({ path, text: prologue })),
  ];
  const imports = things.project.withChange({ files }, { keepConfig: true }).writtenImports(file);
  return imports
    .filter((each, at) => extensionOf(file) !== '.go' || imports[at - 1]?.start !== each.start)
    .map(({ specifier, target, typeOnly, lazy }) =>
      target === undefined
        ? asAction(things, file, { target: specifier, targetKind: 'specifier', typeOnly, lazy })
        : { type: 'import', importer: file, target, targetKind: 'file', typeOnly, lazy },
    );
}

/** The file that a block names itself: after its fence, in a diff's header, or in a comment on its first lines. */
export function ownFileOf(things: Things, { lang, meta, value }: Code): string | undefined {
  const comment = /^(?:<\?php\s*)?\s*(?:\/\/|#|\/\*+|<!--)\s*(?:\w+(?: \w+)?:?\s+)?(\S+)/.exec(value)?.[1];
  const words = [
    ...`${lang ?? ''} ${meta ?? ''}`.split(/[\s:="']+/),
    /^\+\+\+ (?:b\/)?(\S+)/m.exec(value)?.[1],
    comment,
  ];
  const text = words
    .map((word) => word?.replace(/^`|[`:,]+$|:\d[\d-]*$/g, ''))
    .find((word) => word !== undefined && isFileName(word));
  const file = text === undefined ? undefined : things.completed({ is: 'path', text }).text;
  return file === undefined || things.ambiguous.has(file) ? undefined : file;
}

/** Whether a block is, or may be, in a language whose imports are read. */
export function isSourceBlock({ project }: Things, { lang }: Code, file: string): boolean {
  const { languages } = project.catalog;
  const name = (lang ?? '').toLowerCase().replace(/:.*/, '');
  const language = languages.of(file);
  return (
    language !== undefined &&
    (['', 'diff', 'patch', 'text', 'txt'].includes(name) ||
      isFileName(name) ||
      languages.of(`a${EXTENSIONS[name] ?? `.${name}`}`) === language)
  );
}

/** A piece of code may leave out the import of an export that it calls. */
function doubtsOfCalls(things: Things, text: string, importer: string): Doubt[] {
  const code = text.replace(/\/\*[^]*?\*\/|(?:\/\/|# ).*|(["'`]).*?\1/g, '');
  // A name that also stands bare, or heads a method, may be the block's own.
  const rest = code.replace(/^\s*(?:\w+ )*(?<!\b(?:if|while|return|await) )(\w+)\(.*\)(?::.*| *\{.*)$/gm, '$1');
  const others = new Set(rest.replace(/<\/?\w+|(?<=\.)\w+|(?<!function )\b\w+(?=[.(])/g, ' ').match(/\w+/g));
  const reading = new Reading(things, [], []);
  return unique(code.match(/(?<![\w$.])[A-Za-z]\w*/g) ?? [])
    .filter((name) => isSpelledAsCode(name) && !others.has(name) && !holdsName(things.project, importer, name))
    .map((name) => reading.importsOf(pathThing(importer), { is: 'name', text: name }, {}))
    .flatMap((options) => (options.length > 0 ? { options, orNothing: true, isLoose: true } : []));
}

/** Of several files, those that a block fits best. */
function likeliest(things: Things, text: string, lead: string, files: readonly string[]): string[] {
  const { layout, view } = things.project;
  const isFound = ({ target, targetKind }: ImportAction): boolean =>
    targetKind !== 'file' || things.planned.has(target) || view.kind(target) !== undefined;
  const squeezed = (words: string): string => words.toLowerCase().replace(/[-_ ]/g, '');
  const declared = [
    ...text.matchAll(/^(?:export (?:default )?(?:async )?)?(?:class|function|const|def|func|interface|type) (\w+)/gm),
  ].map(([, name = '']) => squeezed(name));
  const tests: ((file: string) => boolean)[] = [
    (file) => layout.isTest(file) === LOOKS_LIKE_TEST.test(text),
    (file) => lead.includes(nameOf(file)),
    (file) => importsIn(things, text, file).every((each) => isFound(each) && each.target !== file),
    (file) => declared.includes(squeezed(stemOf(file))),
    (file) => squeezed(lead).includes(squeezed(stemOf(file))),
  ];
  return tests.reduce((left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left), [...files]);
}

/** The imports of a code block, as those of the file that it belongs to. `lead` is the text before it. */
export function readCodeBlock(things: Things, node: Code, lead: string, candidates: readonly string[]): Entry {
  const text = addedText(node);
  const fitting = unique(candidates.map((file) => things.places.pathOf(file))).filter((file) =>
    isSourceBlock(things, node, file),
  );
  const files = likeliest(things, text, lead, fitting);
  const [first] = files;
  const isStrayTest = first !== undefined && LOOKS_LIKE_TEST.test(text) && !things.project.layout.isTest(first);
  if (first === undefined || isStrayTest) {
    const hasImports = /^\s*(?:import\s|from \S+ import |use \w+\\|export .* from )|\brequire\(/m.test(text);
    const gaps = hasImports ? ['the imports of a code block whose file is not named'] : [];
    return { actions: [], doubts: [], gaps, files: [] };
  }
  const isKnown = ({ importer, target, targetKind }: ImportAction): boolean =>
    things.project.imports(importer).some((old) => (targetKind === 'file' ? old.target : old.specifier) === target);
  const imports = files.map((file) => importsIn(things, text, file));
  if (files.length === 1) {
    for (const [, name = ''] of text.matchAll(/^export (?:default |async |abstract )*\w+ ([\w$]+)/gm))
      things.promise(name, first);
    const doubts = fitting.length === 1 ? doubtsOfCalls(things, text, first) : [];
    return { actions: imports.flat().filter((each) => !isKnown(each)), doubts, gaps: [], files };
  }
  const doubts = (imports[0] ?? []).map((_, at) => ({
    options: imports.flatMap((each): Action[] => each.slice(at, at + 1)),
    orNothing: false,
  }));
  const open = doubts.filter(({ options }) => !options.some((each) => each.type === 'import' && isKnown(each)));
  return { actions: [], doubts: open, gaps: [], files: [] };
}
