import { groupBy, type Import, type ResolverContext } from '../../engine/index.js';
import { goHeaderFact } from './header.js';
import { aliasOf, goNamesFact } from './names.js';

/**
 * One file stands for a package, unless the config treats its files differently. Then the import leads to the files
 * that declare the names which the importer uses, one for each way in which they are treated.
 */
export function toUsedFiles({ fact, placeOf }: ResolverContext, imported: Import): Import[] {
  const { file, resolution } = imported;
  if (resolution.to !== 'file' || !resolution.files || new Set(resolution.files.map(placeOf)).size === 1)
    return [imported];
  const name = aliasOf(imported) ?? fact(goHeaderFact, resolution.target)?.package;
  const written = new Set(fact(goNamesFact, file)?.qualified);
  const used = resolution.files.filter((each) =>
    fact(goNamesFact, each)?.declared.some((own) => written.has(`${name}.${own}`)),
  );
  // An import that names nothing, as a blank one does, is there for all that the package runs.
  return [...groupBy(used.length > 0 ? used : resolution.files, placeOf).values()].map(([target = '']) => ({
    ...imported,
    target,
    resolution: { ...resolution, target },
  }));
}
