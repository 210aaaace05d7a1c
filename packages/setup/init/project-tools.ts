import {
  BASELINE_FILE,
  childPath,
  expandBraces,
  folderOf,
  isRecord,
  lineEndOf,
  nameOf,
  readDataFile,
  STATE_FOLDER,
  unlessUserError,
  type Project,
} from '../../engine/index.js';
import { EMPTY_FRAGMENT, type ConfigFragment } from './config-fragment.js';
import { outermostFirst } from './file-selection.js';
import ignore from 'ignore';

export const PRETTIER_IGNORE = '.prettierignore';

export function usesPrettier({ view, resolver }: Project): boolean {
  const hasConfig = [...(view.list('')?.keys() ?? [])].some((name) =>
    /^(?:\.prettierrc|prettier\.config\.)/.test(name),
  );
  return (
    hasConfig ||
    resolver.manifests.declaring('', 'prettier') !== undefined ||
    resolver.manifests.at('')?.json.prettier !== undefined
  );
}

/** The baseline has an entry to a line so that branches merge, which Prettier would undo. Undefined when nothing need change. */
export function prettierIgnoreText(project: Project): string | undefined {
  const text = project.view.read(PRETTIER_IGNORE) ?? '';
  if (!usesPrettier(project) || ignore().add(text).ignores(BASELINE_FILE)) return undefined;
  const end = lineEndOf(text);
  return `${text}${text === '' || text.endsWith('\n') ? '' : end}${STATE_FOLDER}/${end}`;
}

function isFeatureList({ view }: Project, file: string): boolean {
  const value = unlessUserError(() => readDataFile(view, file).value);
  const list = isRecord(value) ? value.features : value;
  return (
    Array.isArray(list) &&
    list.length > 0 &&
    list.every((each) => isRecord(each) && ('passes' in each || 'status' in each))
  );
}

export function proposeFeatureList(project: Project): ConfigFragment {
  const named = project
    .files()
    .filter((file) => /^(?:[^/]+\/){0,2}features?(?:[-_]list)?\.json$/.test(file) && !project.layout.isTest(file));
  const [features] = named.filter((file) => isFeatureList(project, file)).sort((a, b) => a.length - b.length);
  if (features === undefined) return EMPTY_FRAGMENT;
  return { settings: { features }, comments: {}, notes: [`${features} is taken as the feature list.`] };
}

/** A path at which the project's vitest would find a new test: by its `include`, or else beside its tests. */
export function vitestFileOf(project: Project): string {
  const [config] = ['vitest.config.', 'vite.config.'].flatMap((stem) =>
    project.files().filter((file) => file.startsWith(stem)),
  );
  const text = (config && project.text(config)) ?? '';
  const lists = [...text.matchAll(/\binclude\s*:\s*\[([^\]]*(?:\][^\]'"`]*['"`][^\]]*)*?)\]/g)].map(
    ([, list = '']) => list,
  );
  const [include] = lists.flatMap((list) => /['"`]([^'"`!]*(?:test|spec)[^'"`]*)['"`]/i.exec(list)?.[1] ?? []);
  if (include !== undefined && !/[[(]/.test(include)) {
    const choices = expandBraces(include.replace(/^\.\//, '').replaceAll('**/', ''));
    const pattern = choices.find((each) => each.endsWith('.ts')) ?? choices[0] ?? '';
    const folder = /\b(?:root|dir)\s*:\s*['"`](?:\.\/?)?([\w/-]*)['"`]/.exec(text)?.[1] ?? '';
    if (!folderOf(pattern).includes('*'))
      return childPath(folder, pattern.replace(/\*+/, 'architecture').replaceAll('*', 'ts'));
  }
  const isVitests = (file: string): boolean =>
    /\.(?:test|spec)\./.test(file) && project.imports(file).some(({ specifier }) => specifier === 'vitest');
  const [sample] = outermostFirst(project.scripts().filter(isVitests));
  return sample === undefined
    ? 'architecture.test.ts'
    : childPath(folderOf(sample), `architecture${/\.(?:test|spec)\..*$/.exec(nameOf(sample))?.[0]}`);
}
