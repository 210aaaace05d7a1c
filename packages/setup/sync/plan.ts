import { surfaceMapOf } from '../../analysis/index.js';
import { compareText, joinPath, shortList, UserError, type Project } from '../../engine/index.js';
import { currentLessons, formatLessons, LESSONS_FILE, storedLessons, type Lesson } from '../../report/index.js';
import { workflowUpdates } from '../workflows/targets.js';
import { agentsWithSlices, claudeMissesMap, type SliceAgent } from './agents.js';
import { architectureSection, mapSection } from './pages.js';
import { existingSlices, renderSlice, retireSlice, sliceFiles, slicePath } from './slice-files.js';
import { slicesOf, type Slice } from './slices.js';
import { pagePath, updatePage, type FileUpdate } from './updates.js';

interface SyncOptions {
  /** Agents to write slices for, beside those in use. */
  agents?: readonly string[] | undefined;
  /** Look only at what a clone would have: not at the trace, and not at files that git ignores. */
  check?: boolean | undefined;
}

export interface SyncPlan {
  agents: string[];
  /** Every file that sync looks after, changed or not, sorted. */
  files: FileUpdate[];
  notes: string[];
}

function lessonsUpdate(project: Project, lessons: readonly Lesson[]): FileUpdate[] {
  const before = project.view.read(LESSONS_FILE);
  if (lessons.length === 0) return before === undefined ? [] : [{ path: LESSONS_FILE, before, after: null }];
  const wanted = formatLessons(lessons);
  const isSame = before?.replace(/\s/g, '') === wanted.replace(/\s/g, '');
  return [{ path: LESSONS_FILE, before, after: isSame ? (before ?? wanted) : wanted }];
}

function sliceUpdates(
  project: Project,
  agent: SliceAgent,
  slices: readonly Slice[],
  map?: (page: string) => string,
): FileUpdate[] {
  const mapPath = slicePath(agent, 'map');
  const due = [...sliceFiles(agent, slices), ...(map ? [{ path: mapPath, scope: {}, body: map(mapPath) }] : [])];
  const retired = existingSlices(project, agent).filter((path) => !due.some((file) => file.path === path));
  const update = (path: string, after: (before: string | undefined) => string | null): FileUpdate => {
    const before = project.view.read(path);
    return { path, before, after: after(before) };
  };
  return [
    ...due.map((file) => update(file.path, (before) => renderSlice(file, before))),
    ...retired.map((path) => update(path, (before = '') => retireSlice(path, before))),
  ];
}

function missingDocs(project: Project): string[] {
  const { layers, domainBlocks } = project.config;
  const named = [
    ...layers.map(({ name, docs = [] }) => [`layer ${name}`, docs] as const),
    ...domainBlocks
      .flatMap(({ docs = {} }) => Object.entries(docs))
      .map(([name, docs]) => [`domain ${name}`, docs] as const),
    ...surfaceMapOf(project).surfaces.map(({ name, docs }) => [`surface ${name}`, docs] as const),
  ];
  const isMissing = (doc: string): boolean =>
    !/^https?:\/\//.test(doc) && !project.view.kind(joinPath('', doc.replaceAll('\\', '/').replace(/#.*/, '')));
  return named.flatMap(([owner, docs]) =>
    docs.filter(isMissing).map((doc) => `The ${owner} names ${doc}, which does not exist.`),
  );
}

/** What each generated file should hold. Nothing is written. */
export function planSync(project: Project, { agents: named = [], check = false }: SyncOptions = {}): SyncPlan {
  if (project.config.file === undefined) {
    throw new UserError('There is no config to write guidance from. Run `harness-verify init` first.');
  }
  const isIgnored = (path: string): boolean => project.fileSet.gitignore.coversFile(path);
  const found = check ? storedLessons(project) : currentLessons(project);
  const lessons = isIgnored(LESSONS_FILE) ? [] : found;
  const [agentsPage, architecturePage] = [pagePath(project, 'AGENTS.md'), pagePath(project, 'ARCHITECTURE.md')];
  const map = (page: string): string => mapSection(project, page, architecturePage, lessons);
  const first = updatePage(project, agentsPage, 'Agent guide', { name: 'map', command: 'sync', body: map(agentsPage) });
  const architecture = { name: 'architecture', command: 'sync', body: architectureSection(project, architecturePage) };
  const pages =
    agentsPage === architecturePage
      ? [updatePage(project, agentsPage, '', architecture, first.after ?? undefined)]
      : [first, updatePage(project, architecturePage, 'Architecture', architecture)];
  const agents = agentsWithSlices(project, named);
  const slices = agents.length > 0 ? slicesOf(project, lessons) : [];
  const files = [
    ...pages,
    ...workflowUpdates(project),
    ...(check || isIgnored(LESSONS_FILE) ? [] : lessonsUpdate(project, lessons)),
    ...agents.flatMap((agent) => {
      const needsMap = agent.name === 'claude' && claudeMissesMap(project, agentsPage);
      return sliceUpdates(project, agent, slices, needsMap ? map : undefined);
    }),
  ];
  const notes = missingDocs(project);
  if (found.length > lessons.length)
    notes.push(`Git ignores ${LESSONS_FILE}, so no lesson is carried into the guidance.`);
  const ignored = check ? files.filter(({ path }) => isIgnored(path)) : [];
  if (ignored.length > 0)
    notes.push(`Not checked, because git ignores them: ${shortList(ignored.map(({ path }) => path))}.`);
  return {
    agents: agents.map(({ name }) => name),
    files: files.filter((file) => !ignored.includes(file)).sort((a, b) => compareText(a.path, b.path)),
    notes,
  };
}

export function changesOf({ files }: SyncPlan): FileUpdate[] {
  return files.filter(({ before, after }) => before !== after);
}
