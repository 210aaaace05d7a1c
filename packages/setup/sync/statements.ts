import { fixOf } from '../../analysis/index.js';
import {
  folderOf,
  isRecord,
  joinPath,
  relativePath,
  type ActiveRule,
  type DomainBlock,
  type ForbidEntry,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { markdownCode as code, markdownText as text } from '../../report/index.js';
import type { DomainPlace } from './places.js';
// Each function turns one part of the config into lines of Markdown, which the pages and the slices share.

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

/** The folders that hold a block's domains, where the config has several blocks to tell apart. */
function blockLabel({ layout }: Project, { folders = [] }: DomainBlock['entry']): string {
  return layout.domainBlocks.length > 1 ? ` in ${codeList(folders, 2)}` : '';
}

/** For one block of domains, or for all. */
export function publicFiles(project: Project, blocks: readonly DomainBlock[] = project.layout.domainBlocks): string[] {
  return blocks.flatMap(({ entry }) => {
    if (!entry.public) return [];
    const allowed = entry.public.length > 0 ? `only its ${codeList(entry.public)}` : 'nothing';
    const outside = entry.sealed ? 'From outside a domain' : 'From another domain';
    return `${outside}${blockLabel(project, entry)}, import ${allowed}.${sentence(entry.why)}${sentence(entry.fix)}`;
  });
}

export function docsOf({ block, name }: DomainPlace): readonly string[] {
  const { docs = {} } = block.entry;
  return (Object.hasOwn(docs, name) && docs[name]) || [];
}

export function domainLimit({ block, name }: DomainPlace): string[] {
  const allowed = block.limitOf(name)?.allowed;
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

/** A rule's id, with its limit and whether it only warns. */
export function ruleName({ rule, severity, options }: ActiveRule): string {
  const limit = isRecord(options) && typeof options.max === 'number' && options.max > 1 ? [`max ${options.max}`] : [];
  const notes = [...limit, ...(severity === 'warning' ? ['a warning'] : [])];
  return `${code(rule.id)}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
}

export function principle(active: ActiveRule): string {
  const { rule } = active;
  const reason = rule.why === rule.description ? '' : sentence(rule.why);
  return `${ruleName(active)}:${sentence(rule.description)}${reason}${sentence(fixOf(rule))}`;
}
