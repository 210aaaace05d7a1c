import { inline, plural, printable } from '../../engine/index.js';
import type { MapProposal } from './propose.js';
import { entryOf } from './write.js';

export function isEmptyProposal({ surfaces, missingFeatures }: MapProposal): boolean {
  return Object.keys(surfaces).length + Object.keys(missingFeatures).length === 0;
}

/** `written` is the file that the proposal was added to, if it was. */
export function formatProposal(proposal: MapProposal, written: string | null): string {
  if (isEmptyProposal(proposal)) return "The map holds all that routes, entry points and the tests' imports show.\n";
  const lines = Object.entries(proposal.surfaces).map(([name, surface]) =>
    printable(`${inline(name)}: ${inline(entryOf(surface))}`),
  );
  const missing = Object.entries(proposal.missingFeatures).map(([name, ids]) =>
    printable(`${name}: ${ids.join(', ')}`),
  );
  const counts = `${plural(lines.length, 'new surface')} and ${plural(Object.values(proposal.missingFeatures).flat().length, 'missing feature')}`;
  const parts = [
    ...(lines.length > 0 ? [`New surfaces\n  ${lines.join(',\n  ')}`] : []),
    ...(missing.length > 0 ? [`Features to add to present surfaces\n  ${missing.join('\n  ')}`] : []),
    [
      written === null ? `${counts}. --write adds them to the map.` : printable(`Added ${counts} to ${written}.`),
      'A test is listed where it imports an entry, starts a command or names an address. Add by hand what it reaches in another way, as through SQL or a click.',
    ].join('\n'),
  ];
  return `${parts.join('\n\n')}\n`;
}
