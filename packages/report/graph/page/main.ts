import { isRecord } from '../../../engine/index.js';
import type { PageData } from '../page-data.js';
import { drawDiagram } from './diagram.js';
import { html, replaceContent } from './dom.js';
import { drawMatrix } from './matrix.js';
import { countSources, toModel } from './model.js';
import { badges } from './panel-parts.js';
import { panelFor } from './panels.js';
import { markSelection } from './picture-links.js';
import { firstBranching, pictureOf, type Picture } from './picture.js';
import { addressOf, currentPlace, type Place } from './place.js';
import { searchPanel } from './search.js';
import { legendFor, levelsOf, toolbarFor, type Scene } from './toolbar.js';
import { counted } from './words.js';

/** The command wrote the data together with this script, so the version vouches for the rest. */
function isPageData(value: unknown): value is PageData {
  return isRecord(value) && value.schemaVersion === 1;
}

const data: unknown = JSON.parse(document.getElementById('data')?.textContent ?? '');
if (!isPageData(data)) throw new Error('The data of this page is damaged.');
const model = toModel(data);
const levels = levelsOf(model);

const search = html('input', { type: 'search', placeholder: 'Search files and names  ( / )', 'aria-label': 'Search' });
const toolbar = html('div', { class: 'toolbar' });
const canvas = html('div', { class: 'canvas' });
const legend = html('footer', { class: 'legend' });
const panel = html('aside', { 'aria-label': 'Details' });

let shown: { key: string; picture: Picture } | undefined;
/** The link in the picture that the reader last followed, which Escape returns to. */
let origin: HTMLElement | null | undefined;

function sceneOf(place: Place): Scene {
  const level =
    [place.level, model.level, levels[0]].flatMap((name) => levels.filter((each) => each === name))[0] ?? 'file';
  const wanted = place.folder?.endsWith('/') && model.files.some(({ path }) => path.startsWith(place.folder ?? ''));
  const folder = level === 'file' ? firstBranching(model.files, (wanted && place.folder) || '') : '';
  return { level, folder, view: place.view === 'matrix' ? 'matrix' : 'diagram' };
}

/** Redraws only for another scene, so that selecting keeps the scroll position. */
function showScene(scene: Scene): Picture {
  const key = JSON.stringify(scene);
  if (shown?.key === key) return shown.picture;
  const picture = pictureOf(model, scene.level, scene.folder);
  replaceContent(toolbar, toolbarFor(model, scene));
  replaceContent(canvas, scene.view === 'matrix' ? drawMatrix(model, picture) : drawDiagram(picture));
  replaceContent(legend, legendFor(scene));
  canvas.scrollTo(0, 0);
  shown = { key, picture };
  return picture;
}

function render(): void {
  const place = currentPlace();
  const picture = showScene(sceneOf(place));
  const query = search.value.trim();
  const file = model.byPath.get(place.file ?? '');
  replaceContent(panel, query === '' ? panelFor(model, picture, place) : searchPanel(model, query));
  panel.scrollTo(0, 0);
  markSelection(canvas, file ? picture.boxOf(file)?.id : place.box, place.to);
}

/** Focus follows a selection into the panel, and is never lost with a link that was redrawn. */
function navigate(): void {
  const focused = document.activeElement as HTMLElement | null;
  const { box, file, cause } = currentPlace();
  if (canvas.contains(focused)) origin = focused;
  search.value = '';
  render();
  const tab = focused?.id ? document.getElementById(focused.id) : null;
  const fallback = (box ?? file ?? cause) === undefined && origin?.isConnected ? origin : panel.querySelector('h2');
  (tab ?? fallback)?.focus({ preventScroll: true });
}

function onKey(event: KeyboardEvent): void {
  const isTyping = event.target === search;
  if (event.key === '/' && !isTyping) search.select();
  else if (event.key === 'Enter' && isTyping)
    panel.querySelector('li a')?.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  else if (event.key === 'ArrowDown' && isTyping) panel.querySelector<HTMLElement>('li a')?.focus();
  else if (event.key === 'Escape' && search.value !== '') navigate();
  else if (event.key === 'Escape') location.hash = addressOf();
  else return;
  event.preventDefault();
}

document.title = `${model.name}: imports`;
document.body.append(
  html(
    'header',
    {},
    html('h1', {}, model.name),
    html(
      'p',
      { class: 'facts' },
      `${counted(countSources(model.files), 'file')}, ${counted(model.imports.length, 'import')} between them`,
      model.findings.length > 0 ? badges(model.findings) : html('span', { class: 'badge clean' }, 'no findings'),
    ),
    search,
  ),
  html('main', {}, toolbar, canvas, legend),
  panel,
);
search.addEventListener('input', render);
document.addEventListener('keydown', onKey);
// A search result may be the very place that the address names already, which fires no change of the address.
panel.addEventListener('click', ({ target }) => {
  if (target instanceof Element && target.closest('a')?.href === location.href) navigate();
});
window.addEventListener('hashchange', navigate);
render();
