import { childPath, folderOf, importedNames, stemOf, type Import, type Project } from '../../engine/index.js';
import { dottedName, nameOfNode, namesTaken, unwrap, type Node } from '../../languages/index.js';
import { isDevelopmentCode } from '../code/file-roles.js';
import { contains, type Span } from '../code/trees.js';
import { mayLoad, mockOf } from './mocks.js';
import { knowsImporters, scriptsIn } from './nearby.js';

/** Code that leaves its file, as far as a mock of that file is concerned. */
export interface Lifted {
  /** The exported values that leave. */
  values: readonly string[];
  /** The names that it will import from its old file. */
  borrowed: readonly string[];
  /** It imports something at run time. */
  loadsMore: boolean;
}

/** A mock that is written again for the new file. With a factory, each of its properties goes to one of the two. */
export interface MockCopy {
  statement: Span;
  properties: (Span & { moves: boolean })[];
  /** The test may still load the old file. */
  keepsOld: boolean;
}

function mentions(text: string, names: readonly string[]): boolean {
  const words = new Set(text.match(/[\w$]+/g));
  return names.some((name) => words.has(name));
}

/** The properties of the object that a factory returns, if it does nothing else and names them all. */
function propertiesOf(factory: Node): (Span & { name: string })[] | undefined {
  const body = factory.type === 'ArrowFunctionExpression' ? unwrap(factory.body) : undefined;
  if (body?.type !== 'ObjectExpression') return undefined;
  const named = body.properties.flatMap((each) => {
    const name = each.type === 'Property' && !each.computed ? nameOfNode(each.key) : undefined;
    return name === undefined ? [] : [{ start: each.start, end: each.end, name }];
  });
  return named.length === body.properties.length ? named : undefined;
}

function takesWholeModule(imported: Import): boolean {
  return imported.kind !== 'import' || importedNames(imported).some((name) => name.imported === '*');
}

/** What keeps a mock standing in as it did, once some code has left the mocked file. Undefined if nothing can. */
export function mockAfterLifting(
  project: Project,
  mock: Import,
  { values, borrowed, loadsMore }: Lifted,
): MockCopy | 'unchanged' | undefined {
  const { file, target = '' } = mock;
  const text = project.text(file) ?? '';
  const statement = project.syntax(file)?.program.body.find((each) => contains(each, mock));
  const call = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const isMock =
    call?.type === 'CallExpression' &&
    /^(?:jest|vi)\.mock$/.test(dottedName(call.callee) ?? '') &&
    call.arguments[0]?.start === mock.start;
  const factory = isMock ? call.arguments[1] : undefined;
  const isNamed = mentions(text, values);
  const mayNeed = (isMeant: (each: Import) => boolean): boolean =>
    !knowsImporters(project) ||
    mayLoad(
      project,
      file,
      project
        .importers(target)
        .filter(isMeant)
        .map((each) => each.file),
    );
  const takesValue = (each: Import): boolean =>
    namesTaken(project, each).some(({ imported }) => values.includes(imported));
  if (!isNamed && !mayNeed((each) => each.file !== file && takesValue(each))) return 'unchanged';
  if (!statement) return undefined;
  if (isMock && !factory) {
    const manual = scriptsIn(project, childPath(folderOf(target), '__mocks__'));
    return manual.some((each) => stemOf(each) === stemOf(target))
      ? undefined
      : { statement, properties: [], keepsOld: true };
  }
  const keepsTheRest = /Actual\b|importOriginal/.test(text.slice(statement.start, statement.end));
  if (keepsTheRest) return isNamed || mentions(text, borrowed) ? undefined : 'unchanged';
  const properties = factory && propertiesOf(factory);
  const standsIn = isNamed && (properties?.some(({ name }) => values.includes(name)) ?? true);
  if (!standsIn && factory && !loadsMore) return 'unchanged';
  const readsModule = project.imports(file).some((each) => each.target === target && takesWholeModule(each));
  if (!properties || (isNamed && readsModule)) return undefined;
  const takesRest = (each: Import): boolean =>
    !each.typeOnly &&
    (each.clause === '' || namesTaken(project, each).some(({ imported }) => !values.includes(imported)));
  return {
    statement,
    properties: properties.map(({ name, ...span }) => ({ ...span, moves: values.includes(name) })),
    keepsOld: borrowed.length > 0 || properties.some(({ name }) => !values.includes(name)) || mayNeed(takesRest),
  };
}

/** A test that replaces one of some names on the module object, which would start or stop reaching their callers. */
function spyOn(project: Project, file: string, names: readonly string[]): string | undefined {
  const spiedIn = (test: string): string[] =>
    [...(project.text(test) ?? '').matchAll(/\b(?:spyOn|stub|spy)\(\s*[\w$]+,\s*['"]([\w$]+)/g)].flatMap(
      ([, name]) => name ?? [],
    );
  return (knowsImporters(project) ? project.importers(file) : []).find(
    (each) =>
      takesWholeModule(each) &&
      isDevelopmentCode(project, each.file) &&
      spiedIn(each.file).some((name) => names.includes(name)),
  )?.file;
}

/** A test whose stand-in for some code of a file cannot follow it into another. */
export function testInTheWay(project: Project, file: string, lifted: Lifted): string | undefined {
  const isStuck = (mock: Import): boolean => mockAfterLifting(project, mock, lifted) === undefined;
  return lifted.values.length > 0
    ? (mockOf(project, [file], file, isStuck)?.file ?? spyOn(project, file, [...lifted.values, ...lifted.borrowed]))
    : undefined;
}
