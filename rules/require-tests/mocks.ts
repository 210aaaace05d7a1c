import { hasRole, wrapperOf } from '../../packages/analysis/index.js';
import { importedNames, stemOf, type Fact, type Import, type Project } from '../../packages/engine/index.js';
import { dottedName, importsFact, nameOfNode, scopesOf, type Node } from '../../packages/languages/index.js';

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

/** The starts of a test's imports whose names are used, but only to be replaced. */
const standInsFact: Fact<number[]> = {
  id: 'stand-ins',
  compute(source) {
    const syntax = source.syntax();
    if (!syntax) return [];
    const scopes = scopesOf(syntax);
    return source.fact(importsFact).sites.flatMap((site) => {
      const references = importedNames(site).flatMap(({ local }) => {
        const variable = scopes.lookUp(local, syntax.program);
        return variable ? scopes.referencesTo(variable) : [];
      });
      return references.length > 0 && references.every(onlyStandsIn) ? [site.start] : [];
    });
  },
};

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
  if (!mocks.mayStub || isNamesake || !hasRole(project, target, 'service')) return false;
  return project.fact(standInsFact, file)?.includes(imported.start) ?? false;
}
