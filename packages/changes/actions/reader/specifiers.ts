import { folderOf, isCode, unique } from '../../../engine/index.js';
import { declaresName } from './declarations.js';
import { firstOf } from './phrases.js';
import type { Term } from './terms.js';
import type { Thing, Things } from './things.js';
import { isUse, isWord } from './vocabulary.js';

const SPECIFIER = /^(?:(?:\.\.?\/)+|[@~#$]\/?)/;

/** Settles the paths that only the rest of their line can tell: specifiers, and names that several files have. */
export function withPathsSettled(terms: readonly Term[], things: Things, owners: readonly Thing[]): Term[] {
  const named = (kind: Thing['is']): Thing[] => terms.flatMap(({ thing }) => (thing?.is === kind ? [thing] : []));
  const isSpecifier = (thing: Thing): boolean => SPECIFIER.test(thing.text) && things.existing(thing) === undefined;
  const files = (): string[] =>
    [...owners, ...named('path').filter((each) => !isSpecifier(each))].map((each) =>
      things.places.pathOf(things.completed(each).text),
    );
  const meaningsOf = (thing: Thing, at: number): string[] => {
    const before = terms[at - 1];
    const resolved = (isSpecifier(thing) ? files() : []).flatMap((importer) => {
      const resolution = things.project.resolver.resolve(importer, thing.text);
      return resolution.to === 'file' ? resolution.target : [];
    });
    if (resolved.length > 0) return resolved;
    // What is taken from a file that is not there is taken from the one whose path ends so.
    const isSource = isUse(before?.role) || /^(?:from|holder|with)$/.test(before?.role ?? '') || before?.key === '(';
    const tail = thing.text.replace(SPECIFIER, '').replace(/\.js$/, '');
    if (isSource && tail.includes('/') && !things.exists(thing) && !things.planned.has(thing.text))
      return things.preferred(things.filesEndingIn(tail).filter(isCode));
    const { namesakes = [] } = things.completed(thing);
    // "That folder's index.ts"
    if (isWord('whole', before?.key) || before?.key === 'its')
      return namesakes.filter((file) => files().some((other) => folderOf(other) === folderOf(file)));
    // "The server's index.ts" and "index.ts in the server"
    const words = [before, terms[at + 1]?.role === 'in' ? terms[at + 3] : undefined].map((term) => `/${term?.key}/`);
    return firstOf(
      () => namesakes.filter((file) => words.some((word) => `/${file}`.includes(word))),
      () => namesakes.filter((file) => named('name').some(({ text }) => declaresName(things.project, file, text))),
    );
  };
  return terms.map((term, at) => {
    const { thing } = term;
    const [text, other] = thing?.is === 'path' ? unique(meaningsOf(thing, at)) : [];
    return !thing || text === undefined || other !== undefined ? term : { ...term, thing: { ...thing, text } };
  });
}
