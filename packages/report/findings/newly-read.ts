import { baselineOf, tryGit, unique, type Project, type Report } from '../../engine/index.js';

/**
 * A project of scripts may have passed while its other languages were not read. The hint is left out for files that
 * are being changed, where it would offer a way round the rules.
 */
export function newlyReadHint(project: Project, { findings }: Report): string | undefined {
  const { languages } = project.catalog;
  const files = unique(findings.filter(({ severity }) => severity === 'error').map(({ file }) => file));
  const isOther = (file = ''): boolean => languages.of(file)?.terms !== undefined;
  if (files.length === 0 || !files.every(isOther) || project.scripts().length === 0) return undefined;
  if (project.memo(baselineOf).some(({ file, members }) => isOther(file ?? members?.[0]))) return undefined;
  if (tryGit(project.root, ['status', '--porcelain']) !== '') return undefined;
  const names = unique(files.map((file) => languages.of(file)?.name)).join(' and ');
  return `All of these errors are in ${names}. If they are older than the release that first read it, a person can record them with \`harness-verify baseline --grow\`.`;
}
