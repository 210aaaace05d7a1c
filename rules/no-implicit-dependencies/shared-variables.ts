import { authoredFact, spanOf, usesOfVariable, type Breach, type Span } from '../../packages/analysis/index.js';
import type { Project } from '../../packages/engine/index.js';
import { boundIdentifiers, isComponentFile, isFunction } from '../../packages/languages/index.js';
import { isWritten } from './hidden-uses.js';

/** Exported variables that a function reassigns. One that is set while its module loads is a constant to importers. */
export const sharedVariablesFact = authoredFact<Span & { name: string }>(
  'shared-variables',
  /^export (?:let|var) /m,
  function* (syntax, { path }) {
    // A component declares its props in this way.
    if (isComponentFile(path)) return;
    for (const { id, parent } of syntax.nodes('VariableDeclarator')) {
      if (parent?.parent?.type !== 'ExportNamedDeclaration') continue;
      for (const identifier of boundIdentifiers(id)) {
        const writes = usesOfVariable(syntax, identifier).filter(isWritten);
        if (writes.some((write) => syntax.closest(write, isFunction)))
          yield { ...spanOf(identifier), name: identifier.name };
      }
    }
  },
);

export function sharedVariables(project: Project, file: string): Breach[] {
  return (project.fact(sharedVariablesFact, file) ?? []).map(({ name, start, end }) => ({
    start,
    end,
    key: `variable ${name}`,
    severity: 'warning',
    message: `${name} is exported and reassigned, so what its importers see depends on what ran before`,
    fallback: `Keep ${name} private and export a function that reads it, or pass the value as an argument.`,
    isFurther: true,
    isTolerated: () => true,
    isAdded: ({ before, paths }) =>
      paths.has(file) &&
      ![...paths].some(
        (path) => before.has(path) && before.fact(sharedVariablesFact, path)?.some((each) => each.name === name),
      ),
  }));
}
