import { isToolFile } from '../../analysis/index.js';
import { checkProject, plural } from '../../engine/index.js';
import { EMPTY_DRAFT, joinDrafts, type ConfigDraft, type Settings } from './config-draft.js';
import { withSettings, type Survey } from './survey.js';

interface Origin {
  /** The owner's rules describe the architecture. */
  isDescribed: boolean;
  /** The user chose a preset, and with it the preset's rules. */
  isChosen: boolean;
}

function level(id: string, value: 'off' | 'warn', comment: string): ConfigDraft {
  return { settings: { rules: { [id]: value } }, comments: { [`rules.${id}`]: comment }, notes: [] };
}

/** Turns down the rules that are on by default, where neither the owner nor the code keeps them. */
export function draftRuleLevels(
  { project, sources }: Survey,
  settings: Settings,
  { isDescribed, isChosen }: Origin,
): ConfigDraft {
  if (isChosen || sources.length === 0) return EMPTY_DRAFT;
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
        : EMPTY_DRAFT;
  return joinDrafts(
    cycleLevel,
    hasUnlayered
      ? level('no-unlayered', 'off', 'A file in no layer may import any, and any may import it.')
      : EMPTY_DRAFT,
  );
}
