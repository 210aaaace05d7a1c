import * as v from 'valibot';
import {
  closed,
  entryNames,
  isOutside,
  joinPath,
  nameOf,
  nonEmptyTextSchema,
  parseStoredFile,
  STATE_FOLDER,
  suggestion,
  UserError,
  type FileView,
} from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import { PLACEHOLDER } from './name-forms.js';

export const RECIPES_FOLDER = `${STATE_FOLDER}/recipes`;
const VERSION = 1;

const text = nonEmptyTextSchema;
const place = { path: text, within: v.optional(v.array(text), []) };
const position = v.union([v.picklist(['end', 'sorted', 'last']), closed({ before: text }), closed({ after: text })]);
const linesInsertion = closed({
  ...place,
  at: position,
  lines: v.pipe(v.array(v.string()), v.nonEmpty()),
  separator: v.optional(v.string()),
});
const itemInsertion = closed({ ...place, list: text, item: text });
const schema = closed({
  version: v.unknown(),
  description: v.optional(v.string(), ''),
  learnedFrom: v.optional(v.array(closed({ commit: text, name: text })), []),
  create: v.optional(v.array(closed({ path: text, template: text })), []),
  insert: v.optional(
    v.array(v.lazy((step) => (typeof step === 'object' && step && 'list' in step ? itemInsertion : linesInsertion))),
    [],
  ),
});

export type Position = v.InferOutput<typeof position>;
export type LinesInsertion = v.InferOutput<typeof linesInsertion>;
export type ItemInsertion = v.InferOutput<typeof itemInsertion>;
export type Insertion = LinesInsertion | ItemInsertion;

export interface Recipe {
  description: string;
  learnedFrom: { commit: string; name: string }[];
  create: { path: string; text: string }[];
  insert: Insertion[];
}

export function recipeFolder(name: string): string {
  if (/^[a-z\d][\w-]{0,63}$/i.test(name)) return `${RECIPES_FOLDER}/${name}`;
  throw new UserError(`"${name}" cannot name a recipe. Use letters, digits and hyphens, as in add-endpoint.`);
}

export function recipeNames(view: FileView): string[] {
  const names = entryNames(view, RECIPES_FOLDER);
  return names.filter((name) => view.kind(`${RECIPES_FOLDER}/${name}/recipe.json`) === 'file').sort();
}

/** Throws a `UserError` for a recipe that is missing or damaged. */
export function readRecipe(view: FileView, name: string): Recipe {
  const folder = recipeFolder(name);
  const file = `${folder}/recipe.json`;
  const stored = view.read(file);
  if (stored === undefined) throw new UserError(`There is no recipe "${name}". ${suggestion(name, recipeNames(view))}`);
  const { description, learnedFrom, create, insert } = parseStoredFile(
    { file, title: 'The recipe', version: VERSION, schema },
    stored,
  );
  const textOf = (template: string): string => {
    const path = joinPath(folder, template);
    const isInside = path.startsWith(`${folder}/`) && !isOutside(view.realPath(path));
    const content = isInside ? view.read(path) : undefined;
    if (content === undefined)
      throw new UserError(`${file} names the template ${template}, which is not in its folder.`);
    return content;
  };
  return {
    description,
    learnedFrom,
    insert,
    create: create.map(({ path, template }) => ({ path, text: textOf(template) })),
  };
}

/** The files that store a recipe. A template ends in .txt, so that no compiler, linter or test runner takes it for code. */
export function recipeFiles(name: string, { description, learnedFrom, create, insert }: Recipe): Map<string, string> {
  const folder = recipeFolder(name);
  const templates = create.map(({ path, text: content }, at) => {
    const template = `${at + 1}-${nameOf(path)
      .replace(PLACEHOLDER, 'name')
      .replace(/\.(test|spec)\./, '-$1.')}.txt`;
    return { path, template, content };
  });
  const stored = {
    version: VERSION,
    description,
    learnedFrom,
    create: templates.map(({ path, template }) => ({ path, template })),
    insert,
  };
  return new Map([
    [`${folder}/recipe.json`, formatJson(stored)],
    ...templates.map(({ template, content }) => [`${folder}/${template}`, content] as const),
  ]);
}
