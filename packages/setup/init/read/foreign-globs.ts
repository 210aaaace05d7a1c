import { globMistake, isExclusion, joinPath } from '../../../engine/index.js';
import { below } from '../patterns.js';

/** Another tool's globs, which are relative to a folder, as patterns of the project. */
export function foreignGlobs(folder: string, globs: readonly string[]): string[] {
  return globs.flatMap((glob) => {
    const mark = isExclusion(glob) ? '!' : '';
    const [, climb = '', rest = ''] = /^((?:\.{0,2}\/)*)(.*)$/s.exec(glob.slice(mark.length)) ?? [];
    const tidy = rest
      .replace(
        /[@+]\(([^()*?]*)\)|(?<![!?*])\(([^()*?]*\|[^()*?]*)\)/g,
        (_, marked?: string, choices: string = marked ?? '') =>
          choices.includes('|') ? `{${choices.replaceAll('|', ',')}}` : choices,
      )
      .replace(/(^|\/)\*\*\/\*$/, '$1**')
      .replace(/\/$/, '/**');
    const pattern = below(joinPath(folder, climb), tidy === '' || tidy === '.' ? '**' : tidy);
    return globMistake(pattern) ? [] : mark + pattern;
  });
}

/** The same for patterns in the manner of .gitignore, where a name without a slash matches at any depth. */
export function ignoreGlobs(folder: string, patterns: readonly string[]): string[] {
  const anywhere = (pattern: string): string => (/\/./.test(pattern) ? pattern : pattern.replace(/^!?/, '$&**/'));
  return foreignGlobs(folder, patterns.map(anywhere));
}
