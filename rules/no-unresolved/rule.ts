import { contains, packageOf, sharedDepth, submodulesIn } from '../../packages/analysis/index.js';
import {
  childPath,
  defineRule,
  entryNames,
  extensionOf,
  folderOf,
  importedNames,
  isRelative,
  isWithin,
  nameOf,
  nearest,
  originOf,
  shortList,
  unique,
  type Import,
  type ImportedName,
  type Project,
  type Remedy,
  type ViolationInput,
} from '../../packages/engine/index.js';
import {
  isIndex,
  isScript,
  libraryOf,
  respecify,
  specifierFor,
  withoutScriptExtension,
} from '../../packages/languages/index.js';
import { isDeclaredModule, modulesDeclaredIn } from './declared-modules.js';
import { unresolvedName } from './names.js';

function pointAt(project: Project, imported: Import, target: string, safe: boolean): Remedy {
  const specifier = specifierFor(project, imported.file, target, imported.specifier);
  const description = `Import "${specifier}" (${target}).`;
  const { file, kind, clause, typeOnly } = imported;
  return kind === 'planned'
    ? { description, trial: { imports: [{ file, to: { path: target }, clause, typeOnly }] } }
    : { description, safe, edits: [respecify(project, file, imported, specifier)] };
}

function bareName(path: string): string {
  return nameOf(isIndex(path) ? folderOf(path) : withoutScriptExtension(path));
}

/** A file that lacks one of the names would only trade this error for a compiler's. */
function exportsAll(project: Project, imported: Import, target: string): boolean {
  const isKnown = isScript(target) && project.exports(target).length > 0;
  return importedNames(imported).every(
    (name) =>
      !isKnown ||
      name.imported === '*' ||
      originOf(project, target, name.imported) !== undefined ||
      project.exports(target).some((each) => each.name === name.imported || each.name === '*'),
  );
}

/** A near spelling in the same folder, then a file of the same name that lives elsewhere. */
function* likelyTargets(project: Project, expected: string): Iterable<string> {
  const folder = folderOf(expected);
  const siblings = entryNames(project.view, folder)
    .map((name) => childPath(folder, name))
    .filter((file) => project.has(file))
    .sort();
  const spelling = nearest(bareName(expected), siblings.map(bareName));
  yield* siblings.filter((file) => bareName(file) === spelling);
  const name = bareName(expected);
  const namesakes = project.files().filter((file) => file.includes(name) && bareName(file) === name);
  yield* namesakes.sort((a, b) => sharedDepth(b, expected) - sharedDepth(a, expected)).slice(0, 8);
}

/** The one file of its library that has the very names that are imported is a mend. Any other likeness is for the author to judge. */
function* guesses(project: Project, imported: Import, expected: string): Iterable<Remedy> {
  const { file } = imported;
  const wantsScript = isScript(expected) || !/\.(?:s?css|less|json|svg|png|jpe?g|html?|md)$/.test(expected);
  const targets = unique([...likelyTargets(project, expected)]).filter(
    (target) =>
      target !== file &&
      (wantsScript ? isScript(target) : extensionOf(target) === extensionOf(expected)) &&
      libraryOf(project, target) === libraryOf(project, expected) &&
      exportsAll(project, imported, target),
  );
  const [only, other] = targets;
  if (only === undefined) return;
  const names = importedNames(imported).filter((name) => name.imported !== '*');
  const isDeclared = ({ imported: name, local }: ImportedName): boolean => {
    const origin = originOf(project, only, name);
    return origin !== undefined && (name !== 'default' || origin.declaration?.local === local);
  };
  if (other === undefined && names.length > 0 && names.every(isDeclared))
    return yield pointAt(project, imported, only, false);
  const specifiers = targets.map(
    (target) => `"${specifierFor(project, file, target, imported.specifier)}" (${target})`,
  );
  yield {
    description: `Import ${shortList(specifiers)}, if ${other ? 'one of them' : 'that'} was meant. Otherwise create or generate ${expected}.`,
  };
}

/** The git submodule that a path lies in. The repository's root may be above the project's. */
function submoduleOf({ root, view }: Project, path: string): string | undefined {
  const names = root.replaceAll('\\', '/').split('/');
  for (let depth = 0; depth < Math.min(names.length, 5); depth++) {
    const up = '../'.repeat(depth);
    const inner = [...(depth > 0 ? names.slice(-depth) : []), path].join('/');
    const listed = view.kind(`${up}.gitmodules`) === 'file' ? view.read(`${up}.gitmodules`) : undefined;
    if (listed !== undefined) return submodulesIn(listed).find((folder) => isWithin(folder, inner));
  }
  return undefined;
}

function isGuarded(project: Project, imported: Import): boolean {
  const isCall = imported.kind !== 'import' && imported.kind !== 'export' && imported.kind !== 'planned';
  const attempts = isCall ? (project.syntax(imported.file)?.nodes('TryStatement') ?? []) : [];
  return attempts.some(({ block, handler }) => handler && contains(block, imported));
}

/** For a file that is missing on purpose, so that neither another file nor a new one is meant. */
function adviceOnOptional(project: Project, imported: Import, expected: string): string | undefined {
  const submodule = submoduleOf(project, expected);
  if (submodule !== undefined)
    return `It belongs to the git submodule ${submodule}: run \`git submodule update --init\`. Leave the import as it is.`;
  return isGuarded(project, imported)
    ? `The code catches this import's failure, so ${expected} may be optional. Leave the import, and fetch or build what supplies the file. Correct the path only if it is misspelled.`
    : undefined;
}

function violationOf(project: Project, imported: Import): ViolationInput | undefined {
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
    const manifest = childPath(packageOf(project, file), 'package.json');
    const declared = project.resolver.manifests
      .above(folderOf(file))
      .flatMap(({ dependencies }) => [...dependencies.keys()]);
    // Short names are all a typo apart.
    const meant = resolution.package.length > 4 ? nearest(resolution.package, declared) : undefined;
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
    // The path that it means stays the same when the importer moves and the specifier is rewritten.
    key: isRelative(specifier) ? (expected ?? specifier) : specifier,
    message: isUnknownAlias
      ? `"${specifier}" matches no alias and is no package name`
      : `"${specifier}" leads to no file`,
    remedies: () => {
      if (expected === undefined) return [];
      const description = adviceOnOptional(project, imported, expected);
      return description === undefined ? guesses(project, imported, expected) : [{ description }];
    },
    fallback: isUnknownAlias
      ? 'Declare the alias in tsconfig "paths", in package.json "imports", or in the config\'s "aliases".'
      : `Correct the path, or create ${expected ?? 'the file'}. If a build supplies it, run that first.`,
  };
}

export const rule = defineRule({
  id: 'no-unresolved',
  description: 'An import that leads nowhere.',
  why: 'An import that cannot be followed cannot be checked, and will probably fail at run time.',
  onByDefault: true,
  files: 'code',
  *checkFile({ project }, file) {
    for (const imported of project.imports(file)) {
      const violation = isScript(file) ? violationOf(project, imported) : unresolvedName(project, imported);
      if (violation && !isDeclaredModule(project, imported)) yield violation;
    }
  },
  reach(_context, { before, after, paths }) {
    const losesOne = (file: string): boolean =>
      modulesDeclaredIn(before, file).some((name) => !modulesDeclaredIn(after, file).includes(name));
    return [...paths].some(losesOne) ? after.scripts() : [];
  },
});
