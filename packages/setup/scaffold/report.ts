import { plural, printable } from '../../engine/index.js';

export interface Scaffold {
  /** The config comes last, so that a killed run leaves none that would stop a second try. */
  files: { path: string; before: string | undefined; after: string }[];
  /** The project's own files, which stand where the skeleton has one. */
  kept: string[];
  notes: string[];
  install: string;
}

export interface ScaffoldReport {
  schemaVersion: 1;
  written: boolean;
  created: string[];
  /** The project's own files that were added to. */
  extended: string[];
  kept: string[];
  notes: string[];
  install: string;
}

/** `synced` are the pages that got the rules' section afterwards. */
export function toScaffoldReport(
  { files, kept, notes, install }: Scaffold,
  synced: readonly string[] | undefined,
): ScaffoldReport {
  const paths = (isNew: boolean): string[] =>
    files.filter(({ before }) => (before === undefined) === isNew).map(({ path }) => path);
  const own = synced?.filter((path) => kept.includes(path)) ?? [];
  return {
    schemaVersion: 1,
    written: synced !== undefined,
    created: [...new Set([...paths(true), ...(synced ?? []).filter((path) => !own.includes(path))])].sort(),
    extended: [...paths(false), ...own],
    kept: kept.filter((path) => !own.includes(path)),
    notes,
    install,
  };
}

export function formatScaffold({ written, created, extended, kept, notes, install }: ScaffoldReport): string {
  const lines = [
    `${written ? 'Created' : 'Would create'} ${plural(created.length, 'file')}:`,
    ...created.map((path) => `  ${path}`),
    ...(extended.length > 0 ? [`${written ? 'Added' : 'Would add'} to ${extended.join(', ')}.`] : []),
    ...(kept.length > 0 ? [`Kept your own ${kept.join(', ')}.`] : []),
    ...notes,
    '',
    ...(written
      ? [
          'Next:',
          `  ${install}`,
          '  npx harness-verify gate',
          '  npx harness-verify install --workflows    # hooks, a reviewer and skills for your agents',
        ]
      : ['Nothing was written.']),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
