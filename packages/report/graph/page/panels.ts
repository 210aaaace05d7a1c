import { groupBy } from '../../../engine/index.js';
import type { PageCause } from '../page-data.js';
import { html, type Child } from './dom.js';
import { countSources, findingsOn, type FileNode, type Model } from './model.js';
import { badges, fileRow, findingSection, heading, importRow, pathText, row, section } from './panel-parts.js';
import { byWeight, type Box, type Edge, type Picture } from './picture.js';
import { addressOf, folderAddress, type Place } from './place.js';
import { counted, figure } from './words.js';

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function edgeRow({ from, to, imports, findings }: Edge, label: string): Child {
  return row(addressOf({ box: from.id, to: to.id }), label, [badges(findings), figure(imports.length)]);
}

function overview(model: Model, { edges }: Picture): Child {
  const byCause = groupBy(model.findings, ({ cause }) => cause);
  const causeRow = (cause: PageCause): Child =>
    row(
      addressOf({ cause: String(model.causes.indexOf(cause)) }),
      [cause.title, html('small', {}, cause.rule)],
      badges(byCause.get(cause) ?? []),
    );
  return [
    heading('Overview', model.findings.length > 0 ? 'What the check found' : 'The check found nothing'),
    model.assumed !== null &&
      html('p', { class: 'note' }, `No config was found, so the ${model.assumed} preset is assumed.`),
    html('p', { class: 'note' }, 'Select a box or an edge to see its imports and their remedies.'),
    section('Findings by cause', model.causes, causeRow),
    section('Edges in this picture', edges.toSorted(byWeight), (edge) =>
      edgeRow(edge, `${edge.from.label} → ${edge.to.label}`),
    ),
  ];
}

function edgePanel(model: Model, { from, to, imports, findings }: Edge): Child {
  const clean = imports.filter((each) => each.findings.length === 0);
  return [
    heading('Edge', `${from.label} → ${to.label}`, counted(imports.length, 'import'), badges(findings)),
    findingSection(model, 'Findings', findings),
    section(findings.length > 0 ? 'Other imports' : 'Imports', clean, (each) => importRow(each, 'both')),
  ];
}

function layerRules({ layers }: Model, box: Box): Child {
  const layer = box.kind === 'layer' && layers.find(({ name }) => name === box.id);
  if (!layer) return false;
  const entries = Object.entries({
    Holds: layer.description,
    'May import': layer.mayImport.join(', ') || 'no other layer',
    'Types only': layer.mayImportTypes.join(', '),
    Why: layer.why,
  });
  return html(
    'dl',
    {},
    entries.map(([term, text]) => text !== '' && [html('dt', {}, term), html('dd', {}, text)]),
  );
}

function boxPanel(model: Model, { edges }: Picture, box: Box): Child {
  const inside = findingsOn(box.inner);
  return [
    heading(box.kind === 'loose' ? 'Other files' : box.kind, box.label, counted(countSources(box.files), 'file')),
    box.kind === 'folder' && html('a', { class: 'action', href: folderAddress(box.id) }, 'Open this folder'),
    layerRules(model, box),
    section('Imports', edges.filter(({ from }) => from === box).sort(byWeight), (edge) => edgeRow(edge, edge.to.label)),
    section('Imported by', edges.filter(({ to }) => to === box).sort(byWeight), (edge) =>
      edgeRow(edge, edge.from.label),
    ),
    findingSection(model, 'Findings on imports within it', inside),
    section(
      'Files',
      box.files.filter(({ isSource }) => isSource || box.kind !== 'layer'),
      fileRow,
    ),
  ];
}

function filePanel(model: Model, { path, layer, domain, isTest, imports, importers }: FileNode): Child {
  const findings = model.findings.filter(({ file }) => file === path);
  const roles = [
    isTest ? 'test' : layer === undefined ? 'no layer' : `layer ${layer}`,
    ...(domain ? [`domain ${domain}`] : []),
  ];
  return [
    heading('File', pathText(path), roles.join(', '), badges(findings)),
    html(
      'a',
      { class: 'action', href: addressOf({ level: 'file', folder: folderOf(path), file: path }) },
      'Show in its folder',
    ),
    findingSection(model, 'Findings', findings),
    section('Imports', imports, (each) => importRow(each, 'to')),
    section('Imported by', importers, (each) => importRow(each, 'from')),
  ];
}

function causePanel(model: Model, cause: PageCause): Child {
  const findings = model.findings.filter((finding) => finding.cause === cause);
  return [heading(cause.rule, cause.title, badges(findings)), findingSection(model, 'Findings', findings)];
}

/** The details of what is selected, or else the overview. */
export function panelFor(model: Model, picture: Picture, place: Place): Child {
  const box = picture.boxes.find(({ id }) => id === place.box);
  const edge = picture.edges.find(({ from, to }) => from === box && to.id === place.to);
  const file = model.byPath.get(place.file ?? (box?.kind === 'file' ? box.id : ''));
  const cause = model.causes[Number(place.cause)];
  const details =
    (edge && edgePanel(model, edge)) ??
    (file && filePanel(model, file)) ??
    (box && boxPanel(model, picture, box)) ??
    (cause && causePanel(model, cause));
  if (!details) return overview(model, picture);
  return [html('a', { class: 'close', href: addressOf(), 'aria-label': 'Back to the overview' }, '×'), details];
}
