// Each function turns one part of the config into lines of Markdown, which the pages and the slices share.
import { fixOf } from '../../analysis/index.js';
import {
  folderOf,
  isRecord,
  joinPath,
  relativePath,
  type ActiveRule,
  type ForbidEntry,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { markdownCode as code, markdownText as text } from '../../report/index.js';

export const COMMAND = 'npx harness-verify';

export function codeList(items: readonly string[], most = Infinity): string {
  const shown = items.slice(0, most).map(code).join(', ');
  return items.length > most ? `${shown} and more` : shown;
}

export function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}

/** The user's own words, as a sentence that follows ours. What they put in backticks stays code. */
export function sentence(words: string | undefined): string {
  if (!words?.trim()) return '';
  const parts = words
    .trim()
    .replace(/\s+/g, ' ')
    .split(/`([^`]+)`/);
  const written = parts.map((part, at) => (at % 2 === 1 ? code(part) : part.replace(/\S(?:.*\S)?/, text))).join('');
  return ` ${written}${/[.!?。]["')]?$/.test(words.trim()) ? '' : '.'}`;
}

/** Links to docs, as seen from the page that holds them. */
export function links(page: string, docs: readonly string[]): string {
  const link = (written: string): string => {
    const isUrl = /^https?:\/\//.test(written);
    const [path = '', anchor] = written.replaceAll('\\', '/').split('#');
    const relative = relativePath(folderOf(page), joinPath('', path)) + (anchor === undefined ? '' : `#${anchor}`);
    const url = isUrl ? written.replace(/[\s<>]/g, encodeURIComponent) : encodeURI(relative);
    return `[${text(written)}](${url.replaceAll('(', '%28').replaceAll(')', '%29')})`;
  };
  return docs.map(link).join(', ');
}

export function readFirst(page: string, docs: readonly string[] = []): string[] {
  return docs.length > 0 ? [`Read first: ${links(page, docs)}.`] : [];
}

export function mayImport({ mayImport: names, mayImportTypes }: Layer): string {
  const types = mayImportTypes.length > 0 ? `; types only from ${codeList(mayImportTypes)}` : '';
  return `${names.length > 0 ? codeList(names) : 'no other layer'}${types}`;
}

export function layerLimits({ packages: { deny = [], allow } = {}, naming = [] }: Layer): string[] {
  const lines: string[] = [];
  if (deny.length > 0) {
    lines.push(
      `Packages that it may not import: ${codeList(deny)}${allow?.length ? `, except ${codeList(allow)}` : ''}.`,
    );
  } else if (allow) {
    lines.push(
      allow.length > 0 ? `The only packages that it may import: ${codeList(allow)}.` : 'It may import no package.',
    );
  }
  return naming.length > 0 ? [...lines, `File names are ${naming.map(code).join(' or ')}.`] : lines;
}

export function prohibition({ from, to, transitive, allowTypes, why, fix }: ForbidEntry): string {
  const reach = `${transitive ? ', even through other files' : ''}${allowTypes ? ' (types are allowed)' : ''}`;
  return `${codeList(from)} may not import ${codeList(to)}${reach}.${sentence(why)}${sentence(fix)}`;
}

export function publicFiles({ config: { domains } }: Project): string[] {
  if (!domains?.public) return [];
  const allowed = domains.public.length > 0 ? `only its ${codeList(domains.public)}` : 'nothing';
  return [`From another domain, import ${allowed}.${sentence(domains.why)}${sentence(domains.fix)}`];
}

export function entryFor<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function domainLimit({ config: { domains } }: Project, name: string): string[] {
  const allowed = entryFor(domains?.mayImport, name);
  if (!allowed) return [];
  return [
    allowed.length > 0
      ? `Of other domains, it may import only ${codeList(allowed)}.`
      : 'It may import no other domain.',
  ];
}

/** The team's own rules. */
export function principlesOf({ config, catalog }: Project): ActiveRule[] {
  return [...config.rules.values()].filter(({ rule }) => !catalog.rules.includes(rule));
}

/** The built-in rules that the project chose to turn on. */
export function chosenRules({ config, catalog }: Project): ActiveRule[] {
  return [...config.rules.values()].filter(({ rule }) => catalog.rules.includes(rule) && !rule.onByDefault);
}

export function principle({ rule, severity, options }: ActiveRule): string {
  const limits = Object.entries(isRecord(options) ? options : {}).filter(([, value]) => typeof value === 'number');
  const notes = [
    ...limits.map(([name, value]) => `${text(name)} ${String(value)}`),
    ...(severity === 'warning' ? ['a warning'] : []),
  ];
  const reason = rule.why === rule.description ? '' : sentence(rule.why);
  return `${code(rule.id)}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}:${sentence(rule.description)}${reason}${sentence(fixOf(rule))}`;
}
