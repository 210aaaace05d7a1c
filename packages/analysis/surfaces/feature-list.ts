import {
  below,
  isRecord,
  jsonOrigin,
  mistakesError,
  parseJsonc,
  remember,
  UserError,
  type Mistake,
  type Origin,
  type Project,
} from '../../engine/index.js';
import { existingDataFile } from './data-files.js';
import { mentionsIn, type Mention } from './mention.js';

export interface Feature {
  /** Its own id, or else its position in the list, from 1. */
  id: string;
  hasOwnId: boolean;
  /** Its name, or else its description. */
  name: string;
  description: string | undefined;
  steps: string[];
  passes: boolean;
  /** As written, in a list that has this key. */
  status: string | undefined;
  /** Surfaces, or paths. */
  touches: Mention[];
  dependsOn: Mention[];
  /** Test files, globs or titles. */
  tests: Mention[];
  /** The entry as it stands in the file. */
  entry: Record<string, unknown>;
  origin: Origin;
}

export interface FeatureList {
  file: string;
  features: Feature[];
  /** By id. A numbered feature also answers to "#7" and "F007". */
  find(id: string): Feature | undefined;
}

const PASSING_STATUS = /^(?:pass(?:ing|ed|es)?|done|completed?|verified|implemented|finished|shipped)$/i;
const TEST_KEYS = ['tests', 'test', 'test_files', 'test_file', 'testFiles', 'testFile'];
const DEPENDENCY_KEYS = ['depends_on', 'dependsOn', 'dependencies'];

export function isPassingStatus(status: unknown): boolean {
  return typeof status === 'string' && PASSING_STATUS.test(status.trim());
}

/** Reads only the list. Undefined when the project has none. Throws a `UserError` that lists its mistakes. */
export function featureListOf(project: Project): FeatureList | undefined {
  return project.memo(readList);
}

function readList(project: Project): FeatureList | undefined {
  const file = existingDataFile(project, 'features');
  return file === undefined ? undefined : parseFeatureList(project.view.read(file) ?? '', file);
}

export function parseFeatureList(text: string, file: string): FeatureList {
  const value = parseJsonc(text, file);
  const entries: unknown = isRecord(value) ? value.features : value;
  if (!Array.isArray(entries)) throw new UserError(`${file} must hold a list of features, or { "features": [ … ] }.`);
  const top = below(jsonOrigin(file, text), ...(isRecord(value) ? ['features'] : []));
  const mistakes: Mistake[] = [];
  const byId = new Map<string, Feature>();
  for (const [at, entry] of (entries as unknown[]).entries()) {
    const origin = below(top, at);
    mistakes.push(...entryMistakes(entry, origin));
    if (!isRecord(entry)) continue;
    const feature = toFeature(entry, at, origin);
    if (remember(byId, feature.id, () => feature) !== feature)
      mistakes.push({ origin, message: `two features have the id "${feature.id}".` });
  }
  if (mistakes.length > 0) throw mistakesError('The feature list', mistakes);
  const find = (id: string): Feature | undefined => byId.get(id) ?? byId.get(/^[#F]?0*(\d+)$/i.exec(id)?.[1] ?? '');
  return { file, features: [...byId.values()], find };
}

function entryMistakes(entry: unknown, origin: Origin): Mistake[] {
  if (!isRecord(entry)) return [{ origin, message: 'expected an object, such as { "description": "…" }.' }];
  const isName = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
  const isNames = (value: unknown): boolean => isName(value) || (Array.isArray(value) && value.every(isName));
  const expectations: [string[], (value: unknown) => boolean, string][] = [
    [['id'], isName, 'a string or a number'],
    [
      ['passes'],
      (value) => (isName(value) || typeof value === 'boolean' ? flagOf(value) !== undefined : false),
      'true or false',
    ],
    [['status'], (value) => typeof value === 'string', 'a word such as "passing"'],
    [['touches', 'depends_on'], isNames, 'a list of names'],
  ];
  return expectations.flatMap(([keys, isValid, expected]) =>
    keys
      .filter((key) => entry[key] !== undefined && entry[key] !== null && !isValid(entry[key]))
      .map((key) => ({ origin: below(origin, key), message: `expected ${expected}.` })),
  );
}

/** Lists that a script or a spreadsheet wrote hold "true" or 1. */
function flagOf(value: unknown): boolean | undefined {
  const word = String(value).trim();
  return /^(?:true|yes|1)$/i.test(word) ? true : /^(?:false|no|0)$/i.test(word) ? false : undefined;
}

function toFeature(entry: Record<string, unknown>, at: number, origin: Origin): Feature {
  const read = (...keys: string[]): Mention[] => mentionsIn(entry, origin, keys);
  const ownId = read('id')[0]?.text;
  return {
    id: ownId ?? String(at + 1),
    hasOwnId: ownId !== undefined,
    name: read('name', 'title', 'description')[0]?.text ?? '',
    description: read('description')[0]?.text,
    steps: read('steps').map(({ text }) => text),
    passes: flagOf(entry.passes) ?? isPassingStatus(entry.status),
    status: read('status')[0]?.text,
    touches: read('touches'),
    dependsOn: read(...DEPENDENCY_KEYS),
    tests: read(...TEST_KEYS),
    entry,
    origin,
  };
}
