import type { Import, Project } from '../../engine/index.js';
import { dottedName, isScript, nameOfNode, type Node } from '../../languages/index.js';
import { isInConstructor } from './members-used.js';
import { importsInReach, nearestFirst } from './nearby.js';
import { localsOf } from './needers.js';
import { ancestorsOf, referencesIn } from './receivers.js';

function isInjectedField(around: readonly Node[]): boolean {
  const field = around.find((each) => each.type === 'PropertyDefinition');
  const nameOf = ({ expression }: { expression: Node }): string =>
    dottedName(expression.type === 'CallExpression' ? expression.callee : expression) ?? '';
  return (
    field?.type === 'PropertyDefinition' && !!field.decorators?.some((each) => /inject|autowired/i.test(nameOf(each)))
  );
}

/** Whether a container hands a file some imported name: to a decorated constructor or field, or by `inject`. */
export function isInjected(project: Project, file: string, locals: readonly string[]): boolean {
  if (!isScript(file) || !/@\w|\binject\(/.test(project.text(file) ?? '')) return false;
  return locals
    .flatMap((local) => referencesIn(project, file, local))
    .some((use) => {
      const around = ancestorsOf(use);
      const isDecorated = around.some((each) => 'decorators' in each && !!each.decorators?.length);
      const isParameter = isInConstructor(use) && !around.some(({ type }) => type === 'BlockStatement');
      return (
        (isDecorated && isParameter) ||
        isInjectedField(around) ||
        (use.parent?.type === 'CallExpression' && dottedName(use.parent.callee) === 'inject')
      );
    });
}

/** The parameter or field whose whole type a name is. */
function holderTypedBy(use: Node): Node | undefined {
  const annotation = use.parent?.type === 'TSTypeReference' ? use.parent.parent : undefined;
  const holder = annotation?.type === 'TSTypeAnnotation' ? annotation.parent : undefined;
  return (holder?.parent?.type === 'TSParameterProperty' ? holder.parent : holder) ?? undefined;
}

function namesToken(holder: Node | undefined): boolean {
  const decorators = (holder && 'decorators' in holder && holder.decorators) || [];
  return decorators.some(
    ({ expression }) =>
      expression.type === 'CallExpression' &&
      /^inject$/i.test(dottedName(expression.callee) ?? '') &&
      expression.arguments.length > 0,
  );
}

/** Whether no container can look some classes up by their types: where they are injected, a token of another name says what. */
export function isInjectedByToken(project: Project, file: string, locals: readonly string[]): boolean {
  const uses = locals.flatMap((local) => referencesIn(project, file, local));
  return uses.length > 0 && uses.every((use) => namesToken(holderTypedBy(use)));
}

/** Whether every use of an import lies in a method of a class that a container builds. */
export function isBuiltByContainer(project: Project, imported: Import): boolean {
  const { file } = imported;
  const isProvided = (node: Node): boolean =>
    node.type === 'ClassDeclaration' &&
    node.decorators.some(({ expression }) =>
      /^(?:injectable|service|singleton|provide|\w*controller|resolver|singletonproto)$/i.test(
        dottedName(expression.type === 'CallExpression' ? expression.callee : expression) ?? '',
      ),
    );
  const uses = localsOf(imported).flatMap((local) => referencesIn(project, file, local));
  return (
    uses.length > 0 &&
    uses
      .map(ancestorsOf)
      .every(
        (around) =>
          around.some(isProvided) &&
          around.some(
            (each) => /^(?:Method|Property)Definition$/.test(each.type) && 'static' in each && !each.static,
          ) &&
          !around.some(({ type }) => type === 'Decorator'),
      )
  );
}

/** What the constructors of a file keep. */
export function injectedNames(project: Project, file: string): string[] {
  const kept = project.syntax(file)?.nodes('TSParameterProperty') ?? [];
  return kept.flatMap(({ parameter }) => nameOfNode(parameter) ?? []);
}

export function isModuleFile(file: string): boolean {
  return /[.-]module\.[cm]?[jt]s$/.test(file);
}

export function declaresModule(project: Project, file: string): boolean {
  return isModuleFile(file) || /^@(?:Ng)?Module\(/m.test(project.text(file) ?? '');
}

/** The module file that lists a class. */
export function moduleOf(project: Project, file: string): string | undefined {
  return nearestFirst(
    file,
    importsInReach(project, file)
      .map((each) => each.file)
      .filter(isModuleFile),
  )[0];
}
