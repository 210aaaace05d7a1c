import {
  isCode,
  once,
  shortList,
  Snapshot,
  unique,
  type Config,
  type FileView,
  type Origin,
  type Project,
} from '../../engine/index.js';
import { witnessesOf } from './patterns.js';

/** One way in which a config allows what it did not. */
export interface Loosening {
  /** What changed, as in: `the rule no-cycles is turned off`. */
  message: string;
  /** Where the new config says so. */
  origin?: Origin | undefined;
}

function patternsOf({ layers, domainBlocks, forbid }: Config): string[] {
  return [
    ...layers.flatMap(({ files }) => files),
    ...domainBlocks.flatMap(({ folders = [] }) => folders.map((folder) => `${folder.replace('<domain>', '*')}/**`)),
    // A capture needs two values to tell "the same" from "another".
    ...forbid
      .flatMap(({ from, to }) => [...from, ...to])
      .flatMap((each) => ['one', 'other'].map((name) => each.replace(/<\w+>/g, name))),
  ].filter((each) => !/^!?tag:/.test(each));
}

/** Two configs, laid over the same files. */
export class Comparison {
  readonly old: Project;
  readonly now: Project;

  constructor({ catalog, facts }: Project, view: FileView, was: Config, is: Config) {
    this.old = new Snapshot({ view, catalog, cache: facts.cache, config: was });
    this.now = new Snapshot({ view, catalog, cache: facts.cache, config: is });
  }

  /** The real source files, then paths that stand for those which may be written later. */
  readonly probes: () => string[] = once(() => {
    const patterns = unique([this.old, this.now].flatMap(({ config }) => patternsOf(config)));
    const future = patterns.flatMap(witnessesOf).map((path) => path.replace(/(?:\.\*|(?<=\*))$/, '.ts'));
    return unique([...this.old.files().filter(isCode), ...future]);
  });
}

export function quoted(items: readonly string[]): string {
  return shortList(items.map((item) => `"${item}"`));
}
