import {
  changesOfEdits,
  childPath,
  extensionOf,
  folderOf,
  GlobSet,
  isCode,
  isOutside,
  isWithin,
  nameOf,
  nearest,
  plural,
  shortList,
  unique,
  type Project,
} from '../../engine/index.js';
import { isScript, moveEdits } from '../../languages/index.js';
import type { DeleteAction, MoveAction, OperandKind, WriteAction } from './action.js';
import type { Places } from './places.js';
import type { ImportUpdate, PlannedChange, Step } from './planned-change.js';
import { standInForFolder } from './stand-ins.js';
import { Unreadable } from './unreadable.js';

function refused(readAs: string, file: string, message: string, fallback: string): Step {
  return { readAs, paths: [], fault: { file, message, fallback, severity: 'error' } };
}

export function outside({ root }: Project, readAs: string, path: string): Step {
  return { ...refused(readAs, path, `${path} is outside the project`, `Give a path inside ${root}.`), isOutside: true };
}

/** `isHarmless`: a plan may have been carried out in part, and an edit may create its file. */
function missing(project: Project, readAs: string, path: string, isHarmless: boolean): Step {
  const meant = project.files().find((file) => nameOf(file) === nameOf(path)) ?? nearest(path, project.files());
  const advice = meant === undefined ? 'Give the path from the project root.' : `Did you mean ${meant}?`;
  const severity = isHarmless ? 'warning' : 'error';
  return { readAs, paths: [], fault: { file: path, message: `${path} does not exist`, fallback: advice, severity } };
}

/** Why no file can be put at a path. */
function obstacle(project: Project, readAs: string, path: string): Step | undefined {
  if (isOutside(path)) return outside(project, readAs, path);
  if (project.view.kind(path) === 'folder')
    return refused(readAs, path, `${path || '.'} is a folder`, 'Name a file in it.');
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) {
    if (project.view.kind(folder) === 'file')
      return refused(readAs, path, `${folder} is a file, not a folder`, 'Choose another folder.');
  }
  return undefined;
}

/** Where a path lies: "layer types (L0)", "domain users", "naming follows kebab-case". */
function placement({ layout, fileSet, config }: Project, path: string): string[] {
  if (fileSet.excludes(path)) return ['ignored, so its text is not checked'];
  const layer = layout.layerOf(path);
  const domain = layout.domainOf(path);
  const isNamed = layer?.naming && isCode(path) && config.rules.has('file-naming');
  return [
    layer ? `layer ${layer.name} (L${layer.level})` : layout.isTest(path) ? 'a test' : 'in no layer',
    ...(domain ? [`domain ${domain.name}`] : []),
    ...(isNamed ? [`naming follows ${layer.naming?.join(' or ')}`] : []),
  ];
}

function folderStep(draft: PlannedChange, type: WriteAction['type'], folder: string): Step {
  const { project } = draft.places;
  const readAs = `${type} folder ${folder || '.'}`;
  const marker = childPath(folder, '*');
  const blocked = obstacle(project, readAs, marker);
  if (blocked) return blocked;
  const paths = [marker, ...(type === 'modify' ? project.files(folder) : [])];
  draft.apply(paths.map((path) => ({ path })));
  return { readAs, paths, folder, notes: placement(project, standInForFolder(project, folder)) };
}

export function writeStep(draft: PlannedChange, { type, path: written, kind, in: place, content }: WriteAction): Step {
  const { places } = draft;
  const { project } = places;
  const inFolder = place === undefined ? written : childPath(places.folderNamed(place, undefined), written);
  const path = places.pathOf(inFolder);
  const present = project.view.kind(path);
  if (!present && /[*?]/.test(written)) throw new Unreadable(`${written} is a pattern. Name each file.`);
  if (kind === 'layer' || (!present && kind === undefined && !/[/\\.]|file$|^[A-Z]+$/.test(inFolder)))
    throw new Unreadable(`"${written}" is not a path.`);
  const isFolderLike =
    /[/\\]$/.test(written) || present === 'folder' || (!present && !/\.|file$|^[A-Z]+$/.test(nameOf(path)));
  const isFolder = kind === 'folder' || (kind !== 'file' && content === undefined && isFolderLike);
  if (isFolder) return folderStep(draft, type, path);
  const readAs = `${present ? 'modify' : 'create'} ${path}`;
  const blocked = obstacle(project, readAs, path);
  if (blocked) return blocked;
  draft.apply([{ path, text: content }]);
  if (present && content === undefined) draft.openEdits.add(path);
  const notes = [...placement(project, path), ...(present && type === 'create' ? ['it exists already'] : [])];
  const { fault } = !present && type === 'modify' ? missing(project, readAs, path, true) : { fault: undefined };
  return { readAs, paths: [path], notes, ...(fault ? { fault } : {}) };
}

/** The files that a path, pattern or layer name stands for. */
function filesOf(places: Places, written: string, kind: OperandKind | undefined): { path: string; files: string[] } {
  const { project } = places;
  const path = places.pathOf(written);
  const present = project.view.kind(path);
  if (present && kind !== 'layer') return { path, files: present === 'file' ? [path] : filesBelow(project, path) };
  const layer = places.layerNamed(written, kind);
  if (layer)
    return {
      path: `layer ${layer.name}`,
      files: project.files().filter((file) => project.layout.layerOf(file) === layer),
    };
  if (!/[/\\.]/.test(written)) throw new Unreadable(`"${written}" is no file, folder or layer.`);
  const pattern = path.includes('*') ? new GlobSet([path]) : undefined;
  return { path, files: pattern ? project.files().filter((file) => pattern.matches(file)) : [] };
}

