import { createHash } from 'node:crypto';
import { groupBy, lineEndOf, listIfPossible, UserError, type Project } from '../../engine/index.js';
import { markdownCode } from '../../report/index.js';
import type { SliceAgent } from './agents.js';
import { hasSection, withoutSection, withSection } from './sections.js';
import type { Slice } from './slices.js';
import { bullets, readFirst, sentence } from './statements.js';

const PREFIX = 'harness-verify-';
const SECTION = 'slice';
const FRONT_MATTER = /^---\r?\n([^]*?)^---\r?\n/m;
/** Left in a slice that is no longer due but holds someone's own text, so that it can be taken up again. */
const RETIRED = '<!-- harness-verify: this slice is no longer generated -->';

interface SliceFile {
  path: string;
  /** The lines of front matter that are ours, by key. */
  scope: Record<string, string>;
  body: string;
}

function fileStem({ kind, name }: Slice): string {
  return `${kind}-${name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 60)}`
    .replace(/-+/g, '-')
    .replace(/-$/, '');
}

export function slicePath({ folder, extension }: SliceAgent, stem: string): string {
  return `${folder}/${PREFIX}${stem}${extension}`;
}

export function sliceFiles(agent: SliceAgent, slices: readonly Slice[]): SliceFile[] {
  const byStem = groupBy(slices, fileStem);
  return slices.map((slice) => {
    const { kind, name, globs, description, lines, docs } = slice;
    const isShared = (byStem.get(fileStem(slice))?.length ?? 0) > 1;
    const suffix = isShared ? `-${createHash('sha1').update(name).digest('hex').slice(0, 6)}` : '';
    const path = slicePath(agent, fileStem(slice) + suffix);
    const heading = `# The ${markdownCode(name)} ${kind}`;
    const body = [heading, sentence(description).trim(), bullets([...lines, ...readFirst(path, docs)])]
      .filter(Boolean)
      .join('\n\n');
    return { path, scope: agent.scope(globs, `Rules of the ${name} ${kind}`), body };
  });
}

function splitFrontMatter(text: string): { front: string; rest: string } {
  const found = FRONT_MATTER.exec(text);
  return found?.index === 0 ? { front: found[1] ?? '', rest: text.slice(found[0].length) } : { front: '', rest: text };
}

/** Sets our keys and keeps any other. A formatter's choice of quotes is no difference. */
function withScope(text: string, scope: Record<string, string>): string {
  const { front, rest } = splitFrontMatter(text);
  const lineEnd = lineEndOf(text);
  const entries = front.split(/^(?=[^\s-])/m).filter(Boolean);
  const spelled = (entry: string): string => entry.replaceAll("'", '"').replace(/\s+/g, ' ').trim();
  for (const [key, value] of Object.entries(scope)) {
    const wanted = `${key}:${value}\n`.replaceAll('\n', lineEnd);
    const at = entries.findIndex((entry) => entry.startsWith(`${key}:`));
    if (at < 0) entries.push(wanted);
    else if (spelled(entries[at] ?? '') !== spelled(wanted)) entries[at] = wanted;
  }
  if (entries.join('') === front) return text;
  return `---${lineEnd}${entries.join('')}---${lineEnd}${front === '' ? lineEnd : ''}${rest}`;
}

export function renderSlice({ path, scope, body }: SliceFile, present: string | undefined): string {
  if (present !== undefined && !hasSection(path, present, SECTION) && !present.includes(RETIRED)) {
    throw new UserError(`${path} has no section written by sync, so it is someone's own. Give it another name.`);
  }
  const text = withSection(path, (present ?? '').replace(RETIRED, ''), { name: SECTION, command: 'sync', body });
  return withScope(text, scope);
}

/** What remains of a slice that is no longer due: null, unless someone has added text to it. */
export function retireSlice(path: string, present: string): string | null {
  const remains = withoutSection(path, present, SECTION, '');
  return splitFrontMatter(remains).rest.trim() === '' ? null : withoutSection(path, present, SECTION, RETIRED);
}

/** The slices that an earlier run wrote for an agent. */
export function existingSlices(project: Project, { folder, extension }: SliceAgent): string[] {
  return [...(listIfPossible(project.view, folder) ?? [])]
    .filter(([name, kind]) => kind === 'file' && name.startsWith(PREFIX) && name.slice(name.indexOf('.')) === extension)
    .map(([name]) => `${folder}/${name}`)
    .filter((path) => hasSection(path, project.text(path) ?? '', SECTION));
}
