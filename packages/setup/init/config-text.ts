import { isRecord, printable } from '../../engine/index.js';
import type { ConfigDraft, Settings } from './config-draft.js';

const KEYS: readonly (keyof Settings)[] = ['extends', 'ignore', 'aliases', 'layers', 'domains', 'forbid', 'rules'];
const WIDTH = 120;

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${JSON.stringify(key)}: ${oneLine(inner)}`)
    .join(', ')} }`;
}

/** JSON with comments: one line for each value that fits on one. */
export function configText({ settings, comments }: ConfigDraft, schema: string | undefined): string {
  const render = (label: string, value: unknown, path: string, indent: string): string => {
    const comment = Object.hasOwn(comments, path) ? `${indent}// ${printable(comments[path] ?? '')}\n` : '';
    const line = `${indent}${label}${oneLine(value)}`;
    const isList = Array.isArray(value);
    const hasEntries = isList ? value.some(isRecord) : path === 'rules';
    if ((line.length < WIDTH && !hasEntries) || !(isList || isRecord(value))) return comment + line;
    const inner = Object.entries(value).map(([key, each]: [string, unknown]) => {
      const name = isRecord(each) && typeof each.name === 'string' ? each.name : key;
      return render(isList ? '' : `${JSON.stringify(key)}: `, each, `${path}.${name}`, `${indent}  `);
    });
    return `${comment}${indent}${label}${isList ? '[' : '{'}\n${inner.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
  };
  const entries = [['$schema', schema] as const, ...KEYS.map((key) => [key, settings[key]] as const)]
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => render(`"${key}": `, value, key, '  '));
  return `// The architecture that harness-verify enforces. \`harness-verify explain FILE\` shows what it means for a file.\n{\n${entries.join(',\n')}\n}\n`;
}
