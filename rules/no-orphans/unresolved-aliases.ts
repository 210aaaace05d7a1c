import {
  ask,
  defineQuestion,
  filesToAsk,
  folderOf,
  groupBy,
  nameOf,
  unique,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import {
  isIndex,
  isScript,
  moduleMentions,
  packageNameOf,
  withoutScriptExtension,
} from '../../packages/languages/index.js';

type Site = Pick<Import, 'file' | 'specifier'>;

/** A file's imports that name neither a file nor a dependency, and its mocks that name no dependency. */
const unknownNamesQuestion = defineQuestion({
  id: '/unknown-names',
  answer(project, file): (Site & { isMock?: true })[] {
    const mayBeAlias = (specifier: string): boolean =>
      /^(?!node:)[^.].*\//.test(specifier) &&
      !project.resolver.manifests.declaring(folderOf(file), packageNameOf(specifier) ?? '');
    const imported = project.imports(file).flatMap(({ specifier, target }) => (target === undefined ? specifier : []));
    const mocked = unique(moduleMentions(project, file).map(({ specifier }) => specifier));
    return [
      ...imported.filter(mayBeAlias).map((specifier) => ({ file, specifier })),
      ...mocked.filter(mayBeAlias).map((specifier) => ({ file, specifier, isMock: true as const })),
    ];
  },
});

/** By their last name. */
function unresolvedByName(project: Project): Map<string, Site[]> {
  // Where a mock leads rests on other files, which a question's answer may not.
  const sites = filesToAsk(project, unknownNamesQuestion)
    .filter(isScript)
    .flatMap((file) => ask(project, unknownNamesQuestion, file))
    .filter(({ file, specifier, isMock }) => !isMock || !('target' in project.resolver.resolve(file, specifier)));
  return groupBy(sites, ({ specifier }) => nameOf(withoutScriptExtension(specifier)));
}

/** An import that would lead to the file if its first name were an alias, as a bundler's config can make it. */
export function importByUnknownAlias(project: Project, file: string): Site | undefined {
  const paths = [withoutScriptExtension(file), ...(isIndex(file) ? [folderOf(file)] : [])];
  return paths.flatMap((path) =>
    (project.memo(unresolvedByName).get(nameOf(path)) ?? []).filter(({ specifier }) =>
      `/${path}`.endsWith(withoutScriptExtension(specifier).replace(/^[^/]*/, '')),
    ),
  )[0];
}
