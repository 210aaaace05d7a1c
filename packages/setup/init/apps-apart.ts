import { folderOf, isWithin, shortList, unique, type ConfigInput, type Layer } from '../../engine/index.js';
import { EMPTY_DRAFT, type ConfigDraft, type DraftForbid } from './config-draft.js';
import type { Part } from './infer/parts.js';
import { below, compact } from './patterns.js';
import { layoutOf, type Survey } from './survey.js';

/** Forbids each app the others, wherever the order of the layers does not already. */
export function draftAppsApart({ project }: Survey, parts: readonly Part[], settings: ConfigInput): ConfigDraft {
  const apps = parts.filter(({ isApp }) => isApp);
  const layout = layoutOf(project, settings);
  const layersOf = new Map(apps.map((app) => [app, unique(app.files.flatMap((file) => layout.layerOf(file) ?? []))]));
  const anyLayer = (app: Part, test: (layer: Layer) => boolean): boolean => layersOf.get(app)?.some(test) ?? false;
  const couldImport = (from: Part, to: Part): boolean =>
    from !== to && anyLayer(from, (own) => anyLayer(to, (other) => layout.mayImport(own, other, false)));
  const forbid = apps.flatMap((app): DraftForbid[] => {
    const from = foldersOf(app, parts);
    const others = apps.filter((other) => couldImport(app, other)).flatMap((other) => foldersOf(other, parts));
    const to = others
      .filter((other) => !from.some((own) => isWithin(own, other) || isWithin(other, own)))
      .filter((other, _, all) => !all.some((outer) => isWithin(outer, folderOf(other))));
    if (to.length === 0 || from.length === 0) return [];
    return [{ from: [...everythingIn(from), '!tests'], to: targets(app, to, parts), why: 'Apps stay apart.' }];
  });
  if (forbid.length === 0) return EMPTY_DRAFT;
  const names = shortList(
    apps.map(({ folder }) => folder || 'the root package'),
    6,
  );
  return {
    settings: { forbid },
    comments: { forbid: 'No app imports another. Code for several belongs in a package of its own.' },
    notes: [`Kept apart, since none rests on another: ${names}.`],
  };
}

/** For the root package: its top folders, as far as no other part lies in them. */
function foldersOf({ folder, files }: Part, parts: readonly Part[]): string[] {
  if (folder !== '') return [folder];
  const tops = unique(files.flatMap((file) => /^[^/]+(?=\/)/.exec(file)?.[0] ?? []));
  return tops.filter((top) => !parts.some((part) => isWithin(top, part.folder)));
}

function everythingIn(folders: readonly string[]): string[] {
  return compact(folders.map((folder) => below(folder, '**')));
}

/** "All of apps/ but itself" is shorter than a list, and holds for the next app too. */
function targets(app: Part, others: readonly string[], parts: readonly Part[]): string[] {
  const home = folderOf(app.folder);
  const isListed = (file: string): boolean => [app.folder, ...others].some((folder) => isWithin(folder, file));
  const isAllOfHome =
    others.length > 1 &&
    others.every((other) => home !== '' && folderOf(other) === home) &&
    parts.every(({ files }) => files.every((file) => !isWithin(home, file) || isListed(file)));
  return isAllOfHome ? [below(home, '*/**'), `!${below(app.folder, '**')}`] : everythingIn(others);
}
