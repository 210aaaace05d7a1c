import {
  asFunction,
  authoredFact,
  declarationsOf,
  isErrorClass,
  isImported,
  lastName,
  rendersMarkup,
  wordsOf,
  type Declaration,
  type Span,
} from '../../packages/analysis/index.js';
import { Components, groupBy, remember } from '../../packages/engine/index.js';
import { unwrap, type Syntax } from '../../packages/languages/index.js';
import { actsOn, holdsHelpers, namesNoSubject, subjectsOf, titleOf } from './subjects.js';

/** Exports that belong together. Its range is the name of the first. */
export interface Concept extends Span {
  kind: 'class' | 'component' | 'group';
  names: string[];
  /** What a file of its own could be called. */
  subject: string;
  /** The characters of its code. */
  length: number;
  /** Another class of the file speaks of it, as a machine does of its `rotors`. */
  isPart: boolean;
}

/** Beside the component that a file is named for, one with such a name is a part of it. */
const PART = /^(?:Actions|Header|Footer|Title|Body|Content|Item|Row|Trigger|Root)$/;
/** An object of methods with such a name stands in for a class. */
const SINGLETON = /(?:Service|Repo|Repository|Controller)\b/;
const FEWEST_IN_COLLECTION = 5;
/** A router looks for these in the file of a route. */
const ROUTE_EXPORT =
  /^(?:ErrorBoundary|CatchBoundary|HydrateFallback|Layout|Head|Route|loader|action|meta|links|headers|load|actions|client(?:Loader|Action)|get(?:Static|ServerSide)\w+|generate(?:Metadata|StaticParams|Viewport)|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|up|down)$/;

