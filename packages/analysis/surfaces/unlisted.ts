import { remember, type Project } from '../../engine/index.js';
import { featureIdsOf, filesOfTests, testsOfFeature } from './feature-tests.js';
import { featuresOfSurface } from './links.js';
import { chainTo, reachFrom } from './reach.js';
import { surfaceMapOf, type Surface } from './surface-map.js';
import { withIgnoredFiles } from './test-files.js';

/** A feature whose tests import their way into a surface that does not list it. */
interface UnlistedFeature {
  surface: Surface;
  id: string;
  /** From the test file to the file of the surface. */
  chain: string[];
  /** The test file also holds a feature that the surface does list, so the import may be for that one alone. */
  isShared: boolean;
}

export function unlistedFeatures(project: Project): UnlistedFeature[] {
  const { surfaces } = surfaceMapOf(project);
  const surfacesByFile = new Map<string, Surface[]>();
  const chainsByTest = new Map<string, Map<Surface, string[]>>();
  const chainsOf = (test: string): Map<Surface, string[]> =>
    remember(chainsByTest, test, () => {
      const reached = reachFrom(withIgnoredFiles(project), [test]);
      const chains = new Map<Surface, string[]>();
      for (const file of [...reached.keys()].slice(1)) {
        for (const surface of remember(surfacesByFile, file, () => surfaces.filter((each) => each.covers(file))))
          remember(chains, surface, () => chainTo(reached, file));
      }
      return chains;
    });
  const testFiles = (id: string): string[] => filesOfTests(testsOfFeature(project, id));
  return surfaces.flatMap((surface) => {
    const listed = featuresOfSurface(project, surface);
    const listedTests = new Set(listed.flatMap(testFiles));
    return featureIdsOf(project)
      .filter((id) => !listed.includes(id))
      .flatMap((id) => {
        const reaching = testFiles(id).filter((test) => chainsOf(test).has(surface));
        const test = reaching.find((each) => !listedTests.has(each)) ?? reaching[0];
        if (test === undefined) return [];
        return [{ surface, id, chain: chainsOf(test).get(surface) ?? [], isShared: listedTests.has(test) }];
      });
  });
}
