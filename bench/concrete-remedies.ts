// Counts the findings of a checkout whose remedy is computed, and so names a file, a specifier or a destination.
import { openProject } from '../packages/catalog/index.js';
import { checkProject, groupBy, workingRemedies } from '../packages/engine/index.js';

const project = openProject({ root: process.argv[2], cache: false });
for (const [rule, violations] of groupBy(checkProject(project, { baseline: false }).violations, (each) => each.rule)) {
  const computed = violations.filter((violation) =>
    workingRemedies(violation).some(
      ({ description }) => ![violation.fallback, violation.teamFix].includes(description),
    ),
  );
  process.stdout.write(`${rule}: ${computed.length} of ${violations.length}\n`);
}
