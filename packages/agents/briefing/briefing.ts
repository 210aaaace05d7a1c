import { effectiveLayer, nextFeature, openBlockers } from '../../analysis/index.js';
import {
  childPath,
  errorMessage,
  listIfPossible,
  plural,
  printable,
  unique,
  type Project,
} from '../../engine/index.js';
import { currentLessons } from '../../report/index.js';

const PROGRESS_FILE = /^(?:(?:claude|agent)[-_])?progress\.(?:md|txt)$/i;
const PROGRESS_FOLDERS = ['', 'docs', '.claude', '.harness-verify'];
const PROGRESS_LINES = 5;
const ITEMS_SHOWN = 3;
const LONGEST_LINE = 400;

function layerLines(project: Project): string[] {
  const layers = project.config.layers.map((layer) => effectiveLayer(project, layer));
  if (layers.length === 0) return [];
  const departures = layers.flatMap(({ name, level, mayImport }) => {
    const lower = layers.slice(0, level).map((layer) => layer.name);
    const denied = lower.filter((each) => !mayImport.includes(each));
    if (mayImport.every((each) => lower.includes(each)) && denied.length <= mayImport.length) {
      return denied.length > 0 ? [`${name} may not import ${denied.join(', ')}`] : [];
    }
    return [`${name} imports ${mayImport.length > 0 ? `only ${mayImport.join(', ')}` : 'no other layer'}`];
  });
  const except = departures.length > 0 ? `, except that ${departures.join('; ')}` : '';
  return [
    `Layers, lowest first: ${layers.map(({ name }) => name).join(', ')}. Each imports only itself and lower ones${except}.`,
    '`npx harness-verify explain PATH` says what a file may import, and `--action "…"` judges a change before it is made.',
  ];
}

function featureLines(project: Project): string[] {
  const next = nextFeature(project);
  return next ? [`Next feature: ${unique([next.id, next.name || next.description].filter(Boolean)).join(', ')}`] : [];
}

function blockerLines(project: Project): string[] {
  const blockers = openBlockers(project);
  const lines = blockers.map(
    ({ id, tries, reason }) => `Blocked after ${plural(tries, 'try', 'tries')}: ${id}: ${reason}`,
  );
  const more = lines.length - ITEMS_SHOWN;
  return more > 0 ? [...lines.slice(0, ITEMS_SHOWN), `Further blockers: ${more}.`] : lines;
}

function lessonLines(project: Project): string[] {
  return currentLessons(project)
    .slice(0, ITEMS_SHOWN)
    .map(({ count, topic }) => `Refused ${count} times here: ${topic.text}`);
}

function progressLines(project: Project): string[] {
  const [file] = PROGRESS_FOLDERS.flatMap((folder) =>
    [...(listIfPossible(project.view, folder) ?? [])]
      .filter(([name, kind]) => kind === 'file' && PROGRESS_FILE.test(name))
      .map(([name]) => childPath(folder, name))
      .sort(),
  );
  const lines = (file === undefined ? '' : (project.text(file) ?? ''))
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '');
  if (lines.length === 0) return [];
  return [`${file} begins:`, ...lines.slice(0, PROGRESS_LINES).map((line) => `> ${line.replaceAll('\t', '  ')}`)];
}

/** What an agent should know at its start, as a few lines of facts. It does not scan the project, and never throws. */
export function briefing(project: Project): string {
  const lines = [layerLines, featureLines, blockerLines, lessonLines, progressLines].flatMap((part) => {
    try {
      return part(project);
    } catch (error) {
      return [`Left out of this briefing: ${errorMessage(error)}`];
    }
  });
  if (lines.length === 0) return '';
  return unique(['This project is checked by harness-verify.', ...lines])
    .map((line) => printable(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line))
    .join('\n');
}
