import {
  childPath,
  defineRule,
  folderOf,
  isIndex,
  isRelative,
  nameOf,
  nearest,
  respecify,
  specifierFor,
  withoutScriptExtension,
  type Import,
  type Problem,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';

function pointAt(project: Project, imported: Import, target: string, safe: boolean): Remedy {
  const specifier = specifierFor(project, imported.file, target, imported.specifier);
  const edits = imported.kind === 'planned' ? [] : [respecify(project, imported.file, imported, specifier)];
  return { description: `Import "${specifier}" (${target}).`, safe, edits };
}

/** A near spelling in the same folder, then a file of the same name that lives elsewhere. */
function* likelyTargets(project: Project, expected: string): Iterable<string> {
  const bareName = (path: string): string => nameOf(isIndex(path) ? folderOf(path) : withoutScriptExtension(path));
  const folder = folderOf(expected);
  const siblings =
    project.view.kind(folder) === 'folder' ? project.files(folder).filter((file) => folderOf(file) === folder) : [];
  const spelling = nearest(bareName(expected), siblings.map(bareName));
  yield* siblings.filter((file) => bareName(file) === spelling);
  const sharedDepth = (file: string): number =>
    file.split('/').findIndex((name, at) => name !== expected.split('/')[at]);
  yield* project
    .files()
    .filter((file) => bareName(file) === bareName(expected))
    .sort((a, b) => sharedDepth(b) - sharedDepth(a));
}

function problemOf(project: Project, imported: Import): Problem | undefined {
  const { resolution, specifier, start, end, file } = imported;
  const place = { start, end, key: specifier };
  if (resolution.to === 'file' && resolution.wrongCase) {
    return {
      ...place,
      target: resolution.target,
      message: `"${specifier}" differs in letter case from ${resolution.target}`,
      why: 'It resolves on macOS and Windows, and fails on Linux.',
      remedies: () => [pointAt(project, imported, resolution.target, true)],
    };
  }
  if (resolution.to === 'package' && !resolution.known) {
    const manifest = childPath(project.resolver.manifests.nearest(folderOf(file))?.folder ?? '', 'package.json');
    const declared = project.resolver.manifests
      .above(folderOf(file))
      .flatMap(({ dependencies }) => [...dependencies.keys()]);
    const meant = nearest(resolution.package, declared);
    return {
      ...place,
      severity: 'warning',
      message: `the package "${resolution.package}" is neither declared nor installed`,
      fallback: `Add it to ${manifest}${meant === undefined ? '' : `, unless "${meant}" was meant`}. If it is a bundler alias, declare it in tsconfig "paths" or in "aliases".`,
    };
  }
  if (resolution.to !== 'missing') return undefined;
  const { expected } = resolution;
  const isUnknownAlias = expected === undefined && !isRelative(specifier);
  return {
    ...place,
    message: isUnknownAlias
      ? `"${specifier}" matches no alias and is no package name`
      : `"${specifier}" leads to no file`,
    *remedies() {
      if (expected === undefined) return;
      for (const target of likelyTargets(project, expected))
        if (target !== file) yield pointAt(project, imported, target, false);
    },
    fallback: isUnknownAlias
      ? 'Declare the alias in tsconfig "paths", in package.json "imports", or in the config\'s "aliases".'
      : `Create ${expected ?? 'the file'}, or remove the import.`,
  };
}

export const rule = defineRule({
  id: 'no-unresolved',
  description: 'An import that leads nowhere.',
  why: 'An import that cannot be followed cannot be checked, and will probably fail at run time.',
  onByDefault: true,
  *checkFile({ project }, file) {
    for (const imported of project.imports(file)) {
      const problem = problemOf(project, imported);
      if (problem) yield problem;
    }
  },
});
