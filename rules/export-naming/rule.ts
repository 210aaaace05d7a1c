import {
  emptySelections,
  hasRole,
  isHabit,
  option,
  packageTotal,
  reportable,
  selects,
  strictOption,
  toShippedCode,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, type Project } from '../../packages/engine/index.js';
import { kindedExportsFact, MAY_BREAK_DEFAULTS, type KindedExport } from './kinds.js';
import { correctedName, DEFAULT_PATTERNS, demandOf, fits, patternSchema, type Pattern } from './patterns.js';
import { renameEdits } from './rename.js';
import { oddNames } from './siblings.js';
import * as v from 'valibot';

const allExports = kindedExportsFact(undefined);
const exportsAgainstDefaults = kindedExportsFact(MAY_BREAK_DEFAULTS);

function applies(project: Project, file: string, { where, layer }: Pattern): boolean {
  const places = where ?? layer;
  return places === undefined || selects(project, places, file);
}

function isFor({ kind }: Pattern, { kinds }: KindedExport): boolean {
  // An error or a type beside a repository is no repository, so each has to be asked for.
  return kind === undefined
    ? !kinds.includes('type') && !kinds.includes('error')
    : kind.some((each) => kinds.includes(each));
}

function misnamed(
  project: Project,
  file: string,
  patterns: readonly Pattern[],
  defaults: boolean,
): { exported: KindedExport; broken: Pattern }[] {
  const own = patterns.filter((pattern) => applies(project, file, pattern));
  const isService = hasRole(project, file, 'service');
  const all = project.fact(own.length > 0 || isService ? allExports : exportsAgainstDefaults, file) ?? [];
  // What a file exports beside its service are that service's helpers.
  const lacksService = isService && !all.some(({ name }) => /service(?:impl)?$/i.test(name));
  const usual = defaults ? DEFAULT_PATTERNS.filter(({ kind }) => lacksService || !kind?.includes('service')) : [];
  return all.flatMap((exported) => {
    const chosen = own.filter((pattern) => isFor(pattern, exported));
    const inForce = chosen.length > 0 ? chosen : usual.filter((pattern) => isFor(pattern, exported));
    const broken = inForce.find((pattern) => !fits(exported.name, pattern));
    return broken ? [{ exported, broken }] : [];
  });
}

/** A default pattern is the package's own convention only if at least nine names in ten follow it. */
function habitAgainst(pattern: Pattern): (project: Project, file: string) => boolean {
  const breaking = packageTotal(
    (project, file) => misnamed(project, file, [], true).filter(({ broken }) => broken === pattern).length,
  );
  const keeping = packageTotal((project, file) => {
    const all = project.fact(hasRole(project, file, 'service') ? allExports : exportsAgainstDefaults, file) ?? [];
    return all.filter((exported) => isFor(pattern, exported) && fits(exported.name, pattern)).length;
  });
  return (project, file) => isHabit(breaking(project, file)) && breaking(project, file) * 9 > keeping(project, file);
}

/** A name that gives another role says that the thing is no service, wherever it lives. */
const OTHER_ROLE =
  /^(?:Abstract|Base)[A-Z]|(?:Adapter|Advice|Api|Builder|Cache|Client|Factory|Guard|Interceptor|Listener|Mapper|Middleware|Parser|Provider|Queue|Registry|Repo|Repository|Store|Strategy|Validator|Worker)$/;

const SAYS_SCHEMA = /^z[A-Z]|Schema|(?:Yup|Zod|Joi|Validator)$/;

const habits = new Map(DEFAULT_PATTERNS.map((pattern) => [pattern, habitAgainst(pattern)]));

export const rule = defineRule({
  id: 'export-naming',
  description: 'An exported name against the pattern for its layer and kind.',
  why: 'A name that tells what a thing is can be guessed and searched for without opening its file.',
  options: closed({
    patterns: option(v.array(patternSchema), [], 'Patterns by layer and kind. One that applies replaces the defaults.'),
    defaults: option(v.boolean(), true, 'False drops the patterns for services, schemas and components.'),
    strict: strictOption,
  }),
  checkProject: ({ project, options }) =>
    emptySelections(
      project,
      'where',
      options.patterns.flatMap(({ where, layer }) => where ?? layer ?? []),
    ),
  appliesTo: toShippedCode,
  facts: () => [exportsAgainstDefaults],
  checkFile(context, file) {
    const { project, options, change } = context;
    const breaches = misnamed(project, file, options.patterns, options.defaults).map(({ exported, broken }): Breach => {
      const { name, start, end, kinds } = exported;
      const better = correctedName(name, broken);
      const kind = broken.kind?.find((each) => kinds.includes(each)) ?? kinds[0];
      return {
        start,
        end,
        key: name,
        message: `the ${kind} ${name} must ${demandOf(broken)}`,
        why: broken.why,
        *remedies() {
          if (better === undefined) return;
          // Nothing imports a name that a change is only now adding, so there is no need to scan.
          const isNew = change !== undefined && !change.before.exports(file).some((each) => each.name === name);
          const edits = renameEdits(project, file, exported, better, { importers: !isNew });
          if (edits !== 'taken') yield { description: `Rename it to ${better}.`, edits };
        },
        fallback: `Rename it: the name must ${demandOf(broken)}, and be free in its file.`,
        isMinor: habits.has(broken),
        isSeldomMended: () => habits.has(broken),
        isTolerated: (state) =>
          !!habits.get(broken)?.(state, file) ||
          (habits.has(broken) && (kind === 'service' ? OTHER_ROLE : SAYS_SCHEMA).test(name)),
      };
    });
    return reportable(context, file, breaches);
  },
  checkChange: ({ options }, change) =>
    options.strict || !options.defaults || options.patterns.length > 0 ? [] : oddNames(change),
});
