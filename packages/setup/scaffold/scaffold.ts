import fs from 'node:fs';
import nodePath from 'node:path';
import { openProject, packageRoot } from '../../catalog/index.js';
import { textStep, writeAll } from '../../changes/index.js';
import { UserError, type Project } from '../../engine/index.js';
import { packageManagerOf } from '../../languages/index.js';
import { CONFIG_FILE } from '../init/plan.js';
import { refuseToOverwrite, type Destination } from '../init/write.js';
import { changesOf, planSync } from '../sync/plan.js';
import { writeUpdates } from '../sync/updates.js';
import { forPackageManager, installStep, mergeManifest } from './manifest.js';
import { toScaffoldReport, type Scaffold, type ScaffoldReport } from './report.js';

const SCAFFOLD_PRESET = 'six-layers';
/** Each template ends in this, so that no tool takes it for a file of this package. */
const SUFFIX = '.txt';
/** A tool reads only one of its configs, so one under another extension counts as ours being there. */
const TOOL_CONFIG = /^(eslint|vitest)\.config\./;

function templates(): Map<string, string> {
  const folder = nodePath.join(packageRoot(), 'packages/setup/scaffold', SCAFFOLD_PRESET);
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(SUFFIX));
  return new Map(
    names
      .sort()
      .map((name) => [
        name.slice(0, -SUFFIX.length).replaceAll('\\', '/'),
        fs.readFileSync(nodePath.join(folder, name), 'utf8'),
      ]),
  );
}

function ownFileAt({ view }: Project, path: string): string | undefined {
  const tool = TOOL_CONFIG.exec(path)?.[0];
  if (tool !== undefined) return [...(view.list('')?.keys() ?? [])].find((name) => name.startsWith(tool));
  // The disk is asked, since it may ignore letter case, and a link to nothing is in the way too.
  try {
    return fs.lstatSync(nodePath.join(view.root, path), { throwIfNoEntry: false }) && path;
  } catch {
    throw new UserError(`${path} cannot be created: a file stands where it needs a folder. Nothing was written.`);
  }
}

/** What a new project gets. Nothing is written. */
function planScaffold(project: Project, configFile: string): Scaffold {
  const manager = packageManagerOf(project);
  const all = templates();
  const scaffold: Scaffold = { files: [], kept: [], notes: [], install: installStep(project) };
  for (const [path, template] of all) {
    if (path === CONFIG_FILE || path === 'package.json') continue;
    const own = ownFileAt(project, path);
    if (own === undefined)
      scaffold.files.push({ path, before: undefined, after: forPackageManager(template, manager) });
    else scaffold.kept.push(own);
  }
  const taken = scaffold.kept.filter((path) => path.startsWith('src/'));
  if (taken.length > 0)
    throw new UserError(
      `${taken.join(', ')} would be overwritten, so nothing was written. For a project that has code, run init without --scaffold.`,
    );
  const before = project.view.read('package.json');
  const { text, notes } = mergeManifest(before, all.get('package.json') ?? '', nodePath.basename(project.root));
  if (text !== before) scaffold.files.push({ path: 'package.json', before, after: text });
  scaffold.files.push({ path: configFile, before: undefined, after: all.get(CONFIG_FILE) ?? '' });
  const unignored = scaffold.kept.includes('.gitignore')
    ? ['node_modules', 'dist'].filter((folder) => !project.fileSet.gitignore.coversFolder(folder))
    : [];
  scaffold.notes.push(...notes, ...unignored.map((folder) => `Add ${folder} to your .gitignore.`));
  return scaffold;
}

/** Writes a new project's skeleton, and then the guidance that `sync` makes of its config. */
export function scaffoldProject(destination: Destination, preset: string | undefined, dryRun: boolean): ScaffoldReport {
  if (preset !== undefined && preset !== SCAFFOLD_PRESET)
    throw new UserError(`There is a skeleton only for --preset ${SCAFFOLD_PRESET}.`);
  refuseToOverwrite(destination);
  const { root, file } = destination;
  const scaffold = planScaffold(openProject({ root, settings: {}, cache: false }), file);
  if (dryRun) return toScaffoldReport(scaffold, undefined);
  writeAll(
    root,
    scaffold.files.map(({ path, before, after }) => textStep(path, before, after)),
  );
  const guidance = changesOf(planSync(openProject({ cwd: root, root, config: file, cache: false })));
  writeUpdates(root, guidance);
  return toScaffoldReport(
    scaffold,
    guidance.map(({ path }) => path),
  );
}