/** Ignored files count too: the baseline is one, and a protected file may be. */
function filesBelow({ view }: Project, folder: string): string[] {
  const files: string[] = [];
  const pending = isOutside(folder) ? [] : [folder];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (const [name, kind] of view.list(next) ?? []) {
      if (name !== 'node_modules' && name !== '.git') (kind === 'folder' ? pending : files).push(childPath(next, name));
    }
  }
  return files.sort();
}

export function deleteStep(draft: PlannedChange, { path: written, kind }: DeleteAction): Step {
  const { project } = draft.places;
  const { path, files } = filesOf(draft.places, written, kind);
  const readAs = `delete ${path || '.'}${files.length > 0 && files[0] !== path ? ` (${plural(files.length, 'file')})` : ''}`;
  if (isOutside(path)) return outside(project, readAs, path);
  if (files.length === 0 && !project.view.kind(path)) return missing(project, readAs, path, draft.isPlan);
  draft.apply(files.map((file) => ({ path: file, text: null })));
  return { readAs, paths: files, notes: unreadImporters(project, files) };
}

function unreadImporters({ catalog }: Project, files: readonly string[]): string[] {
  return files.some((file) => isCode(file) && !catalog.languages.of(file))
    ? ['imports in its language are not read']
    : [];
}

function destinationOf(places: Places, { type, to, toKind }: MoveAction, source: string): string {
  const { view } = places.project;
  const isFile = view.kind(source) === 'file';
  const isBare = !/[/\\]/.test(to) && !/^\.\.?$/.test(to);
  if (isBare && type === 'rename')
    return childPath(folderOf(source), to + (isFile && !to.includes('.') ? extensionOf(source) : ''));
  if (isBare && isFile && extensionOf(to) !== '' && folderOf(source) !== '')
    throw new Unreadable(`${to} could be in the root or in ${folderOf(source)}. Write "./${to}", or use "rename".`);
  const layer = places.layerNamed(to, toKind === 'folder' && isBare && !view.kind(to) ? undefined : toKind);
  const path = layer ? places.folderNamed(to, 'layer', source) : places.pathOf(to);
  if (layer && path.includes('*'))
    throw new Unreadable(`the layer ${layer.name} has several folders (${path}). Name one.`);
  const takesName =
    layer !== undefined || view.kind(path) === 'folder' || (isFile && (toKind === 'folder' || /[/\\]$/.test(to)));
  if (takesName) return childPath(path, nameOf(source));
  if (!isFile || extensionOf(path) !== '' || extensionOf(source) === '') return path;
  return type === 'rename' ? path + extensionOf(source) : childPath(path, nameOf(source));
}

/** Only the imports of scripts are rewritten. Those of other languages are judged by where they would lead. */
function followModules(draft: PlannedChange, before: Project, moves: ReadonlyMap<string, string>): string[] {
  const placeOf = (path: string): string => moves.get(path) ?? path;
  const after = draft.places.project;
  const broken = [...moves.keys()]
    .filter((path) => isCode(path) && !isScript(path))
    .flatMap((path) => [...before.imports(path), ...before.importers(path)])
    .filter(({ file, start }) => !after.imports(placeOf(file)).some((now) => now.start === start && now.target));
  for (const { file, target, start, typeOnly, lazy } of broken) {
    if (target === undefined) continue;
    draft.imports.push({ file: placeOf(file), to: { path: placeOf(target) }, typeOnly, lazy });
    draft.respelled.add(`${placeOf(file)}:${start}`);
  }
  return unique(broken.flatMap(({ file, target }) => (target === undefined ? [] : placeOf(file))));
}

export function moveStep(draft: PlannedChange, action: MoveAction): Step {
  const { places } = draft;
  const { project } = places;
  const source = places.pathOf(action.path);
  if (source.includes('*')) throw new Unreadable(`${action.path} is a pattern. Name each file, or their folder.`);
  const { path: named, files } = filesOf(places, action.path, undefined);
  if (named !== source) throw new Unreadable(`a layer cannot be moved. Name a file or folder.`);
  const destination = destinationOf(places, action, source);
  const readAs = `move ${source} to ${destination}`;
  if (isOutside(source)) return outside(project, readAs, source);
  if (files.length === 0) return missing(project, readAs, source, draft.isPlan);
  if (isWithin(source, destination))
    return refused(readAs, source, `${source || '.'} cannot be moved into itself`, 'Choose another destination.');
  const moves = new Map(files.map((file) => [file, destination + file.slice(source.length)]));
  for (const to of moves.values()) {
    const blocked = obstacle(project, readAs, to);
    if (blocked) return blocked;
    if (project.view.kind(to))
      return refused(readAs, to, `${to} exists already`, 'Choose another name, or delete it first.');
  }
  const edits = moveEdits(project, moves);
  const updates = edits.flatMap((edit): ImportUpdate[] => {
    if (edit.kind !== 'replace') return [];
    const { file, start, end, text } = edit;
    const from = project.text(file)?.slice(start + 1, end - 1) ?? '';
    return [
      { file: moves.get(file) ?? file, line: project.lines(file).positionAt(start).line, from, to: text.slice(1, -1) },
    ];
  });
  const changes = changesOfEdits(project, edits);
  draft.apply(changes);
  const respelled = followModules(draft, project, moves);
  const place = files[0] === source ? placement(project, destination) : [plural(files.length, 'file')];
  return {
    readAs,
    paths: changes.map(({ path }) => path),
    updates,
    notes: [
      ...place,
      ...unreadImporters(project, files),
      ...(respelled.length > 0 ? [`update the imports in ${shortList(respelled)}`] : []),
    ],
  };
}
