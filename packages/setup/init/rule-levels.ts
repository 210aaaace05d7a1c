import { isToolFile } from '../../analysis/index.js';
import { checkProject, plural } from '../../engine/index.js';
import { EMPTY_FRAGMENT, joinFragments, type ConfigFragment, type Settings } from './config-fragment.js';
import { coverOf } from './file-selection.js';
import { withSettings, type Survey } from './survey.js';

interface Origin {
  /** The owner's rules describe the architecture. */
  isDescribed: boolean;
  /** The user chose a preset, and with it the preset's rules. */
  isChosen: boolean;
}

function level(id: string, value: 'off' | 'warn', comment: string): ConfigFragment {
  return { settings: { rules: { [id]: value } }, comments: { [`rules.${id}`]: comment }, notes: [] };
}

/** So few imports of test files are mistakes, not a custom. */
const STRAY_IMPORTS = 3;

/** Code may not import tests, but some projects keep helpers among theirs. */
function testHelpers({ project, sources }: Survey): ConfigFragment {
  const imported = sources
    .flatMap((file) => (isToolFile(project, file) ? [] : project.imports(file)))
    .flatMap(({ target }) => (target !== undefined && project.layout.isTest(target) ? target : []));
  if (imported.length <= STRAY_IMPORTS) return EMPTY_FRAGMENT;
  const why = `${imported.length} imports of the code lead to these helpers of tests.`;
  const target = coverOf(
    imported,
    project.sources().filter((file) => !project.layout.isTest(file) || /\.(?:test|spec)\./.test(file)),
  );
  return { ...EMPTY_FRAGMENT, settings: { exceptions: [{ rule: 'layer-imports', files: '**', target, why }] } };
}

/** Turns down the rules that are on by default, where neither the owner nor the code keeps them. */
export function proposeRuleLevels(
  survey: Survey,
  settings: Settings,
  { isDescribed, isChosen }: Origin,
): ConfigFragment {
  const { project, sources } = survey;
  if (isChosen || sources.length === 0) return EMPTY_FRAGMENT;
  const ruled = withSettings(project, settings);
  const isFree = (id: string): boolean => settings.rules?.[id] === undefined && ruled.config.rules.has(id);
  const cycles = isFree('no-cycles') ? checkProject(ruled, { rules: ['no-cycles'] }).violations.length : 0;
  const isUnlayered = (file: string): boolean => !ruled.layout.layerOf(file) && !isToolFile(ruled, file);
  const hasUnlayered = isFree('no-unlayered') && ruled.config.layers.length > 0 && sources.some(isUnlayered);
  const cycleLevel =
    cycles > 0
      ? level(
          'no-cycles',
          'off',
          `The code has ${plural(cycles, 'import cycle')}. To refuse new ones, remove this and run \`baseline --grow\`.`,
        )
      : isDescribed && isFree('no-cycles')
        ? level('no-cycles', 'warn', 'Your rules allow import cycles, and the code has none.')
        : EMPTY_FRAGMENT;
  return joinFragments(
    cycleLevel,
    isFree('layer-imports') ? testHelpers({ ...survey, project: ruled }) : EMPTY_FRAGMENT,
    hasUnlayered
      ? level('no-unlayered', 'off', 'A file in no layer may import any, and any may import it.')
      : EMPTY_FRAGMENT,
  );
}
