import { dataFileOf, guardedFeatureFile, surfaceMapOf, USUAL_FILES } from '../../analysis/index.js';
import {
  configForm,
  isRecord,
  isUserError,
  orUserError,
  unlessUserError,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { loosening, uncomparable, unreadableAfter } from './offence.js';
import { surplus } from './patterns.js';

type SurfaceMap = ReturnType<typeof surfaceMapOf>;

/** Whether a path is the surfaces map in a file of its own. It reads no file for an ordinary path. */
export function isMapFile(project: Project, path: string): boolean {
  const mayBe = typeof project.config.surfaces === 'string' || path === USUAL_FILES.surfaces;
  return mayBe && path === dataFileOf(project, 'surfaces');
}

function* losses(old: SurfaceMap, now: SurfaceMap): Iterable<string> {
  for (const was of old.surfaces) {
    const is = now.surfaces.find(({ name }) => name === was.name);
    const lost = (['files', 'tests', 'features'] as const).flatMap((key) => surplus(was[key], is?.[key] ?? []));
    if (lost.length > 0) yield `the surface ${was.name} no longer covers ${quoted(lost)}`;
  }
  for (const was of old.invariants) {
    const firesAsOften = (triggers: readonly string[]): boolean =>
      triggers.length === 0 || (was.triggers.length > 0 && was.triggers.every((each) => triggers.includes(each)));
    if (!now.invariants.some(({ check, triggers }) => check === was.check && firesAsOften(triggers)))
      yield `the invariant ${was.id} is removed, runs something else, or runs less often`;
  }
}

/** The map may gain surfaces, paths, tests and invariants, and may lose none. */
export function guardSurfaceMap(before: Project, after: Project, isPlanned: boolean): Violation[] {
  const file = dataFileOf(before, 'surfaces') ?? '';
  if (configForm(file, '') === 'code') return [uncomparable(after, file, isPlanned)];
  const [old, now] = [unlessUserError(() => surfaceMapOf(before)), orUserError(() => surfaceMapOf(after))];
  if (!old) return [];
  if (isUserError(now)) {
    const advice = {
      why: 'A broken map selects no test.',
      fallback: 'Keep the map in place, and correct the mistake.',
    };
    return [unreadableAfter(after, file, 'the surfaces map', now, advice)];
  }
  return [...losses(old, now)].map((loss) => loosening(after, file, loss));
}

/** A map or a feature list in a file stays the one in force, and a map in the config may only grow. */
export function* surfaceLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  for (const key of ['features', 'surfaces'] as const) {
    // A feature list is guarded only when the config names it.
    const file = key === 'features' ? guardedFeatureFile(old) : dataFileOf(old, key);
    const heir = key === 'features' ? guardedFeatureFile(now) : dataFileOf(now, key);
    if (file !== undefined && file !== heir)
      yield { message: `"${key}" no longer names ${file}`, origin: now.config.origins[key] };
  }
  if (!isRecord(old.config.surfaces)) return;
  // A map in a file may be code, which must not be run.
  const heir = isRecord(now.config.surfaces) ? surfaceMapOf(now) : { origin: undefined, surfaces: [], invariants: [] };
  for (const message of losses(surfaceMapOf(old), heir)) yield { message, origin: now.config.origins.surfaces };
}
