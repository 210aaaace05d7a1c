import nodePath from 'node:path';
import { guardFeatureList } from '../../analysis/index.js';
import { openProject } from '../../catalog/index.js';
import { configsOfWorkTree, guardChanged, isError, touchedProjects } from '../../changes/index.js';
import {
  addedByChange,
  againstEveryParent,
  basesOfWork,
  folderRuledBy,
  gitStates,
  hasRules,
  isUserError,
  toProjectPath,
  type GitScope,
  type GitStates,
  type OpenOptions,
  type Project,
  type ProjectLocation,
  type Violation,
} from '../../engine/index.js';
import { passedSince } from '../../verify/index.js';
import { hookOffences } from './hook-offences.js';
import type { SessionRecord } from './session-record.js';

/** What the work adds to one project; or why that is not known, and whether the work is the cause. */
export type ProjectVerdict =
  { root: string; project: Project; violations: Violation[] } | { root: string; failure: string; isCaused: boolean };

function guardedFiles(states: GitStates, since: number): Violation[] {
  const passed = passedSince(states.after.root, since);
  return againstEveryParent(states, ({ before, after, changed }) => [
    ...guardFeatureList(before, after, passed),
    ...changed.flatMap(({ path }) => hookOffences(after, path, () => [before.text(path), after.text(path)])),
  ]);
}

/** Judges what differs from where the work began, in every project of the working tree that it touches. */
export function judgeWork(
  top: string,
  own: ProjectLocation,
  { start }: SessionRecord,
  where: OpenOptions,
): ProjectVerdict[] {
  const scope: GitScope = { bases: start && basesOfWork(top, start), inherited: new Map(start?.texts) };
  const isChosen = (where.root ?? where.config) !== undefined;
  const configs = isChosen ? [] : configsOfWorkTree(top);
  const touched = isChosen ? [] : touchedProjects(top, configs, scope);
  // A project with no config, or one that git ignores, is in no list.
  const isListed = configs.some((path) => nodePath.resolve(top, folderRuledBy(path) ?? '') === own.root);
  const isOwnTouched = touched.some(({ root }) => root === own.root);
  const unlisted = isListed || isOwnTouched ? [] : [{ root: own.root, changesConfig: false, hasConfig: true }];
  return [...unlisted, ...touched].flatMap(({ root, changesConfig, hasConfig }): ProjectVerdict[] => {
    try {
      const project = openProject({ ...where, root });
      const inherited = start?.texts.map(([path, text]) => [toProjectPath(root, `${top}/${path}`), text] as const);
      const states = gitStates(project, { ...scope, inherited: new Map(inherited) });
      if (states.changed.length === 0) return [];
      const added = hasConfig && hasRules(project) ? addedByChange(states).filter(isError) : [];
      const violations = [...added, ...guardChanged(states), ...guardedFiles(states, start?.time ?? 0)];
      project.saveCache();
      return [{ root, project, violations }];
    } catch (error) {
      if (!isUserError(error)) throw error;
      return [{ root, failure: error.message, isCaused: changesConfig }];
    }
  });
}
