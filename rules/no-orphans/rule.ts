import {
  filesAt,
  frameworkOf,
  isDevelopmentCode,
  isGenerated,
  isLoadedByConvention,
  isPackageEntry,
  isRunByHand,
  isRunFromTerminal,
  isShipped,
  isTemplate,
  option,
  pathWordsFact,
  patternsCovering,
  referencesInProse,
  referencesTo,
  reportable,
  selects,
  strictOption,
  withIgnoredFiles,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, nameOf, type Fact, type Project } from '../../packages/engine/index.js';
import { likelyMentionsFact, mentionsOf } from '../../packages/languages/index.js';
import { absentImporter } from './absent-code.js';
import { isImported, isSpareCopy, loadsFiles, namesAnotherIndex } from './loading.js';
import { importByUnknownAlias } from './unresolved-aliases.js';

/** The compiler reads these declarations with no import. */
const ambientFact: Fact<boolean> = {
  id: 'ambient',
  compute: ({ text }) => /^declare (?:global|module)\b/m.test(text),
};

/** What test runners pick up by default, whatever the config calls a test. */
const RUN_AS_TEST =
  /(?:^|\/)(?:tests?|__tests__|__mocks__|specs?|e2e|cypress)\/|(?:^|[/._-])(?:test|spec|cy|e2e)\.\w+$|(?:^|\/)test-[^/]*$/;

function isEntryPoint(project: Project, file: string): boolean {
  return (
    isLoadedByConvention(project, file) ||
    isRunFromTerminal(project, file) ||
    isTemplate(file) ||
    RUN_AS_TEST.test(file) ||
    project.fact(ambientFact, file) === true
  );
}

/** Whether any other file names it, also one that the config ignores. */
function isNamed(project: Project, file: string, strict = false): boolean {
  const whole = withIgnoredFiles(project);
  return (
    [...whole.importers(file), ...mentionsOf(whole, file)].some((each) => each.file !== file) ||
    [referencesTo, referencesInProse].some((find) =>
      find(project, file).some((reference) => strict || !namesAnotherIndex(project, reference, file)),
    )
  );
}

/** Whether something outside the imports may load it. A strict rule takes any pattern for that. */
function mayBeLoaded(project: Project, file: string, strict: boolean): boolean {
  if (isEntryPoint(project, file)) return true;
  if (!strict && isSpareCopy(project, file)) return isNamed(project, file);
  return (
    isPackageEntry(project, file) ||
    isShipped(project, file) ||
    isNamed(project, file, strict) ||
    patternsCovering(project, file).some((pattern) => strict || loadsFiles(project, pattern))
  );
}

/** A kit of components or icons is installed whole, and a file that only checks types is there for the compiler. */
const KEPT_ON_PURPOSE =
  /(?:^|\/)(?:components\/ui\/[a-z-]+|icons\/[\w-]+)\.tsx$|[.-](?:type-?check|type-?tests?|test-d|examples?|sample|template)\.\w+$/;

/** A lone default export is how a framework takes a file that it finds by name. A component is imported. */
function frameworkDoubt(project: Project, file: string): string | undefined {
  const values = project.exports(file).filter(({ typeOnly }) => !typeOnly);
  const isLoneDefault = values.length === 1 && values[0]?.name === 'default';
  if (!isLoneDefault || /(?:^|\/)_?components?\//i.test(file) || isSpareCopy(project, file)) return undefined;
  const framework = frameworkOf(project, file);
  return framework && `${framework} or one of its plug-ins may load it by its name`;
}

function aliasDoubt(project: Project, file: string): string | undefined {
  const site = importByUnknownAlias(project, file);
  return site && `"${site.specifier}" in ${site.file} may, by an alias that the config lacks`;
}

export const rule = defineRule({
  id: 'no-orphans',
  description: 'A file that nothing imports and that is no entry point of a package or framework.',
  why: 'Dead code is read, copied and kept up like live code, and a file that was never wired in does not run.',
  deferred: true,
  options: closed({
    entries: option(nameList, [], 'Further layers or globs whose files are loaded from outside.'),
    strict: strictOption,
  }),
  facts: () => [pathWordsFact, likelyMentionsFact],
  *checkFile(context, file) {
    const { project } = context;
    const { entries, strict } = context.options;
    if (isDevelopmentCode(project, file) || selects(project, entries, file)) return;
    if (isImported(project, file)) return;
    if (isGenerated(project, file) || mayBeLoaded(project, file, strict)) return;
    const absent = absentImporter(project, file);
    const doubt =
      absent === undefined
        ? (aliasDoubt(project, file) ?? frameworkDoubt(project, file))
        : `the code in ${absent}, which is not read, may`;
    const breach: Breach = {
      key: 'orphan',
      severity: doubt === undefined ? undefined : 'warning',
      message: `nothing imports ${nameOf(file)}, ${doubt === undefined ? 'and it is no entry point' : `though ${doubt}`}`,
      fallback: 'Find out whether anything loads it. If so, add it to the option `entries`; if not, it is dead.',
      isSeldomMended: () => absent !== undefined,
      *remedies() {
        if (doubt !== undefined) return;
        yield { description: `Delete ${file}, which no other file names.`, edits: [{ kind: 'delete', file }] };
        const [name] = project.exports(file).filter((each) => each.name !== '*');
        const subject = name?.name === 'default' ? name.local : name?.name;
        yield {
          description: `If it was meant to run, import ${subject ?? 'it'} where it is needed, or name it in package.json if it is run or published.`,
        };
      },
      isTolerated: () => KEPT_ON_PURPOSE.test(file) || isRunByHand(project, file),
      isAdded: ({ before }) => !before.has(file) || before.importers(file).length > 0,
    };
    yield* reportable(context, file, [breach]);
  },
  *reach(_, { before, after, paths }) {
    const loadedBy = (project: Project, path: string): string[] =>
      project.has(path)
        ? [
            ...project.imports(path).flatMap(({ target }) => target ?? []),
            ...(project.fact(pathWordsFact, path)?.paths ?? []).flatMap((word) => filesAt(project, { by: path, word })),
          ]
        : [];
    for (const path of paths) {
      const still = new Set(loadedBy(after, path));
      yield* loadedBy(before, path).filter((file) => !still.has(file));
    }
  },
});
