import { folderOf, isExclusion, matchesName, mayHoldTags, type Project, type Violation } from '../../engine/index.js';
import { quoted } from './comparison.js';
import { offence } from './offence.js';

/** The rules rest on a project's tags, so it may lose none that they name, and gain only those that bans pick it by. */
export function guardTags(before: Project, after: Project, file: string): Violation[] {
  const { tagEntries } = before.layout;
  if (!mayHoldTags(file) || tagEntries.length === 0) return [];
  const folder = folderOf(file);
  const isGone = !after.files(folder).some((path) => after.catalog.languages.of(path));
  const isNew = before.files(folder).every((path) => !before.catalog.languages.of(path));
  if (isNew || isGone) return [];
  const [was = [], is = []] = [before, after].map(({ layout }) => layout.tags?.projectOf(folder)?.tags);
  const named = (entries: readonly string[]) => (tag: string) =>
    entries.some((entry) => matchesName(entry.replace(/^!?tag:/, ''), tag));
  const freeing = tagEntries.filter(
    (entry) => isExclusion(entry) || before.config.layers.some(({ files }) => files.includes(entry)),
  );
  const changes = [
    ['loses', was.filter((tag) => !is.includes(tag)).filter(named(tagEntries))],
    ['gains', is.filter((tag) => !was.includes(tag)).filter(named(freeing))],
  ] as const;
  return changes.flatMap(([verb, tags]) =>
    tags.length > 0
      ? [offence(after, file, `this changes the rules: ${folder || 'the root'} ${verb} the tag ${quoted(tags)}`)]
      : [],
  );
}
