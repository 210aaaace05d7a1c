import {
  CONFIG_PLACES,
  configsIn,
  folderRuledBy,
  isConfigAt,
  isOutside,
  isUserError,
  orUserError,
  unlessUserError,
  type Origin,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { Comparison } from './comparison.js';
import { codeBehind, readState, UntrustedCode } from './config-states.js';
import { domainLoosenings } from './domains.js';
import { forbidLoosenings } from './forbid.js';
import { gateLoosenings } from './gate.js';
import { layerLoosenings } from './layers.js';
import { loosening, offence, uncomparable, unreadableAfter } from './offence.js';
import { principleLoosenings } from './principles.js';
import { ruleLoosenings } from './rules.js';
import { aliasLoosenings, exceptionLoosenings, scopeLoosenings } from './scope.js';
import { surfaceLoosenings } from './surface-map-guard.js';

interface States {
  before: Project;
  after: Project;
  /** The paths whose text differs between them. */
  paths: readonly string[];
  /** Whether the later state is only planned. Then nothing in it is trusted. */
  isPlanned: boolean;
}

const COMPARISONS = [
  layerLoosenings,
  domainLoosenings,
  forbidLoosenings,
  scopeLoosenings,
  aliasLoosenings,
  ruleLoosenings,
  principleLoosenings,
  exceptionLoosenings,
  gateLoosenings,
  surfaceLoosenings,
];

/** The config files in force in a state: the one that was chosen by name, or those that a search finds. */
export function rootConfigs({ view, config: { file } }: Project): string[] {
  return file === undefined || CONFIG_PLACES.includes(file) ? configsIn(view, '') : view.kind(file) ? [file] : [];
}

/** Whether a write to a path can change what the rules are. It reads no file for an ordinary path. */
export function mayHoldRules(project: Project, path: string): boolean {
  const { config } = project;
  return config.files.includes(path) || folderRuledBy(path) !== undefined || codeBehind(project, config).has(path);
}

function nestedConfigs({ before, after, paths }: States): Violation[] {
  return paths.flatMap((path) => {
    const folder = folderRuledBy(path);
    if (!folder || isOutside(folder) || !isConfigAt(after.view, path) || configsIn(before.view, folder).length > 0)
      return [];
    if (before.fileSet.excludes(`${folder}/index.ts`) || before.layout.isTest(`${folder}/index.ts`)) return [];
    return [loosening(after, path, `a config of its own takes ${folder} out of this project's rules`)];
  });
}

function placeIn(after: Project, file: string, origin: Origin | undefined): Pick<Violation, 'file' | 'start' | 'end'> {
  const line = origin && !origin.isPreset && after.view.kind(origin.source) ? origin.lineOf(origin.path) : undefined;
  if (!origin || line === undefined) return { file };
  const start = after.lines(origin.source).offsetAt({ line, column: 1 });
  const [, indent = '', words = ''] = /^([ \t]*)(.*)/.exec(after.text(origin.source)?.slice(start) ?? '') ?? [];
  return { file: origin.source, start: start + indent.length, end: start + indent.length + words.length };
}

function compare(states: States, oldFile: string, file: string): Violation[] {
  const { before, after, paths } = states;
  // Both states carry the config that is on disk, whose code has run already.
  const mayRun = (path: string): boolean => after.config.files.includes(path) && !paths.includes(path);
  const was = unlessUserError(() => readState(before, oldFile, mayRun));
  // A broken config has no meaning to keep, and its repair must get through.
  if (!was) return [];
  const is = orUserError(() => readState(after, file, mayRun));
  if (isUserError(is)) {
    const advice = { why: 'A broken config checks nothing.', fallback: 'Correct the mistake in the planned text.' };
    return [unreadableAfter(after, file, 'the config', is, advice)];
  }
  const comparison = new Comparison(after, after.view, was, is);
  return COMPARISONS.flatMap((find) => [...find(comparison)]).map(({ message, origin }) =>
    loosening(after, file, message, placeIn(after, file, origin)),
  );
}

/** How a change to the config, or to which config applies, allows more than before. */
export function guardConfig(states: States): Violation[] {
  const { before, after, paths } = states;
  const behind = codeBehind(after, after.config);
  const touched = paths.filter(
    (path) => after.config.files.includes(path) || folderRuledBy(path) !== undefined || behind.has(path),
  );
  const [oldFile, ...rivals] = touched.length > 0 ? rootConfigs(before) : [];
  if (oldFile === undefined || rivals.length > 0) return [];
  const nested = nestedConfigs(states);
  const files = rootConfigs(after);
  const [file] = files;
  if (file === undefined) return [...nested, loosening(after, oldFile, `the config ${oldFile} is removed`)];
  const second = files.length > 1 ? files.find((each) => each !== oldFile) : undefined;
  if (second !== undefined)
    return [...nested, offence(after, second, `a second config beside ${oldFile} would stop every check`)];
  const helper = touched.find((path) => behind.has(path));
  if (helper !== undefined) return [...nested, uncomparable(after, helper, states.isPlanned)];
  if (!touched.some((path) => path === file || path === oldFile || after.config.files.includes(path))) return nested;
  try {
    return [...nested, ...compare(states, oldFile, file)];
  } catch (error) {
    if (error instanceof UntrustedCode) return [...nested, uncomparable(after, error.file, states.isPlanned)];
    throw error;
  }
}
