import type { Project } from '../../engine/index.js';
import { dottedName, isScript, type Node } from '../../languages/index.js';
import { isInConstructor } from './members-used.js';
import { importsInReach, nearestFirst } from './nearby.js';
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
