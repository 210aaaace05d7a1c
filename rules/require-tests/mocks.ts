import { hasRole, wrapperOf } from '../../packages/analysis/index.js';
import { importedNames, stemOf, type Fact, type Import, type Project } from '../../packages/engine/index.js';
import { dottedName, nameOfNode, scopesOf, type Node } from '../../packages/languages/index.js';

const MOCKS_MODULE =
  /^[ \t]*(?:vi|jest|mock)\.(?:mock|doMock|module|unstable_mockModule)\(\s*(?:import\()?['"]([^'"]+)['"](?!\)?,\s*\{\s*spy\b)/gm;
const REPLACES = /\.(?:spyOn|mocked|stub|createStubInstance|overrideProvider)$/;

const mocksFact: Fact<{ modules: string[]; mayStub: boolean; keepsOriginal: boolean }> = {
  id: 'mocks',
  compute: ({ text }) => ({
    modules: [...text.matchAll(MOCKS_MODULE)].flatMap(([, specifier]) => specifier ?? []),
    mayStub: /\b(?:spyOn|stub|createStubInstance|overrideProvider)\(|\bprovide:/.test(text),
    keepsOriginal: /\b(?:importOriginal|importActual|requireActual)\b/.test(text),
  }),
};

/** `spyOn(service, 'send')`, `expect(service.send)` and `{ provide: Service }` run none of its code. */
function onlyStandsIn(reference: Node): boolean {
  let value = wrapperOf(reference);
  while (value.parent?.type === 'MemberExpression') value = wrapperOf(value.parent);
  const user = value.parent;
  if (user?.type === 'Property') return nameOfNode(user.key) === 'provide';
  if (user?.type !== 'CallExpression') return user?.type.startsWith('TS') ?? false;
  const callee = dottedName(user.callee) ?? '';
  return user.arguments[0] === value && (callee === 'expect' || REPLACES.test(`.${callee}`));
}

/** Whether a test imports a file only to put something else in its place. */
export function isOnlyMocked(project: Project, imported: Import): boolean {
  const { file, target } = imported;
  const mocks = target === undefined ? undefined : project.fact(mocksFact, file);
  if (target === undefined || !mocks) return false;
  const isNamesake = stemOf(file) === stemOf(target);
  const isReplaced = mocks.modules.some((specifier) => {
    const resolution = project.resolver.resolve(file, specifier);
    return resolution.to === 'file' && resolution.target === target;
  });
  if (isReplaced) return !(isNamesake && mocks.keepsOriginal);
  const syntax = mocks.mayStub && !isNamesake && hasRole(project, target, 'service') ? project.syntax(file) : undefined;
  if (!syntax) return false;
  const scopes = scopesOf(syntax);
  const references = importedNames(imported).flatMap(({ local }) => {
    const variable = scopes.lookUp(local, syntax.program);
    return variable ? scopes.referencesTo(variable) : [];
  });
  return references.length > 0 && references.every(onlyStandsIn);
}
