import { headCommit, remember, unique, type Project, type TreeEntry } from '../../engine/index.js';
import { listCommits, type Commit } from '../replay/commits.js';
import { learnFrom } from './learn.js';
import { PLACEHOLDER } from './name-forms.js';
import { shapesOf } from './name-spans.js';
import type { Recipe } from './recipe-file.js';
import { entriesOfCommits, sampleOf } from './samples.js';

export const COMMITS_SEARCHED = 300;
const RUN_LENGTH = 3;
const MOST_FILES = 30;
const MOST_TRIALS = 20;
const MOST_RUNS = 5;

/** Commits from which a recipe was really learned, oldest first. */
export interface LikeCommits {
  commits: { commit: string; subject: string; name: string }[];
  paths: string[];
}

export function pathsOfRecipe({ create, insert }: Recipe): string[] {
  return unique([...create, ...insert].map(({ path }) => path));
}

/** What a commit must share with another to be worth comparing: its new paths but for a name, or else all its paths. */
function signaturesOf(entries: readonly TreeEntry[]): string[] {
  const created = entries.filter(({ oldBlob }) => oldBlob === undefined);
  if (created.length === 0) return [entries.map(({ path }) => path).join('\n')];
  const byName = new Map<string, string[]>();
  for (const { path } of created)
    for (const [name, shape] of shapesOf(path)) remember(byName, name, () => []).push(shape);
  return unique([...byName.values()].map((shapes) => shapes.sort().join('\n')));
}

function placesWritten(recipe: Recipe): string {
  return pathsOfRecipe(recipe).join('\n').replace(PLACEHOLDER, '');
}

/** One step is no task, and commits whose steps mostly lack the name are one change that was applied again. */
function isTask({ create, insert }: Recipe): boolean {
  const named = [...create, ...insert].filter((step) => JSON.stringify(step).search(PLACEHOLDER) >= 0).length;
  return named >= 2 && named * 2 > create.length + insert.length;
}

/** Runs of like commits in the recent history that no known recipe covers. None without git. */
export function findLikeCommits(project: Project, known: readonly Recipe[]): LikeCommits[] {
  const { root } = project;
  if (headCommit(root) === undefined) return [];
  const commits = listCommits(root, ['--no-merges', `--max-count=${COMMITS_SEARCHED}`, 'HEAD']).filter(
    ({ isCutOff }) => !isCutOff,
  );
  const groups = new Map<string, { commit: Commit; entries: TreeEntry[] }[]>();
  for (const [at, entries] of entriesOfCommits(root, commits).entries()) {
    if (entries.length === 0 || entries.length > MOST_FILES) continue;
    for (const signature of signaturesOf(entries))
      remember(groups, signature, () => []).unshift({ commit: commits[at] as Commit, entries });
  }
  const promise = (signature: string): number => signature.split('\0').length;
  const trials = [...groups]
    .filter(([, { length }]) => length >= RUN_LENGTH)
    .sort(([a], [b]) => promise(b) - promise(a));
  const covered = new Set(known.map(placesWritten));
  const taken = new Set(known.flatMap(({ learnedFrom }) => learnedFrom.map(({ commit }) => commit)));
  const runs: LikeCommits[] = [];
  for (const [, group] of trials.slice(0, MOST_TRIALS)) {
    const newest = group.slice(0, RUN_LENGTH);
    if (runs.length === MOST_RUNS || newest.some(({ commit }) => taken.has(commit.id))) continue;
    const { recipe } = learnFrom(
      project,
      newest.map(({ commit, entries }) => sampleOf(root, commit, entries)),
    );
    if (!recipe || !isTask(recipe) || covered.has(placesWritten(recipe))) continue;
    covered.add(placesWritten(recipe));
    for (const { commit } of group) taken.add(commit.id);
    const named = recipe.learnedFrom.map((each, at) => ({ ...each, subject: newest[at]?.commit.subject ?? '' }));
    runs.push({ commits: named.reverse(), paths: pathsOfRecipe(recipe) });
  }
  return runs;
}
