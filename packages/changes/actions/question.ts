import * as v from 'valibot';
import { isRecord, parseJsonc, toArray, UserError, type Project } from '../../engine/index.js';
import { ACTION_LIMITS, inWords, isWrite, type Action, type Question } from './action.js';
import { readSentence } from './reader/read-words.js';
import { Things } from './reader/things.js';
import { reading, unreadableError } from './unreadable.js';

function actionSchema(): v.GenericSchema<unknown, Action> {
  const text = v.pipe(v.string(), v.nonEmpty('must not be empty'));
  const kinds = ['file', 'folder', 'layer', 'package'] as const;
  const kind = v.optional(v.picklist(kinds));
  const flag = v.optional(v.boolean());
  return v.variant('type', [
    v.strictObject({
      type: v.picklist(['create', 'modify']),
      path: text,
      kind,
      in: v.optional(text),
      content: v.optional(v.string()),
    }),
    v.strictObject({ type: v.literal('delete'), path: text, kind }),
    v.strictObject({ type: v.picklist(['move', 'rename']), path: text, to: text, toKind: kind }),
    v.strictObject({
      type: v.literal('import'),
      importer: text,
      importerKind: kind,
      target: text,
      targetKind: v.optional(v.picklist([...kinds, 'specifier'])),
      names: v.optional(v.string()),
      typeOnly: flag,
      lazy: flag,
      reexport: flag,
    }),
  ]);
}

function fromObject(value: Record<string, unknown>): Question {
  const { success, output, issues } = v.safeParse(actionSchema(), value);
  if (success) return { asked: inWords(output), actions: [output] };
  const faults = issues.map((issue) => {
    const key = `"${v.getDotPath(issue)}"`;
    if (issue.expected === 'never') return `${key} is no key of this type`;
    if (issue.type === 'variant') return `${key} must be create, modify, delete, move, rename or import`;
    return issue.input === undefined ? `${key} is missing` : `${key}: ${issue.message}`;
  });
  const keys = Object.keys(value).join(', ');
  throw unreadableError(`{ ${keys} }`, `${faults.join('; ')}. An object reads { "type": "create", "path": "a.ts" }.`);
}

function fromValue(things: Things, value: unknown): Question {
  if (isRecord(value)) return fromObject(value);
  if (typeof value !== 'string') throw unreadableError(typeof value, 'an action is a sentence or an object.');
  return reading(value, () => readSentence(things, value));
}

/** Reads sentences, action objects, and JSON that holds one or a list of either. */
export function readQuestions(project: Project, inputs: readonly unknown[], cwd?: string): Question[] {
  const isJson = (input: unknown): input is string => typeof input === 'string' && /^\s*(?:\{|\[\s*["{\]])/.test(input);
  const values = inputs.flatMap((input) => (isJson(input) ? toArray(parseJsonc(input, 'The action')) : [input]));
  if (values.length === 0) throw unreadableError('', 'no action is given.');
  if (values.length > ACTION_LIMITS.actions)
    throw new UserError(`There are ${values.length} actions; the limit is ${ACTION_LIMITS.actions}.`);
  const things = new Things(project, cwd);
  return values.map((value) => fromValue(things, value));
}

/** Gives planned texts to the actions that write a file, in order. */
export function withContents(questions: readonly Question[], contents: readonly string[]): Question[] {
  const isOpen = (action: Action): boolean => isWrite(action) && action.content === undefined;
  const open = questions.flatMap(({ actions }) => actions.filter(isOpen));
  if (contents.length > 0 && contents.length !== open.length) {
    throw new UserError(
      `Planned text is given for ${contents.length} of ${open.length} files to create or modify. Give one for each, in order.`,
    );
  }
  const fill = (action: Action): Action =>
    isWrite(action) && isOpen(action) ? { ...action, content: contents[open.indexOf(action)] } : action;
  return questions.map((question) => ({ ...question, actions: question.actions.map(fill) }));
}
