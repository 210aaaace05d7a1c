import { folderOf, groupBy, nameOf, type Import, type Project } from '../../packages/engine/index.js';
import { isIndex, moduleMentions, packageNameOf, withoutScriptExtension } from '../../packages/languages/index.js';

/** The imports and mocks that name neither a file nor a dependency, by their last name. */
function unresolvedByName(project: Project): Map<string, Import[]> {
  const mayBeAlias = ({ file, specifier, target }: Import): boolean =>
    target === undefined &&
    /^(?!node:)[^.].*\//.test(specifier) &&
    !project.resolver.manifests.declaring(folderOf(file), packageNameOf(specifier) ?? '');
  const sites = project
    .scripts()
    .flatMap((file) => [...project.imports(file), ...moduleMentions(project, file)].filter(mayBeAlias));
  return groupBy(sites, ({ specifier }) => nameOf(withoutScriptExtension(specifier)));
}

/** An import that would lead to the file if its first name were an alias, as a bundler's config can make it. */
export function importByUnknownAlias(project: Project, file: string): Import | undefined {
  const paths = [withoutScriptExtension(file), ...(isIndex(file) ? [folderOf(file)] : [])];
  return paths.flatMap((path) =>
    (project.memo(unresolvedByName).get(nameOf(path)) ?? []).filter(({ specifier }) =>
      `/${path}`.endsWith(withoutScriptExtension(specifier).replace(/^[^/]*/, '')),
    ),
  )[0];
}
