import { isRecord, toArray, unique, type Project } from '../../../engine/index.js';
import { joinSettings, type Settings } from '../config-fragment.js';
import { excluding } from '../file-selection.js';
import { foreignGlobs } from '../read/foreign-globs.js';
import { textsIn } from '../read/lint-configs.js';
import { selectsElement } from './boundaries-policy.js';
import { capturesOf, fill, type Element, type ElementKind } from './element-model.js';

/** The files inside an element that `entry-point` lets others import. */
function entriesOf(options: Record<string, unknown>, element: Element): string[] {
  const rules = toArray(options.policies ?? options.rules)
    .filter(isRecord)
    .filter(({ target, to }) => selectsElement(target ?? to, element));
  const globs = (patterns: unknown): string[] =>
    foreignGlobs(
      '',
      textsIn(patterns).map((each) => each.replace(/\$\{[^}]*\}|\{\{[^}]*\}\}/g, '*')),
    );
  // The last rule wins, so a ban counts only after the last rule that allows something.
  const last = rules.map(({ allow }) => allow !== undefined).lastIndexOf(true);
  const allowed = [...(options.default === 'allow' ? ['**'] : []), ...rules.flatMap(({ allow }) => globs(allow))];
  return [...allowed, ...excluding(rules.slice(Math.max(0, last)).flatMap(({ disallow }) => globs(disallow)))];
}

function closing(kind: ElementKind, entries: string[]): Settings {
  const last = capturesOf(kind).at(-1);
  const folder = fill(kind, last === undefined ? {} : { [last]: '<domain>' }).replace(/\/\*\*$/, '');
  if (entries.length === 0 || (entries.includes('**') && !entries.some((each) => each.startsWith('!')))) return {};
  if (last !== undefined) return { domains: [{ folders: [folder], public: entries, sealed: true }] };
  if (folder.includes('*') || entries.some((each) => each.startsWith('!'))) return {};
  return {
    forbid: [
      { from: ['**', `!${folder}`, '!tests'], to: [folder, ...excluding(entries.map((each) => `${folder}/${each}`))] },
    ],
  };
}

/** Seals each kind of element behind the entries that any element of it has. */
export function entryPointSettings(
  project: Project,
  options: unknown,
  elementOf: (file: string) => Element | undefined,
): Settings {
  const elements = project.scripts().flatMap((file) => elementOf(file) ?? []);
  const kinds = unique(elements.map(({ kind }) => kind)).filter(({ isFile }) => !isFile);
  const entriesFor = (kind: ElementKind): string[] =>
    unique(
      elements.flatMap((element) => (element.kind === kind && isRecord(options) ? entriesOf(options, element) : [])),
    );
  return joinSettings(kinds.map((kind) => closing(kind, entriesFor(kind))));
}
