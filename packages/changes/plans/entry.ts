import type { Action } from '../actions/action.js';
import { readSentence } from '../actions/sentence.js';
import { Unreadable } from '../actions/unreadable.js';
import { leadingVerb, type PlanVerb, type Section } from './vocabulary.js';

const LONGEST_LINE = 2000;
const FILE_NAME =
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro|go|py|rb|rs|java|json[c5]?|ya?ml|toml|mdx?|s?css|html|sql|sh|txt|lock|prisma)$|^\.[\w.-]+$|^[A-Z]\w+file$/;
const FILLER =
  /^(?:(?:the|a|an|new|existing|empty|test|source|files?|folder|directory|module|component|at|called|from):?\s+)+/i;
const LINK = /^\s*(?:->|=>|→|to|into|as)\s+/i;

/** The path that some words start with, without line numbers, and the words after it. */
function leadingPath(words: string): { path: string; rest: string } | undefined {
  const match = /^`([^`]+)`|^"([^"]+)"|^'([^']+)'|^[^\s,`]+/.exec(words);
  if (!match) return undefined;
  const quoted = match[1] ?? match[2] ?? match[3];
  const written = quoted ?? match[0].replace(/(?<=[\w/])[.:;]$/, '');
  const path = written.trim().replace(/(?::L?\d+(?:[-–:,]\d+)*|#L\d+(?:-L\d+)?)$/, '');
  // Bare words such as "and/or" have a slash too.
  const hasFolders = quoted === undefined ? /[/\\].*[/\\.]|[/\\]$/.test(path) : /^\S*[/\\]/.test(path);
  const isPath = (hasFolders || FILE_NAME.test(path)) && !/:\/\/|^@|^\/[^.]*$|^(?:Node|Next|Vue|Nuxt)\.js$/.test(path);
  return isPath ? { path, rest: words.slice(quoted === undefined ? written.length : match[0].length) } : undefined;
}

function leadingPaths(words: string): { paths: string[]; rest: string } {
  const paths: string[] = [];
  let rest = words;
  for (let next = leadingPath(words); next; next = leadingPath(/^(?:,? and|,) +(.*)/s.exec(rest)?.[1] ?? '')) {
    paths.push(next.path);
    rest = next.rest;
  }
  return { paths, rest };
}

/** A mark after the path: "(new)", "— delete", "# remove". A verb that starts a description is none. */
function trailingVerb(rest: string): PlanVerb | undefined {
  const found = leadingVerb(rest.replace(/^[\s:#/—–-]*/, ''));
  if (!found) return undefined;
  const isBracketed = /^[\s:—–-]*[[(][\w -]+[\])]/.test(rest) && /^(?:files?)?[\])]?(?:\s|$)/.test(found.rest);
  const standsAlone = /^(?:(?:this |the )?file\b|it\b)?[\])]?\s*(?:$|[.,;(—–])/.test(found.rest);
  const isMove = found.verb === 'move' && /^(?:to|into)\s/.test(found.rest);
  return isBracketed || standsAlone || isMove ? found.verb : undefined;
}

function sentenceImports(words: string): Action[] {
  try {
    return readSentence(words).filter(({ type }) => type === 'import');
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}

/** "`a.ts`: imports `b.ts`" plans an import too. */
function describedImports(importer: string, rest: string): Action[] {
  const [, typeMark, targets = ''] =
    /(?:^|[:;,.(—–-]|\b(?:that|which|and)) *(?:it )?imports? (type )?(?:from )?(.*)/is.exec(rest) ?? [];
  const { paths, rest: after } = leadingPaths(targets.replace(/\)\.?$/, ''));
  if (/^\s*from\b/.test(after)) return [];
  return paths.map((target) => ({ type: 'import', importer, target, typeOnly: typeMark !== undefined }));
}

/** A write whose kind the plan leaves open is settled by whether the file exists. */
export type PlanAction = Action & { isOpen?: boolean };

/**
 * The actions of one line of a plan, in which code spans keep their backticks. Undefined when it names no file.
 * Outside a list of files, only a line that starts with a verb and a path counts.
 */
export function readEntry(line: string, section: Section): PlanAction[] | undefined {
  const words = line
    .slice(0, LONGEST_LINE)
    .replace(/^(?:\[[ xX]\]\s*|\p{Extended_Pictographic}\uFE0F?\s*)+/u, '')
    .trim();
  const lead = leadingVerb(words);
  const label = /^(?:tests?|files?|docs?|source):\s*/i.exec(words)?.[0] ?? '';
  const { paths, rest } = leadingPaths((lead?.rest ?? words.slice(label.length)).replace(FILLER, ''));
  const [path] = paths;
  if (path === undefined) {
    const imports = /^(?:import|add)\b/i.test(words) ? sentenceImports(words) : [];
    const isAboutPaths = imports.every((each) => each.type === 'import' && leadingPath(`\`${each.importer}\``));
    return imports.length > 0 && isAboutPaths ? imports : lead?.verb === 'read' ? [] : undefined;
  }
  const arrow = /^\s*(?:->|=>|→)\s/.test(rest) && leadingPath(rest.replace(LINK, '')) ? 'move' : undefined;
  const verb =
    (lead && !(lead.verb === 'modify' && arrow) ? lead.verb : undefined) ?? arrow ?? trailingVerb(rest) ?? section.verb;
  const imports = paths.length === 1 ? describedImports(path, rest) : [];
  if (verb === 'read') return [];
  if (verb === undefined && section.holds !== 'files' && label === '') return imports.length > 0 ? imports : undefined;
  // "Add `a.ts` to the barrel" and "Remove `a.ts` from the build" do not write the file that they start with.
  const isAboutElse =
    verb === 'delete' ? /^\s*(?:from|imports?|calls?|usages?|references?)\b/ : /^\s*(?:to (?:the|`)|imports? to)/;
  if (lead && (verb === 'delete' || /^add/i.test(words)) && isAboutElse.test(rest)) return undefined;
  if (verb === 'delete') return paths.map((each) => ({ type: 'delete', path: each }));
  if (verb === 'move') {
    const after = rest.replace(/^[\s:(—–-]*(?:move|rename)d?\b/i, '');
    const to = leadingPath(after.replace(LINK, '').trim().replace(/\)$/, ''))?.path;
    return to === undefined
      ? undefined
      : paths.map((each) => ({ type: /[/\\]/.test(to) ? 'move' : 'rename', path: each, to }));
  }
  const isOpen = verb === undefined || (section.holds === 'prose' && !lead);
  return [...paths.map((each) => ({ type: verb ?? 'modify', path: each, isOpen })), ...imports];
}
