import { mayImport, packageOf, type Breach } from '../../packages/analysis/index.js';
import {
  escapeRegExp,
  folderOf,
  importedNames,
  once,
  plural,
  stemOf,
  type ChangeContext,
  type Project,
  type RuleContext,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { candidatesFact, type Candidate } from './candidates.js';
import { importRemedies } from './remedies.js';
import {
  areSiblingAdapters,
  asUtility,
  functionsAround,
  isApart,
  isOneLiner,
  isSameProgram,
  isSubstantial,
  isWorthImporting,
  MANY_COPIES,
  twinsOf,
} from './twins.js';
import { nameMark, sharedUtilities, type Utility } from './utilities.js';

/** Of two copies among the utilities, only one is told to import the other. */
function yieldsTo(file: string, candidate: Candidate, utility: Utility): boolean {
  const isNamedFor = (path: string, name = ''): boolean =>
    stemOf(path).replace(/\W/g, '').toLowerCase() === name.toLowerCase();
  const rank = (path: string, name?: string): number => path.split('/').length - (isNamedFor(path, name) ? 0.5 : 0);
  const lead = rank(file, candidate.name) - rank(utility.file, utility.local);
  return lead > 0 || (lead === 0 && file > utility.file);
}

/** Many modules have one of these, each for its own subject. */
const GENERIC_NAME =
  /^(?:main|run|init|setup|start|stop|handler?|create|get|set|load|save|update|remove|parse|format|render|validate)$/;

/** Whether a change brings a function of this name, and does not merely move it. */
function isNewName({ before, paths }: ChangeContext, name: string): boolean {
  return ![...paths].some(
    (path) =>
      isScript(path) &&
      before.has(path) &&
      new RegExp(`(?:function[\\s*]+|(?:const|let|var)\\s+)${escapeRegExp(name)}\\b`).test(before.text(path) ?? ''),
  );
}

/** Looks for what a function of one file repeats. */
export class Search {
  private readonly project: Project;
  private readonly utilities: ReturnType<typeof sharedUtilities>;
  // A write that is only planned is judged without reading the whole package.
  private readonly around = once(() => functionsAround(this.project, this.file, !!this.context.change?.committed));

  constructor(
    private readonly context: RuleContext<{ shared: readonly string[]; minSize: number; strict: boolean }>,
    private readonly file: string,
  ) {
    this.project = context.project;
    this.utilities = sharedUtilities(this.project, file, context.options.shared);
  }

  /** A copy of a shared utility, or another spelling of one. */
  shared(candidate: Candidate): Breach | undefined {
    const { name, shape, size, idiom } = candidate;
    const copies = size < this.context.options.minSize || shape === undefined ? [] : this.utilities.like(shape);
    const matches = [...copies, ...(idiom === undefined ? [] : this.utilities.like(idiom))];
    const isShared = matches.some((each) => each.file === this.file && each.local === name);
    const utility = matches.find((each) => (!isShared || yieldsTo(this.file, candidate, each)) && this.isUsable(each));
    return utility && this.repetition(candidate, utility, copies.includes(utility));
  }

  /** A copy of a function elsewhere in the project. Of several, all but the likeliest original are reported. */
  twin(candidate: Candidate): Breach | undefined {
    const { project, file } = this;
    const { start, end, name, size, shape } = candidate;
    if (!this.looksFurther() || size < this.context.options.minSize) return undefined;
    const everywhere = twinsOf(project, this.around(), { file, candidate });
    if (everywhere.length === 0) return undefined;
    const { change } = this.context;
    const countIn = (state: Project): number =>
      [...(change?.paths ?? [])]
        .flatMap((path) => (isScript(path) && state.has(path) && state.fact(candidatesFact, path)) || [])
        .filter((each) => each.shape === shape).length;
    const isNew = change?.after === project && change.paths.has(file) && countIn(project) > countIn(change.before);
    if (change?.after === project && !isNew) return undefined;
    const isOffered = !!candidate.isTopLevel && !!asUtility(project, { file, candidate });
    const isNear = (other: { file: string }): boolean => isSameProgram(project, file, other.file);
    const offered = everywhere.flatMap((each) => asUtility(project, each) ?? []);
    const originals = offered.filter((each) => !isOffered || isNew || yieldsTo(file, candidate, each));
    const utility = [...originals.filter(isNear), ...originals].find((each) => this.isUsable(each));
    if (utility)
      return {
        ...this.repetition(candidate, utility, true),
        isMinor:
          isOneLiner(candidate) ||
          name !== utility.local ||
          !isNear(utility) ||
          areSiblingAdapters(file, utility.file) ||
          !isWorthImporting(candidate, utility),
        isSeldomMended: () => isOneLiner(candidate),
      };
    const twins = everywhere.filter(isNear);
    const [first] = twins;
    if (!first || isOffered || offered.some(isNear)) return undefined;
    const rank = twins.filter((each) => each.file < file).length + Number(!candidate.isTopLevel);
    // The copies of a short function are one finding, at the second of them.
    const isShown = isSubstantial(candidate)
      ? isNew || rank > 0
      : twins.length + 1 >= MANY_COPIES && (isNew || rank === 1);
    if (!isShown) return undefined;
    const others = twins.length > 1 ? `, which has ${plural(twins.length - 1, 'more copy', 'more copies')}` : '';
    return {
      start,
      end,
      key: `${name} twin`,
      message: `${name} repeats ${first.candidate.name} of ${first.file}${others}`,
      cause: isSubstantial(candidate) ? undefined : first.file,
      isMinor:
        twins.every((each) => each.candidate.name !== name) ||
        (twins.length < MANY_COPIES &&
          (!isSubstantial(candidate) || twins.every((each) => areSiblingAdapters(file, each.file)))),
      isSeldomMended: () => isOneLiner(candidate),
      fallback: 'Keep one, in a module that both files may import, and export it from there.',
    };
  }

  /** Another function under the name of a shared one. */
  namesake({ start, end, name, isTopLevel, parameters }: Candidate): Breach | undefined {
    const { project, file } = this;
    if (!isTopLevel || name === undefined || GENERIC_NAME.test(name)) return undefined;
    const further = this.looksFurther() ? (this.around().byName.get(name) ?? []) : [];
    const namesakes = [
      ...this.utilities.like(nameMark(name)),
      ...further.flatMap((each) => asUtility(project, each) ?? []),
    ];
    // A function that has imported its namesake wraps it.
    const isWrapped = (): boolean =>
      project.imports(file).some((site) => importedNames(site).some(({ imported }) => imported === name));
    const namesake = namesakes.find((each) => this.isUsable(each));
    if (!namesake || isWrapped()) return undefined;
    const isAlike = (): boolean =>
      !namesakes.some((each) => each.file === file) &&
      !!project
        .fact(candidatesFact, namesake.file)
        ?.some((each) => each.name === name && each.parameters === parameters);
    return {
      start,
      end,
      key: `${name} name`,
      target: namesake.file,
      severity: 'warning',
      message: `${name} has the name of a shared utility in ${namesake.file}`,
      fallback: `Import ${name} from there if it does the same job. If not, give this one a name that says how it differs.`,
      isFurther: true,
      isSeldomMended: () => true,
      isTolerated: () => !isAlike() || isApart(project, file),
      isAdded: (change) => change.paths.has(file) && isNewName(change, name),
    };
  }

  private looksFurther(): boolean {
    const { strict, shared } = this.context.options;
    return !strict && shared.length === 0 && !isApart(this.project, this.file);
  }

  private isUsable({ file }: Utility): boolean {
    // Some projects put a manifest in each folder, and import across them by path.
    const isBesideAnImport = (): boolean =>
      this.looksFurther() &&
      packageOf(this.project, file) !== packageOf(this.project, this.file) &&
      this.project
        .imports(this.file)
        .some(
          ({ target, specifier }) =>
            specifier.startsWith('.') && target !== undefined && folderOf(target) === folderOf(file),
        );
    return (
      file !== this.file &&
      (mayImport(this.project, this.file, file) || isBesideAnImport()) &&
      !this.project.imports(file).some(({ target }) => target === this.file)
    );
  }

  private repetition(candidate: Candidate, utility: Utility, isCopy: boolean): Breach {
    const { start, end, name, idiom } = candidate;
    return {
      start,
      end,
      key: `${utility.local} ${isCopy ? 'copy' : idiom}`,
      target: utility.file,
      message: isCopy
        ? `${name} repeats ${utility.local} of ${utility.file}`
        : `${name ?? 'this'} is a hand-made ${idiom}, and ${utility.file} has ${utility.local}`,
      remedies: () => importRemedies(this.project, this.file, candidate, utility, isCopy),
      fallback: `Use ${utility.local}, or move it to where this file may import it.`,
      cause: name === undefined ? idiom : undefined,
      isMinor:
        !isCopy ||
        isOneLiner(candidate) ||
        (name !== utility.local && !isSubstantial(candidate)) ||
        isApart(this.project, this.file),
      isSeldomMended: () => isCopy && isOneLiner(candidate) && name !== utility.local,
    };
  }
}
