import {
  isExclusion,
  once,
  Selector,
  type AnyRule,
  type ChangeContext,
  type Origin,
  type Principle,
  type Project,
  type ViolationInput,
} from '../../engine/index.js';
import { bannedImports } from './imports.js';
import { codeMatchesFact, readsCalls } from './matches.js';
import { owesRequirements, requirementsOf } from './requirements.js';
import { isSearchedForText, textMatchesFact } from './texts.js';
import { verifyPrinciple } from './verify.js';

export type PrincipleRule = AnyRule &
  Pick<Principle, 'where' | 'fix'> & { declared: { principle: Principle; origin: Origin } };

function describe(principle: Principle): string {
  const { calls, imports, names, selectors, texts, where } = principle;
  const taken = names.length > 0 ? `${names.join(' and ')} from ` : '';
  const bans = [
    ...calls.map((call) => `calls of ${call}`),
    ...imports.map((name) => `${principle.allowTypes ? 'value ' : ''}imports of ${taken}${name}`),
    ...selectors.map((selector) => `code that matches ${selector}`),
    ...texts.map((text) => `the text ${text}`),
    ...(principle.bansNewFiles ? ['new files'] : []),
  ];
  const needs = requirementsOf(principle).map(({ phrase }) => phrase);
  const place = where[0] === '**' ? '' : ` in ${where.join(', ')}`;
  return [
    ...(bans.length > 0 ? [`Bans ${bans.join(', ')}${place}.`] : []),
    ...(needs.length > 0 ? [`Every file${place} must ${needs.join(' and ')}.`] : []),
  ].join(' ');
}

/** The files that a change adds to a place. One that only gets another name there is not new. */
function filesAdded({ before, after, paths }: ChangeContext, place: Selector): string[] {
  const inPlace = [...paths].filter((path) => place.hasFile(path));
  const removed = inPlace.filter((path) => before.has(path) && !after.has(path));
  const added = inPlace.filter((path) => after.has(path) && !before.has(path));
  return added.length > removed.length
    ? added.filter((path) => !removed.some((old) => before.text(old) === after.text(path)))
    : [];
}

export function principleRule(principle: Principle, origin: Origin): PrincipleRule {
  const { id, where, imports, texts, why, fix, severity } = principle;
  const codeFact = once(() => codeMatchesFact(principle));
  const textFact = once(() => textMatchesFact(texts));
  const requirements = requirementsOf(principle);
  const places = (project: Project): Selector => new Selector(project, where);
  const banned = (project: Project): Selector => new Selector(project, imports);
  const report = (message: string, advice: string): ViolationInput => ({
    message: principle.message ?? message,
    origin,
    teamFix: fix,
    fallback: fix ?? advice,
  });
  function* violationsIn(project: Project, file: string): Iterable<ViolationInput> {
    const layer = project.layout.layerOf(file)?.name;
    const place = layer !== undefined && where.includes(layer) ? ` in ${layer}` : '';
    const readsCode = readsCalls(file) && principle.calls.length + principle.selectors.length > 0;
    const readsText = texts.length > 0 && isSearchedForText(project, file);
    const matches = [
      ...((readsCode && project.fact(codeFact(), file)) || []),
      ...((readsText && project.fact(textFact(), file)) || []),
      ...(imports.length > 0 ? bannedImports(project, principle, project.memo(banned), file) : []),
    ];
    for (const { subject, ...match } of matches)
      yield { ...match, ...report(`${subject} is banned${place}`, 'Do without it here.') };
    if (requirements.length === 0 || !owesRequirements(project, principle, file)) return;
    for (const { phrase } of requirements.filter((each) => !each.isMet(project, file)))
      yield { key: phrase, ...report(`${file} must ${phrase}`, `Make it ${phrase}.`) };
  }
  function* newFiles(change: ChangeContext): Iterable<ViolationInput> {
    const place = where.filter((entry) => !isExclusion(entry)).join(', ');
    for (const file of filesAdded(change, change.after.memo(places))) {
      const message = `${file} is new, and ${place} takes no new files`;
      yield { file, key: 'new file', ...report(message, `Put it outside ${place}.`) };
    }
  }
  return {
    id,
    description: principle.description ?? describe(principle),
    why,
    severity,
    where,
    fix,
    declared: { principle, origin },
    files: texts.length + principle.required.texts.length > 0 ? 'all' : 'code',
    checkFile: ({ project }, file) => (project.memo(places).hasFile(file) ? violationsIn(project, file) : []),
    checkProject: ({ project }) => verifyPrinciple(project, principle, origin, violationsIn),
    ...(principle.bansNewFiles && { checkChange: (_context, change) => newFiles(change) }),
    watches: ({ project }) => project.config.files,
  };
}

/** The layers and globs that a declared principle applies to. Undefined for any other rule. */
export function whereOf(rule: AnyRule): readonly string[] | undefined {
  return (rule as Partial<PrincipleRule>).where;
}

/** The advice of a declared principle. */
export function fixOf(rule: AnyRule): string | undefined {
  return (rule as Partial<PrincipleRule>).fix;
}

/** A declared principle, and where the config has it. Undefined for any other rule. */
export function principleOf(rule: AnyRule): PrincipleRule['declared'] | undefined {
  return (rule as Partial<PrincipleRule>).declared;
}
