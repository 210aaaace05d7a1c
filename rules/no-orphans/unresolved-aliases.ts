import {
  ask,
  defineQuestion,
  folderOf,
  groupBy,
  nameOf,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import { isIndex, moduleMentions, packageNameOf, withoutScriptExtension } from '../../packages/languages/index.js';

type Site = Pick<Import, 'file' | 'specifier'>;

/** A file's imports and mocks that name neither a file nor a dependency. */
const unknownNamesQuestion = defineQuestion({
  id: '/unknown-names',
  answer(project, file): Site[] {
    const mayBeAlias = ({ specifier, target }: Import): boolean =>
      target === undefined &&
      /^(?!node:)[^.].*\//.test(specifier) &&
      !project.resolver.manifests.declaring(folderOf(file), packageNameOf(specifier) ?? '');
    const sites = [...project.imports(file), ...moduleMentions(project, file)];
    return sites.filter(mayBeAlias).map(({ specifier }) => ({ file, specifier }));
  },
});

/** By their last name. */
function unresolvedByName(project: Project): Map<string, Site[]> {
  const sites = project.scripts().flatMap((file) => ask(project, unknownNamesQuestion, file));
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
