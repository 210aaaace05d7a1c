import {
  asFunction,
  declarationsOf,
  isDevelopmentCode,
  isGenerated,
  spanOf,
  wordsOf,
  type Declaration,
} from '../../packages/analysis/index.js';
import { nameOf, shortList, type ChangeContext, type ViolationInput } from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { holdsHelpers, subjectsOf, titleOf } from './subjects.js';

/** One function may be the start of a subject that names cannot show. */
const FEWEST = 2;

/** The added functions that have no tie to anything else in a file that is named for its subject. */
function straysIn({ before, after }: ChangeContext, file: string): Declaration[] {
  const old = before.exports(file).map(({ name, local = name }) => local);
  const added = after.exports(file).filter(({ name, local = name, typeOnly }) => !typeOnly && !old.includes(local));
  const title = subjectsOf(titleOf(file));
  const isNamedForSubject = old.flatMap(subjectsOf).some((word) => title.includes(word));
  if (added.length < FEWEST || !isNamedForSubject || wordsOf(titleOf(file)).some(holdsHelpers)) return [];
  const [syntax, source] = [after.syntax(file), after.facts.source(file)];
  if (!syntax || !source) return [];
  const declarations = declarationsOf(syntax, source);
  const known = new Set(subjectsOf(`${file} ${before.text(file)}`));
  const isTied = (own: Declaration, other: Declaration): boolean =>
    own.uses().has(other) ||
    other.uses().has(own) ||
    subjectsOf(other.variable.name).some((word) => subjectsOf(own.variable.name).includes(word));
  return declarations.filter(
    (each) =>
      each.exported &&
      !old.includes(each.variable.name) &&
      !!asFunction(each.value) &&
      subjectsOf(each.variable.name).length > 0 &&
      // Its last word is what it is about: "valid" in `isValidEmail` ties it to nothing.
      !known.has(subjectsOf(each.variable.name).at(-1) ?? '') &&
      !subjectsOf(each.variable.name).some((word) => title.includes(word)) &&
      !declarations.some((other) => other !== each && isTied(each, other)),
  );
}

/** Helpers that a change drops into a file about something else, where the file's concepts do not show it. */
export function* addedStrays(change: ChangeContext, isReported: (file: string) => boolean): Iterable<ViolationInput> {
  const { before, after, paths } = change;
  for (const file of paths) {
    if (!isScript(file) || !before.has(file) || !after.has(file) || isDevelopmentCode(after, file)) continue;
    const strays = straysIn(change, file).map(({ variable }) => variable);
    if (!strays[0] || strays.length < FEWEST || isReported(file) || isGenerated(after, file)) continue;
    const names = shortList(strays.map(({ name }) => name));
    yield {
      file,
      ...spanOf(strays[0].identifier),
      key: 'strays',
      severity: 'warning',
      message: `${names} are added to ${nameOf(file)}, and share no subject or code with it or with each other`,
      fallback: 'Move each to the module of its own subject, or beside its caller.',
    };
  }
}
