import {
  hasRole,
  isDevelopmentCode,
  isHabit,
  isRunByHand,
  packageOf,
  packageTotal,
  practiceScope,
  startsProgram,
} from '../../packages/analysis/index.js';
import type { Project } from '../../packages/engine/index.js';
import { assumptionsFact } from './assumptions.js';
import { hiddenUsesFact, type HiddenUse } from './hidden-uses.js';

/** Bundlers replace these in place to drop dead code, so reading one where it is needed can be deliberate. */
export const BUILD_MODE = /^(?:process\.env\.NODE_ENV|import\.meta\.env\.(?:DEV|PROD|MODE|SSR))$/;
/** These describe the machine, the terminal or the tool that runs the program. They are none of its settings. */
const SURROUNDINGS =
  /\.(?:CI|HOME|USER\w*|(?:LOCAL)?APPDATA|PATH\w*|PWD|SHELL|TERM\w*|TMPDIR|LANG|TZ|HOSTNAME|EDITOR|\w*COLOR\w*|\w*DEBUG|\w+_PROXY|(?:XDG|NODE|NPM|JEST|VITEST)(?:_\w+)?|NEXT_RUNTIME|GITHUB_(?!TOKEN|CLIENT|APP)\w+)$/i;
/** The platform's names are written to fill a gap or to watch their use, and callbacks and constants for another script. */
const PLATFORM_NAME =
  /^(?:console\.|(?:HTML|CSS|SVG|Node|Element|Event|XML)\w*\.|BigInt\.prototype\.toJSON|globalThis\.(?:\*|console|crypto|process|global|self|window|chrome|matchMedia|dataLayer|gtag|(?:on)?[A-Z]\w*)(?:$|\.))/;

function isSetting({ kind, name }: HiddenUse): boolean {
  return kind === 'environment' && !name.endsWith('.env') && !BUILD_MODE.test(name) && !SURROUNDINGS.test(name);
}

function writesOwnGlobal({ kind, name }: HiddenUse): boolean {
  return kind === 'write' && name.startsWith('globalThis.') && !PLATFORM_NAME.test(name);
}

const usesIn = (project: Project, file: string): HiddenUse[] => project.fact(hiddenUsesFact, file) ?? [];
const isConfig = (project: Project, file: string): boolean => hasRole(project, file, 'config');

const filesThatRead = packageTotal(
  (project, file) => !isConfig(project, file) && usesIn(project, file).some(isSetting),
);
const readsInConfig = packageTotal(
  (project, file) =>
    isConfig(project, file) && usesIn(project, file).filter(({ kind }) => kind === 'environment').length,
);
const filesThatWrite = packageTotal((project, file) => usesIn(project, file).some(writesOwnGlobal));

const filesThatSet = packageTotal((project, file) =>
  usesIn(project, file).some(({ kind, name }) => kind === 'write' && name.startsWith('process.env.')),
);
const filesThatBypass = packageTotal(
  (project, file) => !isConfig(project, file) && usesIn(project, file).some(({ isBypass }) => isBypass),
);
const allFiles = packageTotal(() => true);
const filesThatAssume = packageTotal((project, file) =>
  (project.fact(assumptionsFact, file) ?? []).some(({ kind }) => kind === 'global'),
);

/** An adapter or a logger is set up from outside, and often before the config is. */
const FACES_OUTWARD = /(?:^|\/)(?:adapters?|infra|infrastructure)\/|(?:[aA]dapter|\blogger)\.\w+$/;

export function sharesGlobals(project: Project, file: string): boolean {
  return isHabit(filesThatAssume(project, file));
}

function readsInPlace(project: Project, file: string): boolean {
  const central = readsInConfig(project, file);
  // Small packages with no config module follow the rest of the repository.
  return central === 0
    ? isHabit(filesThatRead(project, practiceScope(project, file)))
    : isHabit(filesThatRead(project, file), () => central);
}

/** Owners mend an old read that goes round their config module, and seldom one that it lacks, or a global of their own. */
export function isLeftInPlace(project: Project, file: string, use: HiddenUse): boolean {
  if (use.kind !== 'environment') return writesOwnGlobal(use);
  return !use.isBypass && !project.memo(configuredVariables).has(`${packageOf(project, file)} ${use.name}`);
}

/** Each variable that a config module reads, after the folder of its package. */
function configuredVariables(project: Project): Set<string> {
  const modules = project.scripts().filter((file) => isConfig(project, file) && !isDevelopmentCode(project, file));
  return new Set(
    modules.flatMap((file) => usesIn(project, file).map(({ name }) => `${packageOf(project, file)} ${name}`)),
  );
}

/** Whether a use is the package's habit, or of a kind that is mostly meant. `isPlaced` says that the team chose the config's place. */
export function isLikelyMeant(project: Project, file: string, use: HiddenUse, isPlaced: boolean): boolean {
  if (use.kind === 'environment') {
    if (startsProgram(project, file) || isRunByHand(project, file)) return true;
    if (use.isBypass) return isHabit(filesThatBypass(project, file), () => allFiles(project, file) / 10);
    return !isSetting(use) || (!isPlaced && (FACES_OUTWARD.test(file) || readsInPlace(project, file)));
  }
  // A plug-in has no other way in. A constant that holds one of the project's own paths has.
  if (use.kind === 'import') return !/^['"]\./.test(use.constant ?? '');
  if (use.name.startsWith('process.env.'))
    return (
      use.name.endsWith('*') ||
      SURROUNDINGS.test(use.name) ||
      startsProgram(project, file) ||
      isHabit(filesThatSet(project, file))
    );
  if (use.isGuarded || PLATFORM_NAME.test(use.name)) return true;
  return writesOwnGlobal(use) && isHabit(filesThatWrite(project, file));
}
