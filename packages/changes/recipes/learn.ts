import { extensionOf, git, groupBy, resolveCommit, unique, UserError, type Project } from '../../engine/index.js';
import { commitsIn, listCommits, type Commit } from '../replay/commits.js';
import type { Additions } from './additions.js';
import { patternOf, sharedBlocks } from './block-pattern.js';
import { hasName, sameTokens, tokensOf, type Token } from './line-pattern.js';
import { FILL_IN, type Name } from './name-forms.js';
import { outlineOf } from './outline.js';
import type { Recipe } from './recipe-file.js';
import { entriesOfCommits, sampleOf, type Sample } from './samples.js';
import { sharedInsertions } from './shared-insertions.js';
import { fileCaseOf, templateLine, templateLines, type Setting } from './template-text.js';
import { varyingNames } from './varying-name.js';

export interface LeftOut {
  path: string;
  reason: string;
}

/** A recipe and what it lacks, or the reason why there is none. */
export type Learned = { recipe: Recipe; leftOut: LeftOut[] } | { recipe?: undefined; reason: string };

interface Touched {
  sample: Sample;
  name: Name;
  path: string;
  tokens: Token[];
}

/** The paths of all commits, grouped where they are the same but for the name. */
function pathGroups(samples: readonly Sample[], names: readonly Name[]): Touched[][] {
  const touched = samples.flatMap((sample, at) =>
    [...sample.created.keys(), ...sample.extended.keys(), ...sample.unfit.keys()].map((path) => {
      const name = names[at] as Name;
      // A fixed path may hold one commit's name by chance.
      const isFixed = samples.every(({ extended }) => extended.has(path));
      return { sample, name, path, tokens: isFixed ? [{ text: path, forms: [] }] : tokensOf(path, name) };
    }),
  );
  return [...groupBy(touched, ({ tokens }) => tokens.map(({ text }) => text).join('')).values()];
}

function sharedText(group: readonly Touched[], setting: Setting): string {
  const patterns = group.map(({ sample, path, name }) =>
    outlineOf(sample.created.get(path) ?? []).map((block) => patternOf(block, name)),
  );
  return templateLines(patterns.reduce(sharedBlocks), setting)
    .map((line) => `${line}\n`)
    .join('');
}

/** The samples come newest first, since the newest knows best where things stand today. */
export function learnFrom(project: Project, samples: readonly Sample[]): Learned {
  const names = varyingNames(samples);
  if (!names) return { reason: 'No new path or inserted line is the same in all of these commits but for one name.' };
  const learnedFrom = samples.map(({ commit }, at) => ({ commit: commit.id, name: names[at]?.join('-') ?? '' }));
  const recipe: Recipe = { description: `Like "${samples[0]?.commit.subject}"`, learnedFrom, create: [], insert: [] };
  const leftOut: LeftOut[] = [];
  // One case serves every path, so that an import and the file that it names agree.
  const kinds = new Set(samples.flatMap(({ created }) => [...created.keys()].map(extensionOf)));
  const fileCase = fileCaseOf(project.files().filter((file) => kinds.has(extensionOf(file))));
  for (const group of pathGroups(samples, names)) {
    const [first] = group as [Touched];
    const tokens = group.reduce<Token[] | undefined>(
      (shared, each) => shared && sameTokens(shared, each.tokens),
      first.tokens,
    );
    const path = tokens ? templateLine(tokens, { path: first.path, fileCase }, true) : first.path;
    const leave = (reason: string): void => void leftOut.push({ path: group.length === 1 ? first.path : path, reason });
    const commits = unique(group.map(({ sample }) => sample)).length;
    const [unfit] = group.flatMap(({ sample, path: own }) => sample.unfit.get(own) ?? []);
    if (commits < samples.length) leave(`only in ${commits} of the ${samples.length} commits`);
    else if (unfit !== undefined) leave(unfit);
    else if (!tokens || path.includes(FILL_IN) || group.length > commits)
      leave('the commits spell the name in this path in different ways');
    else if (hasName(tokens) && group.every(({ sample, path: own }) => sample.created.has(own)))
      recipe.create.push({ path, text: sharedText(group, { path, fileCase }) });
    else {
      // The first of its kind often creates the file that the later ones extend.
      const all = group.flatMap(({ sample, path: own, name }) =>
        sample.extended.has(own) ? [{ ...(sample.extended.get(own) as Additions), name }] : [],
      );
      const { steps, isWhole } =
        all.length > 1 ? sharedInsertions(all, { path, fileCase }) : { steps: [], isWhole: false };
      recipe.insert.push(...steps);
      if (!isWhole)
        leave(
          steps.length > 0 ? 'some of its changes differ between the commits' : 'each commit changes it in another way',
        );
    }
  }
  if (recipe.create.length + recipe.insert.length > 0) return { recipe, leftOut };
  return { reason: 'These commits share no new file and no insertion.' };
}

/** `revisions` are commits or ranges. */
export function learnRecipe(project: Project, revisions: readonly string[]): Learned {
  const { root } = project;
  const ids = revisions.flatMap((revision) =>
    revision.includes('..') ? commitsIn(root, revision).map(({ id }) => id) : [resolveCommit(root, revision)],
  );
  if (unique(ids).length < 2)
    throw new UserError('A recipe is learned from two different commits or more. Three are better.');
  const age = (id: string): number => Number(git(root, ['rev-list', '--count', id]));
  const ages = new Map(unique(ids).map((id) => [id, age(id)]));
  const commits = listCommits(root, ['--no-walk', ...ages.keys()]).sort(
    (a, b) => (ages.get(b.id) ?? 0) - (ages.get(a.id) ?? 0),
  );
  const cutOff = commits.find(({ isCutOff }) => isCutOff);
  if (cutOff)
    throw new UserError(
      `This shallow clone lacks the parent of ${cutOff.id.slice(0, 9)}. Run \`git fetch --unshallow\`.`,
    );
  return learnFrom(
    project,
    entriesOfCommits(root, commits).map((entries, at) => sampleOf(root, commits[at] as Commit, entries)),
  );
}
