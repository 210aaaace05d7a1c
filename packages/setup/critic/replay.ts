import { groupBy, isCode, judgeChange, unique, type Project, type Violation } from '../../engine/index.js';
import type { TracedFinding } from '../../report/index.js';

/** The values of a key, the most frequent first. */
export function byFrequency<Item>(items: readonly Item[], keyOf: (item: Item) => string | undefined): string[] {
  return [...groupBy(items, keyOf)].sort(([, a], [, b]) => b.length - a.length).flatMap(([key]) => key ?? []);
}

/** The most wanted import of some refusals, judged again as the project is now. Undefined if it would pass. */
export function replay(project: Project, findings: readonly TracedFinding[]): Violation | undefined {
  const [target] = byFrequency(findings, (each) => each.target);
  const same = findings.filter((each) => each.target === target);
  const last = same.at(-1);
  if (!last || target === undefined) return undefined;
  const { rule, file } = last;
  const names = unique(same.flatMap((each) => each.names ?? [])).map((name) =>
    name === 'default' ? 'default as main' : name,
  );
  const isPath = rule === 'forbidden-imports' ? project.has(target) || isCode(target) : rule !== 'layer-packages';
  const planned = {
    file,
    to: isPath ? { path: target } : { specifier: target },
    clause: names.length > 0 ? `{ ${names.join(', ')} }` : '',
  };
  const change = { files: project.has(file) ? [] : [{ path: file }], imports: [planned] };
  return judgeChange(project, change, { rules: [rule], keepConfig: true }).added.find(
    (each) => each.rule === rule && each.file === file,
  );
}
