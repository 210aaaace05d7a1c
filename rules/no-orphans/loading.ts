import { filesAt, isDevelopmentCode, patternsCovering } from '../../packages/analysis/index.js';
import { ask, defineQuestion, remember, type Fact, type Project } from '../../packages/engine/index.js';

type Pattern = ReturnType<typeof patternsCovering>[number];

const SPARE = /[._ -](?:old|bak|backup|orig|copy(?: ?\d)?)(?=\.\w+$)|(?<=[a-z])(?:Old|Backup|Copy)(?=\.\w+$)/;

/** `parse-old.ts` beside a `parse.ts` that is in use is not what a pattern or a package means to offer. */
export function isSpareCopy(project: Project, file: string): boolean {
  const original = file.replace(SPARE, '');
  if (original === file || !project.has(original) || project.importers(original).length === 0) return false;
  const names = project.exports(original).map(({ name }) => name);
  return project.exports(file).some(({ name }) => name !== 'default' && names.includes(name));
}

const LOADS_BY_NAME =
  /readdir|\bglob|require\.context|Worker\(|\b(?:fork|spawn\w*)\(|\b(?:import|require)\s*\((?!\s*['"][^'"]*['"]\s*\))/;
const loadsByNameFact: Fact<boolean> = { id: 'loads-by-name', compute: ({ text }) => LOADS_BY_NAME.test(text) };

/** A framework finds these by a pattern, though they import each other too. */
const REGISTERED = /entit|model|schema|migration|controller|resolver|service|route|component/i;
const WHOLE_TREE = /\*\*(?:\/\*(?:\.(?:\w+|\{[\w,]*\}))?)?$/;
const FEWEST_IN_A_TREE = 30;
const verdicts = (): Map<Pattern, boolean> => new Map();

const importedQuestion = defineQuestion({
  id: '/imported',
  isAboutImporters: true,
  answer: (project, file) => project.importers(file).some((imported) => imported.file !== file),
});

/** Whether another file imports it. */
export function isImported(project: Project, file: string): boolean {
  return ask(project, importedQuestion, file);
}

/** A pattern for a tree whose files are nearly all imported is there for coverage or formatting, and is not how they load. */
function coversImportedTree(project: Project, { word, covers }: Pattern): boolean {
  if (!WHOLE_TREE.test(word) || REGISTERED.test(word)) return false;
  const files = project.scripts().filter((file) => covers(file) && !isDevelopmentCode(project, file));
  const imported = files.filter((file) => isImported(project, file));
  return files.length >= FEWEST_IN_A_TREE && imported.length >= files.length * 0.8;
}

/** Whether a pattern may load what it covers. A path that is only put together, as `./${name}` is, loads nothing. */
export function loadsFiles(project: Project, pattern: Pattern): boolean {
  return remember(project.memo(verdicts), pattern, () =>
    pattern.word === './*'
      ? project.fact(loadsByNameFact, pattern.by) !== false
      : !coversImportedTree(project, pattern),
  );
}

/** A bare `dist/index.js` is some program's entry, and not the index of a component's folder. */
export function namesAnotherIndex(project: Project, reference: { by: string; word: string }, file: string): boolean {
  const folder = /(?:^|\/)components\/(?:.*\/)?([^/]+)\/index\.[jt]sx$/.exec(file)?.[1];
  return folder !== undefined && !reference.word.includes(folder) && !filesAt(project, reference).includes(file);
}
