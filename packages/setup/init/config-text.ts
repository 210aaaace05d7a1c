import { inline, isRecord, printable } from '../../engine/index.js';
import type { ConfigFragment, Offer } from './config-fragment.js';

const KEYS = ['extends', 'ignore', 'aliases', 'layers', 'domains', 'forbid', 'rules', 'exceptions', 'features'];
const WIDTH = 120;
const HEADER =
  '// The architecture that harness-verify enforces. `harness-verify explain FILE` shows what it means for a file.\n';

/** Lines that hold as a part of the list once their slashes are gone. */
function offerLines(offers: readonly Offer[], key: string): string[] {
  return offers.flatMap(({ reason, settings }) => {
    const entries = key === 'domains' || key === 'forbid' ? (settings[key] ?? []) : [];
    return entries.length === 0
      ? []
      : [`Likely, and not enforced: ${reason}`, ...entries.map((entry) => `${inline(entry)},`)];
  });
}

export interface TextOptions {
  schema: string | undefined;
  /** Asks Prettier to leave the layout alone, which then passes under any of its options. */
  usesPrettier: boolean;
}

/** JSON with comments: one line for each value that fits on one. */
export function configText(
  { settings, comments, offers = [] }: ConfigFragment,
  { schema, usesPrettier }: TextOptions,
): string {
  const render = (label: string, value: unknown, path: string, indent: string): string => {
    const comment = Object.hasOwn(comments, path) ? `${indent}// ${printable(comments[path] ?? '')}\n` : '';
    const line = `${indent}${label}${inline(value)}`;
    const offered = offerLines(offers, path).map((text) => `${indent}  // ${printable(text)}\n`);
    const isList = Array.isArray(value);
    const hasEntries = isList ? (value.some(isRecord) && !path.includes('.')) || offered.length > 0 : path === 'rules';
    if ((line.length < WIDTH && !hasEntries) || !(isList || isRecord(value))) return comment + line;
    const inner = Object.entries(value).map(([key, each]) =>
      render(isList ? '' : `${JSON.stringify(key)}: `, each, `${path}.${key}`, `${indent}  `),
    );
    const body = inner.length === 0 ? '' : `${inner.join(',\n')}${offered.length > 0 ? ',' : ''}\n`;
    return `${comment}${indent}${label}${isList ? '[' : '{'}\n${body}${offered.join('')}${indent}${isList ? ']' : '}'}`;
  };
  const values: Record<string, unknown> = { $schema: schema, ...settings };
  const entries = [...new Set(['$schema', ...KEYS, ...Object.keys(settings)])]
    .map((key) => [key, values[key] ?? (offerLines(offers, key).length > 0 ? [] : undefined)] as const)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => render(`"${key}": `, value, key, '  '));
  return `${HEADER}${usesPrettier ? '// prettier-ignore\n' : ''}${entries.length === 0 ? '{}' : `{\n${entries.join(',\n')}\n}`}\n`;
}
