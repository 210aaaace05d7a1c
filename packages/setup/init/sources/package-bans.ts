import { mayNamePackage, packagePathOf, unique, type Project } from '../../../engine/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { excluding } from '../file-selection.js';

export const PACKAGES_OF_TODAY = 'it lists the packages that the code imports today, so a new one passes';

/** The packages that some files import, as written. */
export function importedPackages(project: Project, files: readonly string[]): string[] {
  const imports = files.flatMap((file) => project.imports(file));
  return unique(imports.flatMap((each) => (each.resolution.to === 'package' && packagePathOf(each)) || [])).sort();
}

/** An entry for those of some packages that are refused, where no pattern of ours says what the owner's does. */
export function packageBan(
  project: Project,
  from: readonly string[],
  packages: readonly string[],
  isRefused: (name: string) => boolean,
): ForbidSetting[] {
  const refused = packages.filter((name) => isRefused(name) && mayNamePackage(project, name));
  const isCovered = (name: string): boolean => refused.some((outer) => name.startsWith(`${outer}/`));
  const spared = packages.filter((name) => isCovered(name) && !isRefused(name));
  const to = [...refused.filter((name) => !isCovered(name)), ...excluding(spared)];
  return from.length > 0 && to.length > 0 ? [{ from: [...from], to }] : [];
}
