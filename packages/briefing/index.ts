import { childPath, errorMessage, listIfPossible, printable, type Project } from '../engine/index.js';
import { currentLessons } from '../trace/index.js';

const PROGRESS_FILE = /^(?:(?:claude|agent)[-_])?progress\.(?:md|txt)$/i;
const PROGRESS_FOLDERS = ['', 'docs', '.claude', '.harness-verify'];
const PROGRESS_LINES = 5;
const LESSONS_SHOWN = 3;
const LONGEST_LINE = 400;

function layerLines({ config: { layers } }: Project): string[] {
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

function lessonLines(project: Project): string[] {
  return currentLessons(project)
    .slice(0, LESSONS_SHOWN)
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
  const lines = [layerLines, lessonLines, progressLines].flatMap((part) => {
    try {
      return part(project);
    } catch (error) {
      return [`Left out of this briefing: ${errorMessage(error)}`];
    }
  });
  if (lines.length === 0) return '';
  return ['This project is checked by harness-verify.', ...lines]
    .map((line) => printable(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line))
    .join('\n');
}
