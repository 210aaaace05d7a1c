import {
  filesAt,
  isDevelopmentCode,
  isGenerated,
  isLoadedByConvention,
  isPackageEntry,
  isRunFromTerminal,
  isShipped,
  isTemplate,
  option,
  pathWordsFact,
  patternsCovering,
  referencesTo,
  selects,
  withIgnoredFiles,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, nameOf, type Fact, type Project } from '../../packages/engine/index.js';
import { mentionsOf } from '../../packages/languages/index.js';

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
    isPackageEntry(project, file) ||
    isRunFromTerminal(project, file) ||
    isShipped(project, file) ||
    isTemplate(file) ||
    RUN_AS_TEST.test(file) ||
    project.fact(ambientFact, file) === true
  );
}

/** Whether any other file names it or covers it by a pattern, also one that the config ignores. */
function isNamed(project: Project, file: string): boolean {
  const whole = withIgnoredFiles(project);
  return (
    [...whole.importers(file), ...mentionsOf(whole, file)].some((each) => each.file !== file) ||
    referencesTo(project, file).length > 0 ||
    patternsCovering(project, file).length > 0
  );
}

export const rule = defineRule({
  id: 'no-orphans',
  description: 'A file that nothing imports and that is no entry point of a package or framework.',
  why: 'Dead code is read, copied and kept up like live code, and a file that was never wired in does not run.',
  deferred: true,
  options: closed({
    entries: option(nameList, [], 'Further layers or globs whose files are loaded from outside.'),
  }),
  facts: () => [pathWordsFact],
  *checkFile({ project, options: { entries } }, file) {
    if (isDevelopmentCode(project, file) || selects(project, entries, file)) return;
    if (project.importers(file).some((imported) => imported.file !== file)) return;
    if (isGenerated(project, file) || isEntryPoint(project, file) || isNamed(project, file)) return;
    yield {
      key: 'orphan',
      message: `nothing imports ${nameOf(file)}, and it is no entry point`,
      *remedies() {
        yield { description: `Delete ${file}, which no other file names.`, edits: [{ kind: 'delete', file }] };
        const [name] = project.exports(file).filter((each) => each.name !== '*');
        const subject = name?.name === 'default' ? name.local : name?.name;
        yield {
          description: `If it was meant to run, import ${subject ?? 'it'} where it is needed, or name it in package.json if it is run or published.`,
        };
      },
    };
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
