import { unique } from '../../../engine/index.js';
import type { Term } from './terms.js';
import type { Thing, Things } from './things.js';

const SPECIFIER = /^(?:\.\.?\/|[@~#$])/;

/** A relative path or an alias that the root does not know is read as the files of the line would import it. */
export function withSpecifiersResolved(terms: readonly Term[], things: Things, owners: readonly Thing[]): Term[] {
  const paths = terms.flatMap(({ thing }) => (thing?.is === 'path' ? [thing] : []));
  const isSpecifier = (thing: Thing): boolean => SPECIFIER.test(thing.text) && things.existing(thing) === undefined;
  if (!paths.some(isSpecifier)) return [...terms];
  const importers = [...owners, ...paths.filter((each) => !isSpecifier(each))].map((each) =>
    things.places.pathOf(things.completed(each).text),
  );
  return terms.map((term) => {
    const { thing } = term;
    if (thing?.is !== 'path' || !isSpecifier(thing)) return term;
    const resolutions = importers.map((importer) => things.project.resolver.resolve(importer, thing.text));
    const [text, other] = unique(resolutions.flatMap((each) => (each.to === 'file' ? [each.target] : [])));
    return text === undefined || other !== undefined ? term : { ...term, thing: { ...thing, text } };
  });
}
