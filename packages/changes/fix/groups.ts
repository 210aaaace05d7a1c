import { compareText, groupBy, type Project, type Violation } from '../../engine/index.js';

/** The findings of one rule in one module. */
export interface Group {
  rule: string;
  module: string;
  /** Fit for a branch or a file, and different from every other group's. */
  slug: string;
  violations: Violation[];
}

/** A file's domain, or else its layer, or else its top folders. */
function moduleOf({ layout }: Project, file: string): string {
  const folders = file.split('/').slice(0, -1).slice(0, 2).join('/');
  return layout.domainOf(file)?.name ?? layout.matchOf(file)?.layer.name ?? (folders || 'root');
}

function slugOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}

/** Errors first, then the larger groups. */
export function groupFindings(violations: readonly Violation[]): Group[] {
  const taken = new Set<string>();
  const hasError = (group: Group): number => Number(group.violations.some(({ severity }) => severity === 'error'));
  return [...groupBy(violations, ({ project, rule, file }) => `${rule}\0${moduleOf(project, file)}`)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, own]): Group => {
      const [rule = '', module = ''] = key.split('\0');
      let slug = slugOf(`${rule} ${module}`);
      while (taken.size === taken.add(slug).size) slug += '-2';
      return { rule, module, slug, violations: own };
    })
    .sort((a, b) => hasError(b) - hasError(a) || b.violations.length - a.violations.length);
}
