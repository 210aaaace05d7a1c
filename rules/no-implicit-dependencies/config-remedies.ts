import {
  addImport,
  contains,
  folderInLayer,
  hasRole,
  importStatement,
  isDevelopmentCode,
  layerWithRole,
  mayImport,
  originOfLocal,
  selects,
  stepsTo,
} from '../../packages/analysis/index.js';
import { remember, replace, type Project, type Remedy } from '../../packages/engine/index.js';
import { nameOfNode, scopesOf, unwrap, type Node } from '../../packages/languages/index.js';
import { hiddenUsesFact, type HiddenUse } from './hidden-uses.js';

/** The export, or member of an exported object, whose value is made from a read: `config.db.url`. */
function accessPath(project: Project, file: string, read: HiddenUse): { names: string[]; isSame: boolean } | undefined {
  const syntax = project.syntax(file);
  const member = syntax?.nodes('MemberExpression').find(({ start, end }) => start === read.start && end === read.end);
  const names: string[] = [];
  let isSame = true;
  for (let node: Node | null | undefined = member?.parent; node; node = node.parent) {
    if (node.type === 'VariableDeclarator') {
      const name = nameOfNode(node.id);
      const isExported = node.parent?.parent?.type === 'ExportNamedDeclaration';
      return name !== undefined && isExported ? { names: [name, ...names], isSame } : undefined;
    }
    if (node.type === 'Property' && node.key.type === 'Identifier' && !node.computed) names.unshift(node.key.name);
    else if (node.type.includes('Function') || (node.type === 'CallExpression' && names.length > 0)) return undefined;
    else if (node.type !== 'ObjectExpression' && unwrap(node) === node) isSame = false;
  }
  return undefined;
}

/** The variables that the program or a test sets, after which a value that was read earlier is out of date. */
function assignedVariables(project: Project): Set<string> {
  const assignment =
    /\benv(?:\.|\[['"])(\w+)(?:['"]\])?\s*(?:\?\?|\|\|)?=(?!=)|\bstubEnv\(\s*['"](\w+)|\bdelete process\.env\.(\w+)/g;
  return new Set(
    project
      .scripts()
      .flatMap((file) =>
        [...(project.text(file) ?? '').matchAll(assignment)].map((found) => found[1] ?? found[2] ?? found[3] ?? ''),
      ),
  );
}

function remedyFrom(project: Project, file: string, use: HiddenUse, target: string): Remedy | undefined {
  const read = project.fact(hiddenUsesFact, target)?.find(({ name }) => name === use.name);
  const path = read && accessPath(project, target, read);
  const [name] = path?.names ?? [];
  const syntax = project.syntax(file);
  if (!path || name === undefined || !syntax) return undefined;
  const member = syntax.nodes('MemberExpression').find((node) => contains(use, node) && contains(node, use));
  const variable = scopesOf(syntax).lookUp(name, member ?? syntax.program);
  const origin = variable?.kind === 'import' ? originOfLocal(project, file, name) : undefined;
  const isImported = origin?.file === target && origin.name === name;
  const statement = importStatement(project, file, { target, name });
  const access = path.names.join('.');
  const description = `Use ${access} of ${target}${isImported ? '.' : `: ${statement}`}`;
  const spelled = (path: string, { start, end }: HiddenUse): string | undefined =>
    project.text(path)?.slice(start, end);
  const caveat =
    !path.isSame || spelled(target, read) !== spelled(file, use)
      ? 'It converts the value or gives it a default, so drop what this file does to it only where they agree.'
      : project.memo(assignedVariables).has(/\w+(?=\W*$)/.exec(use.name ?? '')?.[0] ?? '') &&
        'It is read once, when that file loads, and the project sets this variable while it runs.';
  if (caveat) return { description: `${description} ${caveat}` };
  if (!member || (variable && !isImported)) return { description };
  return {
    description,
    edits: [...(isImported ? [] : [addImport(project, file, statement)]), replace(file, use, access)],
  };
}

export function isConfigFile(project: Project, file: string, config: readonly string[]): boolean {
  return config.length > 0 ? selects(project, config, file) : hasRole(project, file, 'config');
}

const knownModules = (): Map<readonly string[], string[]> => new Map();

function configModules(project: Project, config: readonly string[]): readonly string[] {
  return remember(project.memo(knownModules), config, () =>
    project.scripts().filter((path) => isConfigFile(project, path, config) && !isDevelopmentCode(project, path)),
  );
}

/** Names the config module that has the value already, or else the one that should get it. */
export function* configRemedies(
  project: Project,
  file: string,
  use: HiddenUse,
  config: readonly string[],
): Iterable<Remedy> {
  const readsEnvironment = (path: string): boolean =>
    (project.fact(hiddenUsesFact, path) ?? []).some(({ kind }) => kind === 'environment');
  const modules = configModules(project, config)
    .filter((path) => mayImport(project, file, path))
    .sort((a, b) => Number(readsEnvironment(b)) - Number(readsEnvironment(a)) || stepsTo(file, a) - stepsTo(file, b));
  for (const target of modules.filter(readsEnvironment)) {
    const remedy = remedyFrom(project, file, use, target);
    if (remedy) return yield remedy;
  }
  const layer = layerWithRole(project, 'config');
  const own = project.layout.layerOf(file);
  const folder = layer && (!own || project.layout.mayImport(own, layer, false)) && folderInLayer(project, layer, file);
  const offersValues = (path: string): boolean => project.exports(path).some(({ typeOnly }) => !typeOnly);
  const target = modules.find(
    (path) =>
      offersValues(path) &&
      (readsEnvironment(path) || /\b(?:process|import\.meta)\.env\b/.test(project.text(path) ?? '')),
  );
  if (target !== undefined) {
    const description = `Read ${use.name} in ${target}, which reads the environment already, and import the value from there.`;
    yield { description, trial: { imports: [{ file, to: { path: target } }] } };
  } else if (folder) {
    yield { description: `Read ${use.name} in a module in ${folder}/, and import the value from there.` };
  }
}
