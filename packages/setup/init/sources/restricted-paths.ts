import nodePath from 'node:path';
import {
  folderOf,
  isRecord,
  joinPath,
  nameOf,
  toArray,
  toProjectPath,
  unique,
  type Project,
} from '../../../engine/index.js';
import { describeFiles, excluding, matching } from '../file-selection.js';
import { patternFor } from '../patterns.js';
import { foreignGlobs } from '../read/foreign-globs.js';
import { textsIn } from '../read/lint-configs.js';
import type { LintRuleUse } from '../read/lint-rules.js';
import { generalised, type Instance } from './captures.js';
import { lintSource } from './lint-source.js';
import { carried, reasonOf, severityOf, type ConvertedRule } from './rule-source.js';

const isGlob = (path: string): boolean => /[*{]|[!@+?]\(/.test(path);

function convertZones(project: Project, use: LintRuleUse): ConvertedRule[] {
  const [options] = use.options;
  if (!isRecord(options)) return [];
  const located = (folder: string, path: string): string =>
    nodePath.isAbsolute(path) ? toProjectPath(project.root, path) : joinPath(folder, path);
  const zones = toArray(options.zones).filter(isRecord);
  // Paths start where the linter is run, which is the config's folder or the root.
  const bases = [folderOf(use.file), ''].map((folder) => located(folder, textsIn(options.basePath)[0] ?? '.'));
  const patternsIn = (base: string, paths: unknown): string[] =>
    textsIn(paths).flatMap((path) =>
      isGlob(path) ? foreignGlobs('', [located(base, path)]) : patternFor(located(base, path)) || '**',
    );
  const base =
    bases.find((each) => zones.some(({ target }) => matching(use.scripts, patternsIn(each, target)).length > 0)) ??
    bases[0] ??
    '';
  const instances = zones.map(({ target, from, except, message }): Instance => {
    const importers = patternsIn(base, target);
    const linted = matching(use.scripts, importers);
    const spared = textsIn(from).flatMap((path) =>
      isGlob(path)
        ? textsIn(except).flatMap((each) => (each.startsWith('*') ? foreignGlobs('', [each]) : patternsIn(base, each)))
        : patternsIn(located(base, path), except).flatMap((each) =>
            /\.\w+$|\*/.test(each) || project.view.kind(each) ? each : [],
          ),
    );
    const unlinted = use.patterns.flatMap((each) => (each.startsWith('!') ? each.slice(1) : []));
    const entry = {
      from: linted.length === 0 ? importers : describeFiles(project.scripts(), linted, importers, unlinted),
      to: [...patternsIn(base, from), ...excluding(unique(spared))],
      ...severityOf(use.level),
      ...reasonOf(message),
    };
    return { names: [nameOf((importers[0] ?? '').replace(/\/\*.*$/, ''))], entry };
  });
  return generalised(project, instances, 3).map((entry) =>
    carried(`${use.name} for ${entry.from[0]}`, { forbid: [entry] }),
  );
}

/** The zones of eslint-plugin-import. */
export const restrictedPaths = lintSource(/(?:^|\/)no-restricted-paths$/, convertZones);
