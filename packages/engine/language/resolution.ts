/** Where a specifier leads. */
export type Resolution =
  /**
   * A file of the project. `wrongCase` when only a system that ignores letter case would find it; `indirect` when
   * it stands in for the path that was written, as a source does for its build. Where an import names a package,
   * `files` are all that it loads, and `target` is the one that stands for them.
   */
  | { to: 'file'; target: string; wrongCase?: true; indirect?: true; files?: readonly string[] }
  /** A path that .gitignore covers, whether or not a build has made it yet. */
  | { to: 'generated'; target: string }
  /** A relative or aliased specifier that leads nowhere. `expected` is where a file would satisfy it. */
  | { to: 'missing'; expected?: string }
  /** `known` is false when it is neither declared nor installed. */
  | { to: 'package'; package: string; known: boolean }
  | { to: 'builtin'; package: string }
  /** A virtual module, a URL, or a file outside the project. */
  | { to: 'external' };

export const EXTERNAL: Resolution = { to: 'external' };

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier);
}
