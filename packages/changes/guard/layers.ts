import { below, unique, type Layer } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { coversPackage } from './patterns.js';

/** Some files that were in one layer and are now in another, or the same. Names do not matter: files do. */
interface Cohort {
  was: Layer;
  is: Layer | undefined;
  example: string;
}

function cohortsOf({ old, now, probes }: Comparison): Cohort[] {
  const cohorts = new Map<string, Cohort>();
  for (const example of probes()) {
    const was = old.layout.layerOf(example);
    const is = was && now.layout.matchOf(example)?.layer;
    const key = `${was?.name}\0${is?.name}`;
    if (was && !cohorts.has(key)) cohorts.set(key, { was, is, example });
  }
  return [...cohorts.values()];
}

function labelOf({ was, is, example }: Cohort): string {
  return was.name === is?.name ? was.name : `${was.name} (${example}, now in ${is?.name})`;
}

function* newImports({ old, now }: Comparison, from: Cohort, cohorts: readonly Cohort[]): Iterable<Loosening> {
  const { is: layer } = from;
  if (!layer) return;
  const opened = (typeOnly: boolean): Cohort[] =>
    cohorts.filter(
      ({ was, is }) =>
        is && !old.layout.mayImport(from.was, was, typeOnly) && now.layout.mayImport(layer, is, typeOnly),
    );
  const values = opened(false);
  const types = opened(true).filter((cohort) => !values.includes(cohort));
  const list = (targets: readonly Cohort[]): string => unique(targets.map(labelOf)).join(', ');
  const { origin } = layer;
  if (values.length > 0) yield { message: `${labelOf(from)} may now import ${list(values)}`, origin };
  if (types.length > 0) yield { message: `${labelOf(from)} may now import types from ${list(types)}`, origin };
}

function deniedBy({ packages }: Layer): readonly string[] {
  return packages?.deny ?? (packages?.allow ? ['*'] : []);
}

function freedPackages(was: Layer, is: Layer): string[] {
  const [oldAllowed = [], allowed = []] = [was.packages?.allow, is.packages?.allow];
  const wasDenied = (name: string): boolean =>
    !coversPackage(oldAllowed, name) &&
    (coversPackage(deniedBy(was), name) || deniedBy(was).some((denied) => coversPackage([name], denied)));
  return unique([...deniedBy(was).filter((name) => !coversPackage(deniedBy(is), name)), ...allowed].filter(wasDenied));
}

export function* layerLoosenings(comparison: Comparison): Iterable<Loosening> {
  const cohorts = cohortsOf(comparison);
  for (const cohort of cohorts) {
    const { was, is, example } = cohort;
    if (!is) {
      const origin = comparison.now.layout.layerNamed(was.name)?.origin;
      yield { message: `${example} leaves the layer ${was.name} and is in no layer`, origin };
      continue;
    }
    yield* newImports(comparison, cohort, cohorts);
    const packages = freedPackages(was, is);
    if (packages.length > 0)
      yield { message: `${labelOf(cohort)} may now import ${quoted(packages)}`, origin: below(is.origin, 'packages') };
    if (was.naming && (!is.naming || is.naming.some((style) => !was.naming?.includes(style)))) {
      const message = `file names in ${labelOf(cohort)} need no longer be ${was.naming.join(' or ')}`;
      yield { message, origin: below(is.origin, 'naming') };
    }
  }
}
