import { toFinding, unique, UserError, type Finding, type Project } from '../../engine/index.js';
import { isError } from '../actions/judge.js';
import { textStep, writeAll } from '../write/write-all.js';
import { learnRecipe, type LeftOut } from './learn.js';
import { findLikeCommits, pathsOfRecipe, type LikeCommits } from './like-commits.js';
import { readRecipe, recipeFiles, recipeFolder, recipeNames, type Recipe } from './recipe-file.js';
import { markedPlaces, planRecipe, type MarkedPlace } from './run.js';

export interface RecipeListReport {
  schemaVersion: 1;
  recipes: { name: string; description: string; paths: string[] }[];
  likeCommits: LikeCommits[];
}

interface WritingReport {
  schemaVersion: 1;
  ok: boolean;
  recipe: string;
  written: boolean;
  created: string[];
  extended: string[];
  marked: MarkedPlace[];
}

export interface LearnReport extends WritingReport {
  /** Why there is no recipe. */
  reason?: string;
  folder: string;
  learnedFrom: Recipe['learnedFrom'];
  leftOut: LeftOut[];
}

export interface RecipeRunReport extends WritingReport {
  obstacles: string[];
  findings: Finding[];
}

export function listRecipes(project: Project): RecipeListReport {
  const recipes = recipeNames(project.view).map((name) => ({ name, ...readRecipe(project.view, name) }));
  return {
    schemaVersion: 1,
    recipes: recipes.map((recipe) => ({
      name: recipe.name,
      description: recipe.description,
      paths: pathsOfRecipe(recipe),
    })),
    likeCommits: findLikeCommits(project, recipes),
  };
}

export function saveLearnedRecipe(
  project: Project,
  name: string,
  revisions: readonly string[],
  dryRun: boolean,
): LearnReport {
  const folder = recipeFolder(name);
  if (recipeNames(project.view).includes(name))
    throw new UserError(`The recipe ${name} exists. Delete ${folder} to learn it anew.`);
  const learned = learnRecipe(project, revisions);
  const about = { schemaVersion: 1, recipe: name, folder } as const;
  const nothing = { learnedFrom: [], created: [], extended: [], marked: [], leftOut: [] };
  if (!learned.recipe) return { ...about, ok: false, written: false, reason: learned.reason, ...nothing };
  const { recipe, leftOut } = learned;
  const files = [...recipeFiles(name, recipe)];
  if (!dryRun)
    writeAll(
      project.root,
      files.map(([path, text]) => textStep(path, undefined, text)),
    );
  return {
    ...about,
    ok: true,
    written: !dryRun,
    learnedFrom: recipe.learnedFrom,
    created: recipe.create.map(({ path }) => path),
    extended: unique(recipe.insert.map(({ path }) => path)),
    marked: files.flatMap(([path, text]) => markedPlaces(path, text)),
    leftOut,
  };
}

/** Writes all of the change or none of it. */
export function runRecipe(project: Project, name: string, value: string, dryRun: boolean): RecipeRunReport {
  const { steps, obstacles, violations, marked } = planRecipe(project, readRecipe(project.view, name), value);
  const ok = obstacles.length === 0 && !violations.some(isError);
  // Remedies are worked out while the disk is as it was judged.
  const findings = violations.map((violation) => ({ ...toFinding(violation) }));
  if (ok && !dryRun) writeAll(project.root, steps);
  const paths = (isNew: boolean): string[] =>
    steps.flatMap(({ from, to }) => ((from === undefined) === isNew ? (to ?? []) : []));
  return {
    schemaVersion: 1,
    ok,
    recipe: name,
    written: ok && !dryRun,
    created: paths(true),
    extended: paths(false),
    marked,
    obstacles,
    findings,
  };
}
