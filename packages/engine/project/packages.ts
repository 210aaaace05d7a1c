import { remember } from '../collections.js';
import { importedNames } from '../language/import-site.js';
import type { Import } from '../language/imports.js';
import { isRelative } from '../language/resolution.js';
import { Glob } from '../paths/glob.js';

const globs = new Map<string, Glob>();

/** What an import names as a package: "fs/promises" for "node:fs/promises". Undefined for a relative one. */
export function packagePathOf({ specifier, resolution, separator }: Import): string | undefined {
  if (separator !== undefined) return specifier.startsWith('.') ? undefined : specifier;
  const written = specifier.replace(/^(?:node|npm):/, '').replace(/(?!^)\?.*$/s, '');
  if (resolution.to !== 'package' && resolution.to !== 'builtin') return isRelative(specifier) ? undefined : written;
  // An alias or a path into node_modules may stand for the package.
  return `${written}/`.startsWith(`${resolution.package}/`) ? written : resolution.package;
}

/**
 * "foo" covers "foo/bar", "fs" covers "node:fs", "*" is a wildcard and "node:*" is every built-in.
 * The same holds for "foo.bar" in Python and "Foo\\Bar" in PHP. A workspace package or a virtual module matches only a pattern that names it.
 */
export function matchesPackage(pattern: string, imported: Import): boolean {
  const { to } = imported.resolution;
  const path = packagePathOf(imported);
  if (path === undefined || to === 'missing') return false;
  if (pattern.startsWith('node:') && (to !== 'builtin' || imported.separator !== undefined)) return false;
  const name = pattern.replace(/^node:/, '');
  if (name === '*' || name === '**') return to === 'package' || to === 'builtin';
  const isProjectAlias =
    imported.target !== undefined && (imported.kind === 'planned' ? path === imported.target : !/^[\w@]/.test(path));
  if (isProjectAlias) return false;
  const { separator } = imported;
  if (separator === undefined) return covers(name, path);
  const slashed = (written: string): string => written.replaceAll(separator, '/').replace(/^\/|\/$/g, '');
  // `from django import db` may name the module django.db.
  const members = separator === '.' ? importedNames(imported).filter((each) => each.imported !== '*') : [];
  return [path, ...members.map((each) => `${path}.${each.imported}`)].some((each) =>
    covers(slashed(name), slashed(each)),
  );
}

function covers(name: string, path: string): boolean {
  return remember(globs, name, () => new Glob(`${name}/**`)).matches(`${path}/\0`);
}
