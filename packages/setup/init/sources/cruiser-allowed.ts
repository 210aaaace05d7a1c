import { groupBy, isExclusion, unique } from '../../../engine/index.js';
import { describeFiles, excluding, matching } from '../file-selection.js';
import { below } from '../patterns.js';
import { generalised, type Instance } from './captures.js';
import type { CruiserRule } from './cruiser-config.js';
import { boundTo } from './cruiser-groups.js';
import { listOf, otherKeys, type Cruise } from './cruiser-rules.js';
import { fileSelector, filesOf, type PathCondition } from './regex-selectors.js';
import { carried, severityOf, type ConvertedRule } from './rule-source.js';

function isAboutFiles({ to }: CruiserRule): boolean {
  const kinds = listOf(to.dependencyTypes);
  return (
    kinds.length === 0 || kinds.some((kind) => !/^(?:core|npm.*|type-.*|deprecated|unknown|undetermined)$/.test(kind))
  );
}

/** Importers to which the same `allowed` rules apply get one entry, which forbids all that those do not allow. */
export function convertAllowed(
  { project, folder, seesTypes, unseen }: Cruise,
  allowed: readonly CruiserRule[],
  severity: string,
): ConvertedRule {
  const rules = allowed.filter(isAboutFiles);
  const sources = matching(project.sources(), [below(folder, '**'), ...unseen]);
  const importers = rules.map(({ from }) => new Set(filesOf(project, folder, from)));
  const globsOf = (condition: PathCondition): string[] => fileSelector(project, folder, condition).patterns;
  const everyFrom = rules.flatMap(({ from }) => globsOf(from)).map((glob) => glob.replace(/^!/, ''));
  const applying = (file: string): ReturnType<typeof boundTo>[] =>
    rules.flatMap((rule, at) => (importers[at]?.has(file) ? boundTo(rule, folder, file) : []));
  const allowTypes = !seesTypes || allowed.some(({ to }) => listOf(to.dependencyTypes).includes('type-only'));
  const instances = [...groupBy(sources, (file) => JSON.stringify(applying(file))).values()].flatMap(
    (files): Instance[] => {
      const own = applying(files[0] ?? '');
      // Files that no rule speaks of are mostly outside the folders that are cruised.
      if (!own.some(({ rule }) => rule.from.path ?? rule.from.pathNot) && rules.some(({ from }) => from.path))
        return [];
      const [narrowest] = own
        .map(({ rule }) => rule.from)
        .sort((a, b) => filesOf(project, folder, a).length - filesOf(project, folder, b).length);
      const open = own.flatMap(({ rule: { to } }) => {
        const globs = globsOf(to);
        return globs.some(isExclusion) ? describeFiles(project.files(), filesOf(project, folder, to), []) : globs;
      });
      const from = describeFiles(sources, files, globsOf(narrowest ?? {}), everyFrom);
      const to = [below(folder, '**'), ...excluding(unique(open)), ...unseen];
      const entry = { from, to, ...(allowTypes ? { allowTypes } : {}), ...severityOf(severity) };
      return [{ names: unique(own.flatMap(({ names }) => names)), entry }];
    },
  );
  const lenient = rules
    .flatMap(({ to }) => otherKeys(to, ['dependencyTypes']))
    .map((key) => `"to.${key}" is taken to hold`);
  return carried(
    'allowed',
    { forbid: generalised(project, instances, 1) },
    'it binds the files that its paths name, and does not cover packages',
    ...unique(lenient),
  );
}
