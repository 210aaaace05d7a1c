import { unique } from '../collections.js';
import { stagedChanges, workingChanges } from '../git/changes.js';
import type { ChangedFile } from '../git/diff.js';
import { baseRevision, mergeHeads, repositoryPrefix } from '../git/git.js';
import { cleanlyMerged } from '../git/merges.js';
import type { Project } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { isOutside } from '../paths/paths.js';
import type { Overlay } from '../view/overlay-view.js';
import type { Violation } from './violation.js';

export interface GitScope {
  /** Judge the index in place of the working tree. */
  staged?: boolean | undefined;
  /** Measure from the merge base with this ref, not from HEAD. */
  ref?: string | undefined;
  /** Measure from these commits, not from HEAD. */
  bases?: readonly string[] | undefined;
  /** Uncommitted texts that were there already, and so are no part of the change. */
  inherited?: Overlay | undefined;
}

/** A project, its state at a git revision (under today's config), and the files in which they differ. */
export interface GitStates {
  before: Project;
  after: Project;
  /** The project's files, and those above it that its rules rest on. */
  changed: ChangedFile[];
  /** In a merge, the same for each other parent. A change is only what differs from all of them. */
  otherParents?: readonly GitStates[];
}

/** Whether a project's rules rest on a file that may lie above it. */
export function rulesRestOn(project: Project, path: string): boolean {
  const { files } = project.config;
  if (files.includes(path) || /^(?:\.\.\/)+\.gitignore$/.test(path)) return true;
  return files.some((file) => isCode(file) && project.imports(file).some(({ target }) => target === path));
}

function statesFrom(project: Project, revision: string, { staged, inherited }: GitScope): GitStates {
  const { root, config, view } = project;
  const changes = (staged ? stagedChanges : workingChanges)(root, revision, repositoryPrefix(root));
  const relevant = [...changes.files, ...changes.outside.filter(({ path }) => rulesRestOn(project, path))];
  // The old config may have extended a file that today's does not.
  const mayDifferInParts = relevant.some(({ path }) => config.files.includes(path));
  const isWanted = (path: string): boolean =>
    rulesRestOn(project, path) || (mayDifferInParts && /\.(?:jsonc?|ya?ml)$/.test(path));
  const undo = new Map(changes.undo(isWanted));
  const changed = new Map(relevant.map((file) => [file.path, file]));
  for (const [path, text] of inherited ?? []) {
    if (isOutside(path) && !rulesRestOn(project, path)) continue;
    const now = view.kind(path) === 'file' ? project.text(path) : null;
    undo.set(path, text);
    const status = text === null ? 'added' : now === null ? 'deleted' : 'modified';
    if (now === text) changed.delete(path);
    else changed.set(path, { path, status, movedFrom: text === null ? changed.get(path)?.movedFrom : undefined });
  }
  const files = [...undo].map(([path, text]) => ({ path, text }));
  return {
    before: project.withChange({ files }, { keepConfig: true, isPast: true }),
    after: project,
    changed: [...changed.values()],
  };
}

/** For `staged`, `project` must come from `openStagedWith`. */
export function gitStates(project: Project, scope: GitScope): GitStates {
  const { root } = project;
  const [revision = baseRevision(root, scope.ref), ...rest] = scope.bases ?? [];
  const merged = scope.ref === undefined ? unique([...rest, ...mergeHeads(root)]) : [];
  const states = statesFrom(project, revision, scope);
  return { ...states, otherParents: merged.map((commit) => otherParent(states, [revision, commit], scope)) };
}

/** A file that both sides changed and git merged on its own is taken as it is: nobody has edited it. */
function otherParent({ after, changed }: GitStates, commits: readonly [string, string], scope: GitScope): GitStates {
  const states = statesFrom(after, commits[1], scope);
  const ours = new Set(changed.map(({ path }) => path));
  const both = states.changed.flatMap(({ path }) => (ours.has(path) ? [path] : []));
  const untouched = cleanlyMerged(after.root, commits, both, (path) => after.text(path));
  if (untouched.length === 0) return states;
  const files = untouched.map((path) => ({ path, text: after.text(path) }));
  return {
    before: states.before.withChange({ files }, { keepConfig: true, isPast: true }),
    after,
    changed: states.changed.filter(({ path }) => !untouched.includes(path)),
  };
}

/** What a judge finds against every parent. A merge is not blamed for what either branch brought. */
export function againstEveryParent(states: GitStates, judge: (states: GitStates) => Violation[]): Violation[] {
  return (states.otherParents ?? []).reduce((found, parent) => {
    const again = new Set(found.length > 0 ? judge(parent).map(placeOfViolation) : []);
    return found.filter((violation) => again.has(placeOfViolation(violation)));
  }, judge(states));
}

/** Tells one violation in two runs on the same files. A cycle may be reported at any of its members. */
export function placeOfViolation({ rule, file, start, key, target, members }: Violation): string {
  return [rule, ...(members ?? [file, start, key, target])].join('\0');
}
