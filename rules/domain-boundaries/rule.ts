import {
  below,
  defineRule,
  isScript,
  type Domain,
  type Import,
  type Problem,
  type Project,
} from '../../packages/engine/index.js';
import { importFromElsewhere, teamAdvice } from '../../packages/remedies/index.js';

function crossing(project: Project, imported: Import, from: Domain, to: Domain): Problem | undefined {
  const { layout, config } = project;
  const { start, end, target = '' } = imported;
  if (!config.domains) return undefined;
  const { origin, why, fix, mayImport = {} } = config.domains;
  if (!layout.domainMayImport(from, to)) {
    const allowed = mayImport[from.name] ?? [];
    return {
      start,
      end,
      target,
      message: `domain ${from.name} may not import domain ${to.name}: ${target}`,
      why: why ?? `${from.name} may import ${allowed.length > 0 ? `only ${allowed.join(', ')}` : 'no other domain'}.`,
      origin: below(origin, 'mayImport', from.name),
      remedies: () => teamAdvice(fix),
      fallback: `Move what both need from ${target} out of the domains, or pass it in from the code that wires them together.`,
    };
  }
  if (layout.isPublic(target)) return undefined;
  const entries = (config.domains.public ?? []).map((entry) => `${to.folder}/${entry}`);
  return {
    start,
    end,
    target,
    message: `${from.name} imports ${target}, which is not public in domain ${to.name}`,
    why,
    origin: below(origin, 'public'),
    *remedies() {
      yield* importFromElsewhere(
        project,
        imported,
        project.files(to.folder).filter((file) => isScript(file) && layout.isPublic(file)),
      );
      yield* teamAdvice(fix);
    },
    fallback:
      entries.length > 0
        ? `Export it from a public file of ${to.name} (${entries.join(', ')}), and import it from there.`
        : `Move what both need from ${target} out of the domains.`,
  };
}

export const rule = defineRule({
  id: 'domain-boundaries',
  description: "An import of another domain's private file, or of a domain that is not allowed.",
  why: 'A domain can reorganise its files only while others use nothing but its public ones.',
  onByDefault: true,
  files: 'code',
  *checkFile({ project }, file) {
    const { layout } = project;
    const from = layout.domainOf(file);
    if (!from || layout.isTest(file)) return;
    for (const imported of project.imports(file)) {
      const to = imported.target === undefined ? undefined : layout.domainOf(imported.target);
      const problem = to && to.name !== from.name ? crossing(project, imported, from, to) : undefined;
      if (problem) yield problem;
    }
  },
});
