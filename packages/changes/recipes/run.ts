import { wordsOf } from '../../analysis/index.js';
import { isOutside, joinPath, UserError, type Project, type Violation } from '../../engine/index.js';
import { asWarning, judgePlanned } from '../actions/judge.js';
import type { FileStep } from '../write/disk-steps.js';
import { textStep } from '../write/write-all.js';
import { insertInto } from './insert.js';
import { FILL_IN, fillName, inSingular, type Name } from './name-forms.js';
import { linesOf } from './outline.js';
import type { Recipe } from './recipe-file.js';

export interface MarkedPlace {
  file: string;
  line: number;
  text: string;
}

/** The change that a recipe makes for one name. It may be written when nothing is in the way and no violation is an error. */
export interface RecipeChange {
  steps: FileStep[];
  obstacles: string[];
  violations: Violation[];
  marked: MarkedPlace[];
}

function nameFrom(value: string, recipe: Recipe): Name {
  if (value.length > 80 || !/^\p{L}[\p{L}\d]*(?:[-_ ][\p{L}\d]+)*$/u.test(value))
    throw new UserError(
      `"${value}" is no plain name. Use letters and digits, joined by case, "-", "_" or a space, as in line-item.`,
    );
  const usesPlural = JSON.stringify(recipe).includes('{{names.');
  return usesPlural ? inSingular(wordsOf(value)) : wordsOf(value);
}

function pathFor({ view }: Project, template: string, name: Name): string {
  const written = fillName(template, name).replaceAll('\\', '/');
  const path = joinPath('', written);
  const isForeign =
    /^(?:\/|[a-z]:)/i.test(written) ||
    isOutside(path) ||
    /(?:^|\/)(?:\.git|node_modules)(?:\/|$)/i.test(view.realPath(path));
  if (path === '' || isForeign) throw new UserError(`The recipe names ${written}, which is no file of this project.`);
  return path;
}

export function markedPlaces(file: string, text: string, old = ''): MarkedPlace[] {
  const earlier = new Set(linesOf(old));
  return linesOf(text).flatMap((line, at) =>
    line.includes(FILL_IN) && !earlier.has(line) ? [{ file, line: at + 1, text: line.trim() }] : [],
  );
}

/** Throws a `UserError` for a value that is no plain name. Nothing is written. */
export function planRecipe(project: Project, recipe: Recipe, value: string): RecipeChange {
  const name = nameFrom(value, recipe);
  const texts = new Map<string, string>();
  const obstacles: string[] = [];
  for (const step of recipe.create) {
    const path = pathFor(project, step.path, name);
    if (project.view.kind(path) ?? texts.has(path)) obstacles.push(`${path} already exists`);
    else texts.set(path, fillName(step.text, name));
  }
  for (const step of recipe.insert) {
    const path = pathFor(project, step.path, name);
    const text = texts.get(path) ?? project.view.read(path);
    const result = text === undefined ? { obstacle: 'the file to insert into is gone' } : insertInto(text, step, name);
    if (typeof result === 'string') texts.set(path, result);
    else obstacles.push(`${path}: ${result.obstacle}`);
  }
  if (obstacles.length > 0) return { steps: [], obstacles, violations: [], marked: [] };
  const files = [...texts].map(([path, text]) => ({ path, text }));
  const marked = files.flatMap(({ path, text }) => markedPlaces(path, text, project.text(path)));
  const { after, added } = judgePlanned(project, { files }, { thorough: true });
  // What is wrong with a marked place is that it is not filled in yet.
  const awaitsFilling = ({ file, start = 0, end = start }: Violation): boolean =>
    after.text(file)?.slice(start, end).includes(FILL_IN) ?? false;
  return {
    steps: files.map(({ path, text }) => textStep(path, project.text(path), text)),
    obstacles,
    violations: added.map((each) => (awaitsFilling(each) ? asWarning(each) : each)),
    marked,
  };
}