const MAY_HAVE_SEVERAL = {
  test(text: string): boolean {
    if (/\bexport\s*\{[^{}]*\}(?!\s*from\b)|\bexports\s*=\s*\{|\bexports\.\w+\s*=\s*[\w$]+\s*(?:;|$)/m.test(text))
      return true;
    return (
      (text.match(/\bexport\s+(?:default|async|abstract|class|function|const|let)\b/g)?.length ?? 0) > 1 &&
      (/=>|\b(?:function|class)\b/.test(text) || SINGLETON.test(text))
    );
  },
};

type Role = 'class' | 'component' | 'function' | undefined;

function roleOf(syntax: Syntax, { value: written, variable, exported }: Declaration): Role {
  const value = unwrap(written);
  if (!exported || isErrorClass(value) || ROUTE_EXPORT.test(variable.name)) return undefined;
  if (value.type === 'ClassDeclaration' || value.type === 'ClassExpression') {
    // A class of fields alone is a type.
    const isData =
      value.body.body.length > 0 && !value.body.body.some((each) => 'value' in each && asFunction(each.value));
    return isData ? undefined : 'class';
  }
  if (value.type === 'ObjectExpression' && SINGLETON.test(variable.name))
    return value.properties.some((each) => each.type === 'Property' && asFunction(each.value)) ? 'class' : undefined;
  if (/^\p{Lu}/u.test(variable.name) && rendersMarkup(syntax, value)) return 'component';
  return asFunction(value) ? 'function' : undefined;
}

function isFromSibling({ value: { parent } }: Declaration): boolean {
  return parent?.type === 'ImportDeclaration' && /^\.{1,2}\/[^/]+$/.test(parent.source.value);
}

/** What ties a declaration to others: the names it uses, the words of its own name, and its base class. */
function tiesOf(declaration: Declaration, role: Role, title: string): string[] {
  const { variable, value, uses, exported } = declaration;
  // Any two classes or components may need the same logger or library, while functions that do are often one job.
  const used = [...uses()].filter(
    (each) =>
      role === 'function' ||
      (isImported(each) ? role === 'component' && isFromSibling(each) : !/^log(?:ger)?$/i.test(each.variable.name)),
  );
  const bases =
    value.type === 'ClassDeclaration' && role === 'class'
      ? [value.superClass, ...(value.implements ?? []).map((each) => each.expression)]
      : [];
  return [
    ...used.map((each) => each.variable.name),
    ...(role === 'component' && PART.test(variable.name) ? [title] : []),
    ...(role === 'function' && wordsOf(variable.name).includes(title) ? ['the title'] : []),
    ...(exported ? subjectsOf(variable.name).map((word) => `word ${word}`) : []),
    ...bases.flatMap((base) =>
      base && !/Component$|^EventEmitter$/.test(lastName(base) ?? '') ? [`base ${lastName(base)}`] : [],
    ),
  ];
}

function relatedGroups(
  declarations: readonly Declaration[],
  roles: ReadonlyMap<Declaration, Role>,
  title: string,
): Declaration[][] {
  const links = new Map<string, string[]>();
  for (const each of declarations) {
    for (const tie of tiesOf(each, roles.get(each), title)) {
      remember(links, each.variable.name, () => []).push(tie);
      remember(links, tie, () => []).push(each.variable.name);
    }
  }
  const components = new Components((node) => links.get(node) ?? []);
  const concepts = declarations.filter((each) => roles.get(each) !== undefined);
  return [...groupBy(concepts, ({ variable }) => components.of(variable.name)).values()];
}

/** One word in all their names ties them together, whatever they use, and that is quick to see. */
function shareAWord(exports: readonly Declaration[]): boolean {
  const [first = [], ...others] = exports.map(({ variable }) => subjectsOf(variable.name));
  return others.length === 0 || first.some((word) => others.every((words) => words.includes(word)));
}

function sharedSubject(group: readonly Declaration[]): string | undefined {
  const words = groupBy(
    group.flatMap(({ variable }) => subjectsOf(variable.name)),
    (word) => word,
  );
  return [...words].sort(([, a], [, b]) => b.length - a.length).find(([, same]) => same.length > 1)?.[0];
}

/** The concepts of a file that has several, the one that it is named for first. */
export const conceptsFact = authoredFact<Concept>('concepts', MAY_HAVE_SEVERAL, (syntax, source) => {
  const declarations = declarationsOf(syntax, source).filter((each) => !isImported(each));
  const roles = new Map(declarations.map((each) => [each, roleOf(syntax, each)]));
  const title = titleOf(source.path);
  const components = [...roles.values()].filter((role) => role === 'component');
  if (title.endsWith('s') && components.length >= FEWEST_IN_COLLECTION) return [];
  if (shareAWord(declarations.filter((each) => roles.get(each) !== undefined))) return [];
  const groups = relatedGroups(declarations, roles, title);
  const isGrabBag = namesNoSubject(source.path);
  const classes = declarations
    .filter((each) => roles.get(each) === 'class')
    .map((each) => ({ each, words: new Set(subjectsOf(source.text.slice(each.start, each.end))) }));
  const isSpokenOf = (group: readonly Declaration[], name: string): boolean =>
    classes.some(({ each, words }) => !group.includes(each) && words.has(subjectsOf(name).at(-1) ?? ''));
  const concepts = groups.flatMap((group): Concept[] => {
    const head = group.find((each) => roles.get(each) !== 'function') ?? (group[0] as Declaration);
    const role = roles.get(head);
    const subject = role === 'function' ? sharedSubject(group) : undefined;
    // A stray function is no concept. Several are when they act on one thing, or need something that only they do.
    const hasSubstance =
      subject !== undefined &&
      (isGrabBag ||
        group.some(({ uses }) => uses().size > 0) ||
        (!holdsHelpers(source.path) && group.every(({ variable }) => actsOn(variable.name, subject))));
    if (role === 'function' && !hasSubstance && !(isGrabBag && groups.length > 2)) return [];
    const { name, identifier } = head.variable;
    return [
      {
        start: identifier.start,
        end: identifier.start + name.length,
        kind: role === 'class' || role === 'component' ? role : 'group',
        names: [name, ...group.filter((each) => each !== head).map(({ variable }) => variable.name)],
        subject: subject ?? name,
        isPart: role === 'class' && isSpokenOf(group, name),
        length: group.reduce((sum, { value }) => sum + value.end - value.start, 0),
      },
    ];
  });
  const titleWords = subjectsOf(title);
  const fitsTitle = ({ names }: Concept): number =>
    Number(names.flatMap(subjectsOf).some((word) => titleWords.includes(word)));
  return concepts.length > 1 ? concepts.sort((a, b) => fitsTitle(b) - fitsTitle(a)) : [];
});
