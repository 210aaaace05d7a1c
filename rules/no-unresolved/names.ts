import {
  folderOf,
  listIfPossible,
  nameOf,
  nearest,
  stemOf,
  type Import,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';

/** A name that is spelled nearly like the missing one, in the folder where that was expected. */
function nearSpelling(
  { view, catalog }: Project,
  { file, specifier, separator }: Import,
  place: string,
): string | undefined {
  const name = stemOf(place);
  const entries = [...(listIfPossible(view, folderOf(place)) ?? [])];
  const language = catalog.languages.of(file);
  const isCandidate = ([entry, kind]: (typeof entries)[number]): boolean =>
    kind === 'folder'
      ? language?.terms?.unit !== 'class'
      : !language?.packageOf && catalog.languages.of(entry) === language;
  const meant = nearest(
    name,
    entries
      .filter(isCandidate)
      .map(([entry]) => stemOf(entry))
      .filter((stem) => stem !== name)
      .sort(),
  );
  const isLast = separator !== undefined && specifier.endsWith(separator + name);
  return meant !== undefined && isLast ? specifier.slice(0, -name.length) + meant : undefined;
}

/** What is wrong with an import in a language that names modules, packages or classes, if anything. */
export function unresolvedName(project: Project, imported: Import): ViolationInput | undefined {
  const { file, specifier, resolution, start, end, separator } = imported;
  const language = project.catalog.languages.of(file);
  const place = { start, end, key: specifier };
  if (resolution.to === 'package' && !resolution.known) {
    const message = `"${specifier}" is in no module that is declared`;
    return { ...place, severity: 'warning', message, fallback: language?.terms?.declare?.(imported) };
  }
  if (resolution.to !== 'missing' || resolution.expected === undefined) return undefined;
  const expected = language?.packageOf?.(resolution.expected) ?? resolution.expected;
  const unit = separator === undefined ? 'file' : language?.terms?.unit;
  const meant = nearSpelling(project, imported, expected);
  const create = `${language?.packageOf ? 'create the package in' : 'create'} ${expected || nameOf(project.root)}`;
  return {
    ...place,
    message: `"${specifier}" leads to no ${unit}`,
    fallback: `${meant === undefined ? 'Correct the name' : `Did you mean "${meant}"? If not, correct the name`}, or ${create}.`,
  };
}
