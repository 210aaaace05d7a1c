import {
  isDevelopmentCode,
  isGenerated,
  isPackageEntry,
  isRunFromTerminal,
  option,
  selects,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, nameOf, type Fact, type Project } from '../../packages/engine/index.js';
import { isLoadedByConvention } from './conventions.js';
import { filesMentionedBy, mentionedFiles, pathsFact } from './mentions.js';

/** The compiler reads these declarations with no import. */
const ambientFact: Fact<boolean> = {
  id: 'ambient',
  compute: ({ text }) => /^declare (?:global|module)\b/m.test(text),
};

function isEntryPoint(project: Project, file: string): boolean {
  return (
    isLoadedByConvention(project, file) ||
    isPackageEntry(project, file) ||
    isRunFromTerminal(project, file) ||
    project.fact(ambientFact, file) === true ||
    project.memo(mentionedFiles).has(file)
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
  facts: () => [pathsFact],
  *checkFile({ project, options: { entries } }, file) {
    if (isDevelopmentCode(project, file) || selects(project, entries, file)) return;
    if (project.importers(file).some((imported) => imported.file !== file)) return;
    if (isGenerated(project, file) || isEntryPoint(project, file)) return;
    yield {
      key: 'orphan',
      message: `nothing imports ${nameOf(file)}, and it is no entry point`,
      *remedies() {
        yield { description: `Delete ${file} if it is no longer needed.`, edits: [{ kind: 'delete', file }] };
        const [name] = project.exports(file).filter((each) => each.name !== '*');
        const subject = name?.name === 'default' ? name.local : name?.name;
        yield {
          description: `Otherwise import ${subject ?? 'it'} where it is needed, or name it in package.json if it is run or published.`,
        };
      },
    };
  },
  *reach(_, { before, after, paths }) {
    const loadedBy = (project: Project, path: string): string[] =>
      project.has(path)
        ? [...project.imports(path).flatMap(({ target }) => target ?? []), ...filesMentionedBy(project, path)]
        : [];
    for (const path of paths) {
      const still = new Set(loadedBy(after, path));
      yield* loadedBy(before, path).filter((file) => !still.has(file));
    }
  },
});
