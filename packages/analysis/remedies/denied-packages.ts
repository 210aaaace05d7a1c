import { matchesPackage, type Import, type Layer } from '../../engine/index.js';

export function isDenied({ packages }: Layer, imported: Import): boolean {
  if (!packages) return false;
  const listed = (patterns: readonly string[] = []): boolean =>
    patterns.some((pattern) => matchesPackage(pattern, imported));
  return listed(packages.deny ?? (packages.allow ? ['*'] : [])) && !listed(packages.allow);
}
