import { globMistake, isExclusion, mayNamePackage, Selector, unique, type Project } from '../../../engine/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { anyOf } from '../patterns.js';
import { withoutCaptures } from './captures.js';

/** A package's name may hold dots too, as "socket.io", "google.cloud" and "gopkg.in/yaml.v3" do. */
function looksLikeFiles(pattern: string): boolean {
  if (pattern.startsWith('@') || /^[\w-]+\.js$/.test(pattern)) return pattern.includes('<');
  return /\*\*|<|\.(?:[cm]?[jt]sx?|vue|svelte|astro|json|s?css|py|php)$|\.\w+\}$/.test(pattern);
}

/**
 * An entry without the patterns that `check` would report for matching no file. One that waits for its files is
 * joined to one that has them, where it can be. Undefined when a whole side matches nothing.
 */
export function liveEntry(
  project: Project,
  layers: readonly string[],
  entry: ForbidSetting,
): ForbidSetting | undefined {
  const hasFiles = (...patterns: string[]): boolean => {
    const selector = new Selector(project, patterns);
    return project.files().some((file) => selector.hasFile(file));
  };
  const side = (patterns: readonly string[], takesPackages: boolean): string[] => {
    const wanted = unique(patterns.filter((pattern) => !isExclusion(pattern)));
    const isPackage = (pattern: string): boolean =>
      takesPackages && !pattern.startsWith('tag:') && !looksLikeFiles(pattern) && mayNamePackage(project, pattern);
    const live = wanted.filter(
      (pattern) => layers.includes(pattern) || isPackage(pattern) || hasFiles(withoutCaptures(pattern)),
    );
    const isPlain = (pattern: string): boolean =>
      pattern.includes('/') && !/^tag:|</.test(pattern) && !isPackage(pattern) && !pattern.startsWith('@');
    const [host, waiting] = [
      live.filter(isPlain).at(-1),
      wanted.filter((pattern) => !live.includes(pattern) && isPlain(pattern)),
    ];
    const joined = host === undefined || globMistake(anyOf([host, ...waiting])) ? host : anyOf([host, ...waiting]);
    return live.length === 0
      ? []
      : [
          ...live.map((pattern) => (pattern === host ? (joined ?? host) : pattern)),
          ...unique(patterns.filter(isExclusion)),
        ];
  };
  const [from, to] = [side(entry.from, false), side(entry.to, true)];
  return from.length === 0 || to.length === 0 ? undefined : { ...entry, from, to };
}
