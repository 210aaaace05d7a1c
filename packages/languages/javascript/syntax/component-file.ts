import { bareSite, type ImportSite } from '../../../engine/index.js';

export interface ComponentParts {
  /** The file with everything but its scripts blanked, so that offsets stay true. */
  code: string;
  /** Imports outside the scripts: `src` attributes and `import()` in markup. */
  sites: ImportSite[];
}

type Range = [start: number, end: number];

const NEXT_TAG = /<!--|\{\s*\/\*|<(script|style|template)(?=[\s>/])/g;
const TAG_PART = /"[^"]*"|'[^']*'|\{[^{}]*\}|>|[^"'{>]+|["'{]/y;
const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:javascript|typescript|babel|jsx|tsx?))$/;

/** Finds the scripts of a Vue, Svelte or Astro file. */
export function splitComponent(path: string, text: string): ComponentParts {
  const scripts: Range[] = [];
  const markup: Range[] = [];
  const sites: ImportSite[] = [];
  let at = 0;
  if (path.endsWith('.astro')) at = readFrontMatter(text, scripts);
  for (;;) {
    NEXT_TAG.lastIndex = at;
    const found = NEXT_TAG.exec(text);
    markup.push([at, found?.index ?? text.length]);
    if (!found) break;
    const tag = found[1];
    if (tag === undefined) {
      at = after(text, found[0] === '<!--' ? '-->' : '*/', NEXT_TAG.lastIndex) ?? NEXT_TAG.lastIndex;
      continue;
    }
    const bodyStart = endOfTag(text, NEXT_TAG.lastIndex);
    const opening = text.slice(found.index, bodyStart);
    if (!path.endsWith('.svelte')) sites.push(...sourceAttribute(opening, found.index));
    at = bodyStart;
    if (tag === 'template' || opening.endsWith('/>') || isInsideString(text, found.index)) continue;
    const close = text.indexOf(`</${tag}`, bodyStart);
    at = close < 0 ? text.length : close;
    const type = /\stype\s*=\s*["']?([^\s"'>]+)/.exec(opening)?.[1];
    if (tag === 'script' && (type === undefined || SCRIPT_TYPE.test(type))) scripts.push([bodyStart, at]);
  }
  for (const range of markup) for (const site of markupImports(path, text, range)) sites.push(site);
  return { code: keepOnly(text, scripts), sites };
}

function after(text: string, marker: string, from: number): number | undefined {
  const at = text.indexOf(marker, from);
  return at < 0 ? undefined : at + marker.length;
}

function isInsideString(text: string, tagStart: number): boolean {
  return /["'`]/.test(text[tagStart - 1] ?? '');
}

function readFrontMatter(text: string, scripts: Range[]): number {
  const opening = /^\s*(?:<!--[^]*?-->\s*)?---/.exec(text);
  if (!opening) return 0;
  const closing = /^[ \t]*---[ \t]*\r?$/gm;
  closing.lastIndex = opening[0].length;
  const end = closing.exec(text)?.index ?? text.length;
  scripts.push([opening[0].length, end]);
  return end;
}

/** Skips attributes, whose values may hold ">". */
function endOfTag(text: string, from: number): number {
  TAG_PART.lastIndex = from;
  for (let part = TAG_PART.exec(text); part; part = TAG_PART.exec(text)) {
    if (part[0] === '>') return TAG_PART.lastIndex;
  }
  return text.length;
}

function sourceAttribute(opening: string, offset: number): ImportSite[] {
  const found = /\ssrc\s*=\s*(["'])([^"'/][^"']*)\1/.exec(opening);
  if (!found?.[2] || /\sis:inline/.test(opening)) return [];
  const end = offset + found.index + found[0].length;
  return [bareSite(found[2], 'import', end - found[2].length - 2, end)];
}

/** Only an `import()` inside an expression counts; in prose it is text. */
function markupImports(path: string, text: string, [start, end]: Range): ImportSite[] {
  const part = text.slice(start, end);
  return [...part.matchAll(/(?<![\w.$])import\(\s*(["'`])([^"'`\n$]+)\1/g)].flatMap((found) => {
    const before = part.slice(Math.max(0, found.index - 2000), found.index);
    const inBraces = before.lastIndexOf('{') > before.lastIndexOf('}');
    const inDirective = path.endsWith('.vue') && /\s(?:[:@]|v-)[^\s="]*="[^"]*$/.test(before);
    const specifier = found[2] ?? '';
    const literalEnd = start + found.index + found[0].length;
    return inBraces || inDirective
      ? [bareSite(specifier, 'dynamic', literalEnd - specifier.length - 2, literalEnd)]
      : [];
  });
}

function keepOnly(text: string, scripts: readonly Range[]): string {
  let code = '';
  for (const [start, end] of scripts) {
    const gap = start - code.length;
    // A line end and a semicolon close whatever the script before left open.
    code += (code === '' ? '' : '\n;').slice(0, gap).padEnd(gap) + text.slice(start, end);
  }
  return code;
}
