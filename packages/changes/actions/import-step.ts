import {
  childPath,
  folderOf,
  isCode,
  isOutside,
  resolvePlanned,
  takesOnlyTypes,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isScript, specifierFor } from '../../languages/index.js';
import type { ImportAction } from './action.js';
import { outside } from './file-steps.js';
import { targetOf, type Target } from './import-target.js';
import { describePlace, type Place } from './places.js';
import type { PlannedChange, Step } from './planned-change.js';
import { Unreadable } from './unreadable.js';

function importerOf(draft: PlannedChange, { importer: written, importerKind: kind, target }: ImportAction): Place {
  const { places } = draft;
  const layer = places.layerNamed(written, kind);
  if (layer) return places.ofLayer(layer, /[/\\]/.test(target) ? `${places.pathOf(target)}/` : undefined);
  const moved = draft.placeOf(places.pathOf(written));
  const place = places.existing(moved === places.pathOf(written) ? written : moved) ?? places.planned(written, kind);
  if (!place)
    throw new Unreadable(`the importer "${written}" is no file, folder or layer. ${places.layerHint(written)}`);
  if (!isCode(place.path) && !isOutside(place.path))
    throw new Unreadable(`the importer ${place.name} is no source file, so no rule would see its imports.`);
  return place;
}

/** Importing a folder means importing its entry, where it has one or where other domains are meant to use one. */
function entryOf({ resolver, layout }: Project, place: Place, importer: Place): Place {
  if (place.kind === 'file' || !isScript(place.path)) return place;
  const found =
    place.kind === 'folder' && importer.kind === 'file' ? resolver.lookup.find(`${place.name}/`) : undefined;
  if (found !== undefined && found !== importer.path) return { ...place, path: found, doubt: undefined };
  const entries = ['index.ts', 'index.js'].map((name) => childPath(folderOf(place.path), name));
  const entry = layout.isPublic(place.path) ? undefined : entries.find((path) => layout.isPublic(path));
  return entry !== undefined && layout.layerOf(entry) === layout.layerOf(place.path)
    ? { ...place, path: entry }
    : place;
}

function describeTarget(
  project: Project,
  target: Target,
  importer: string,
  clause?: string,
): { text: string; path?: string } {
  if (target.kind !== 'specifier') return { text: describePlace(project, target), path: target.path };
  const planned = resolvePlanned(project.resolvers.forFile(importer), {
    file: importer,
    to: { specifier: target.name },
    clause,
  });
  const resolution = planned.at(-1)?.resolution ?? { to: 'external' };
  if ('target' in resolution) {
    const path = resolution.target;
    return { text: describePlace(project, { kind: 'file', name: path, path }), path };
  }
  if (resolution.to === 'package') return { text: `package ${target.name}` };
  return { text: resolution.to === 'builtin' ? `built-in ${target.name}` : `"${target.name}"` };
}

/** Says aloud what a pass does not cover. */
function caveats(project: Project, importer: Place, target: string | undefined): string[] {
  const { layout, fileSet } = project;
  if (fileSet.excludes(importer.path)) return ['the importer is ignored, so no rule applies'];
  if (layout.isTest(importer.path)) return ['tests may import any layer'];
  const isLayered = layout.layerOf(importer.path) && (target === undefined || layout.layerOf(target));
  return isLayered ? [] : ['no layer rule applies outside the layers'];
}

export function importStep(draft: PlannedChange, action: ImportAction): Step {
  const importer = importerOf(draft, action);
  const file = importer.path;
  const isFilePath = action.targetKind !== 'specifier' && /[/\\]/.test(action.target);
  const path = isFilePath ? draft.places.pathOf(action.target) : undefined;
  const moved = path !== undefined && draft.placeOf(path) !== path ? { target: draft.placeOf(path) } : {};
  const { project } = draft.places;
  if (isOutside(file)) return outside(project, `${file} imports ${action.target}`, file);
  const named = targetOf(draft.places, { ...action, ...moved }, importer);
  const target = named.kind === 'specifier' ? named : entryOf(project, named, importer);
  const { names: clause, lazy, reexport } = action;
  const typeOnly = action.typeOnly || takesOnlyTypes(clause ?? '');
  const shown = describeTarget(project, target, file, clause);
  const from = describePlace(project, importer);
  const manner = `${lazy ? 'lazily ' : ''}${reexport ? 're-exports' : 'imports'}${typeOnly ? ' types from' : ''}`;
  const readAs = `${from} ${manner} ${shown.text}`;
  if (target.kind !== 'specifier' && isOutside(target.path)) return outside(project, readAs, target.path);
  if (draft.isPlan && importer.kind === 'file' && shown.path === file)
    throw new Unreadable(`an import of ${file}, whose importer is not clear`);
  const places = target.kind === 'specifier' ? [importer] : [importer, target];
  const gone = places.find((place) => draft.deletes(place.path));
  if (gone) {
    const fault = { file, message: `${gone.path} is deleted by the same change`, severity: 'error' } as const;
    return { readAs, paths: [], fault: { ...fault, fallback: 'Keep the file, or leave out the import.' } };
  }
  const unwritten = places.filter((place) => place.kind === 'file' && !project.view.kind(place.path));
  if (unwritten.length > 0) draft.apply(unwritten.map((place) => ({ path: place.path })));
  if (importer.kind !== 'file') draft.standIns.add(file);
  if (reexport && importer.kind === 'file' && isScript(file) && !isComponentFile(file)) {
    // What a file passes on is read from its text.
    const specifier = target.kind === 'specifier' ? target.name : specifierFor(project, file, target.path);
    const statement = `export ${action.typeOnly ? 'type ' : ''}${clause ?? '*'} from ${JSON.stringify(specifier)};`;
    draft.apply([{ path: file, text: `${project.text(file) ?? ''}\n${statement}\n` }]);
  } else {
    const to = target.kind === 'specifier' ? { specifier: target.name } : { path: target.path };
    draft.imports.push({ file, to, clause, typeOnly, lazy });
  }
  return {
    readAs,
    paths: [file, ...unwritten.map((place) => place.path)],
    edge: { file, target: shown.path, refusal: `${from} may not import ${shown.text}` },
    notes: [...unwritten.map(({ name }) => `${name} is not written yet`), ...caveats(project, importer, shown.path)],
    doubt: places.find(({ doubt }) => doubt !== undefined)?.doubt,
  };
}
