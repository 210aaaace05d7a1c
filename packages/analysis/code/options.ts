import {
  globList,
  GlobSet,
  isExclusion,
  remember,
  Selector,
  suggestion,
  type Project,
  type ViolationInput,
} from '../../engine/index.js';
import * as v from 'valibot';

/** A rule's option, with its default and the text that editors show for it. */
export function option<Input, Output>(
  schema: v.GenericSchema<Input, Output>,
  fallback: NoInfer<Input>,
  description: string,
): v.OptionalSchema<v.GenericSchema<Input, Output>, () => Input> {
  const described = v.pipe(schema, v.description(description));
  return v.optional(described, fallback as never);
}

export const countSchema: v.GenericSchema<number> = v.pipe(
  v.number(),
  v.integer('must be a whole number'),
  v.minValue(1, 'must be at least 1'),
);

/** An option of globs, compiled. */
export function globsOption(fallback: string[]): v.GenericSchema<string | string[] | undefined, GlobSet> {
  return v.pipe(
    v.optional(globList, fallback),
    v.transform((patterns) => new GlobSet(patterns)),
  );
}

const selectors = (): Map<readonly string[], Selector> => new Map();

/** Whether an option's layer names and globs cover a file. An empty list covers none. */
export function selects(project: Project, entries: readonly string[], file: string): boolean {
  if (entries.length === 0) return false;
  return remember(project.memo(selectors), entries, () => new Selector(project, entries)).hasFile(file);
}

/** A warning for each entry of an option that is no layer and matches no file, and so would check nothing. */
export function* emptySelections(project: Project, name: string, entries: readonly string[]): Iterable<ViolationInput> {
  const layers = project.config.layers.map((layer) => layer.name);
  for (const entry of new Set(entries.filter((each) => !isExclusion(each) && !layers.includes(each)))) {
    const selector = new Selector(project, [entry]);
    if (project.files().some((file) => selector.hasFile(file))) continue;
    yield {
      severity: 'warning',
      key: `${name} ${entry}`,
      message: `"${entry}" in the option "${name}" is no layer and matches no file`,
      why: 'A pattern that matches nothing checks nothing.',
      fallback: layers.length > 0 && !entry.includes('/') ? suggestion(entry, layers) : 'Correct it, or remove it.',
    };
  }
}
