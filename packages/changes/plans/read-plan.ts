import type { Code, List, Nodes, Paragraph, RootContent, Table } from 'mdast';
import { readEntry, type PlanAction } from './entry.js';
import { fencedLines } from './fenced-list.js';
import { parsePlan, wordsOf } from './markdown.js';
import { leadingVerb, sectionOf, statesAcceptance, statesObjective, type Section } from './vocabulary.js';

interface PlanLine {
  line: number;
  text: string;
}

export interface Plan {
  entries: (PlanLine & { actions: PlanAction[] })[];
  /** Lines in a list of files that name none. */
  unread: PlanLine[];
  hasObjective: boolean;
  hasAcceptance: boolean;
}

const PROSE: Section = { holds: 'prose' };
const NOTHING = /^\(?(?:none|n\/a|nothing|no files?|tbd|todo|[-—–.…]*)\)?\.?$/i;

function lineOf(node: Nodes): number {
  return node.position?.start.line ?? 1;
}

class PlanReader {
  readonly plan: Plan = { entries: [], unread: [], hasObjective: false, hasAcceptance: false };
  private readonly headings: { depth: number; title: string; section: Section }[] = [];
  /** A line such as "Files to create:", which holds for the block after it. */
  private label: string | undefined;
  private hasHeading = false;

  constructor(
    private readonly source: string,
    private readonly unlabelled: Section,
  ) {}

  block(node: RootContent): void {
    const { label, headings } = this;
    this.label = undefined;
    if (node.type === 'heading') return this.heading(node.depth, wordsOf(node, this.source), lineOf(node));
    if (node.type === 'blockquote') return node.children.forEach((child) => this.block(child));
    const hasText = node.type === 'code' || !NOTHING.test(wordsOf(node, this.source).trim());
    const titles = headings.map(({ title }) => title);
    if (hasText) [...titles, label ?? ''].forEach((title) => this.noteContent(title));
    const outer = headings.at(-1)?.section ?? this.unlabelled;
    const section = (outer.holds === 'elsewhere' && label === undefined ? outer : sectionOf(label ?? '')) ?? outer;
    if (node.type === 'paragraph') this.paragraph(node, section);
    else if (node.type === 'list') this.list(node, section);
    else if (node.type === 'table') this.table(node, section);
    else if (node.type === 'code') this.fence(node, section);
  }

  private noteContent(title: string): void {
    this.plan.hasObjective ||= statesObjective(title);
    this.plan.hasAcceptance ||= statesAcceptance(title);
  }

  private heading(depth: number, title: string, line: number): void {
    while ((this.headings.at(-1)?.depth ?? 0) >= depth) this.headings.pop();
    const outer = this.headings.at(-1)?.section ?? this.unlabelled;
    const known = this.plan.entries.length;
    this.entry(title.replace(/^(?:(?:step|task) )?\d+[.:)]\s*/i, ''), line, outer, false);
    const isEntry = this.plan.entries.length > known;
    // The title of a plan says what it is for, in any words, and is no section of it.
    const isTitle = depth === 1 && !this.hasHeading && !/^(?:files?|objective|goals?)\b/i.test(title);
    this.hasHeading = true;
    this.noteLabel(title);
    this.headings.push({
      depth,
      title: isTitle ? '' : title,
      section: isEntry ? PROSE : ((isTitle ? undefined : sectionOf(title)) ?? outer),
    });
  }

  /** "Objective: ship it" states one by itself. */
  private noteLabel(text: string): void {
    const [, name = '', said = ''] = /^([^:]{1,40}):\s*(.*)/.exec(text) ?? [];
    if (!NOTHING.test(said.trim())) this.noteContent(name);
  }

  private entry(text: string, line: number, section: Section, mustRead: boolean): boolean {
    if (section.holds === 'elsewhere' || NOTHING.test(text.trim())) return false;
    const [, name = '', rest = ''] = /^([^:`]{1,40}):\s+(.*)/s.exec(text) ?? [];
    const own = leadingVerb(text) ? undefined : sectionOf(name);
    if (own?.holds === 'elsewhere') return false;
    const actions =
      readEntry(text, section) ?? (own || sectionOf(name) ? readEntry(rest, sectionOf(name) ?? section) : undefined);
    if (actions && actions.length > 0) this.plan.entries.push({ line, text: text.trim(), actions });
    const isEmptyLabel = sectionOf(name) !== undefined && NOTHING.test(rest.trim());
    if (!actions && mustRead && section.holds === 'files' && !isEmptyLabel)
      this.plan.unread.push({ line, text: text.trim() });
    return actions !== undefined;
  }

  private paragraph(node: Paragraph, section: Section): void {
    const lines = wordsOf(node, this.source).split('\n');
    for (const [offset, text] of lines.entries()) {
      this.noteLabel(text);
      const isLabelled = sectionOf(/^([^:`]{1,40}):\s/.exec(text)?.[1] ?? '')?.holds === 'files';
      const place = isLabelled && section.holds === 'elsewhere' ? PROSE : section;
      const isEntry =
        (isLabelled || section.holds === 'files') && this.entry(text, lineOf(node) + offset, place, false);
      const isLabel = text.trim().endsWith(':') || (node.children.length === 1 && node.children[0]?.type === 'strong');
      if (!isEntry && isLabel && offset === lines.length - 1) this.label = text;
    }
  }

  private list({ children: items }: List, section: Section, folder = ''): void {
    for (const item of items) {
      const [first] = item.children;
      const text = first?.type === 'paragraph' ? wordsOf(first, this.source).replaceAll('\n', ' ') : '';
      const nested = item.children.filter((child) => child.type === 'list');
      const own = nested.length > 0 ? sectionOf(text) : undefined;
      const parent = nested.length > 0 && section.holds === 'files' ? /^`?([^\s`]+\/)`?:?$/.exec(text)?.[1] : undefined;
      this.noteLabel(text);
      if (own) this.noteContent(text);
      const placed = folder === '' ? text : text.replace(/^`?/, (tick) => tick + folder);
      const isEntry = !own && !parent && this.entry(placed, lineOf(item), section, nested.length === 0);
      // What stands below a file describes the work in it.
      const below = isEntry && section.holds !== 'elsewhere' ? PROSE : (own ?? section);
      for (const list of nested) this.list(list, below, parent ? folder + parent : '');
    }
  }

  private table({ children: [head, ...rows] }: Table, section: Section): void {
    const titles = head?.children.map((cell) => wordsOf(cell, this.source).trim()) ?? [];
    const column = (pattern: RegExp): number => titles.findIndex((title) => pattern.test(title));
    const fileAt = column(/^(?:files?|paths?|file ?(?:path|name)|location|from|old path)\b/i);
    const verbAt = column(/^(?:action|operation|op|status|type|kind|change ?(?:type)?)$/i);
    const toAt = column(/^(?:to|new path|destination)$/i);
    if (section.holds !== 'files' && (fileAt < 0 || (verbAt < 0 && section.verb === undefined))) return;
    for (const row of rows) {
      const cells = row.children.map((cell) =>
        wordsOf(cell, this.source)
          .replace(/^[^\p{L}\p{N}`+~._@[(/]+/u, '')
          .trim(),
      );
      const fileCell =
        cells[fileAt] ?? cells.find((cell) => readEntry(cell, { holds: 'files' })?.length) ?? cells.join(' ');
      const marks = (verbAt < 0 ? cells : [cells[verbAt] ?? '']).flatMap((cell) => leadingVerb(cell) ?? []);
      const mark = marks.find(
        ({ verb, rest }) => /^(?:files?)?$/i.test(rest) || (verb === 'move' && /^to\s/.test(rest)),
      );
      const destination = cells[toAt] ? ` → ${cells[toAt]}` : mark?.rest.startsWith('to') ? ` ${mark.rest}` : '';
      const notes = cells.filter((cell) => /\bimports? /i.test(cell)).map((cell) => `; ${cell}`);
      const place: Section = {
        holds: section.holds === 'prose' ? 'files' : section.holds,
        verb: mark?.verb ?? section.verb,
      };
      this.entry(fileCell + destination + notes.join(''), lineOf(row), place, true);
    }
  }

  private fence(node: Code, section: Section): void {
    if (!/^(?:|text|txt|plain(?:text)?|tree|diff|files)$/.test(node.lang ?? '') && section.holds !== 'files') return;
    const isRemoval = (text: string): string => (node.lang === 'diff' ? text.replace(/^- /gm, 'D ') : text);
    let place = section;
    for (const { text, offset } of fencedLines(isRemoval(node.value))) {
      const label = /^#|:$/.test(text) ? (sectionOf(text) ?? place) : undefined;
      if (label) place = label;
      else this.entry(text, lineOf(node) + 1 + offset, place, !node.lang || /^(?:te?xt|plain)/.test(node.lang));
    }
  }
}

/** Reads a Markdown plan: its files, as bullets, a table or a fenced list. */
export function readPlan(name: string, written: string): Plan {
  const { source, blocks, writtenLine } = parsePlan(name, written);
  const read = (unlabelled: Section): Plan => {
    const reader = new PlanReader(source, unlabelled);
    for (const node of blocks) reader.block(node);
    for (const each of [...reader.plan.entries, ...reader.plan.unread]) each.line = writtenLine(each.line);
    return reader.plan;
  };
  const plan = read(PROSE);
  // With no heading that says where the files are, every line that starts with a path names one.
  return plan.entries.length > 0 ? plan : { ...read({ holds: 'files' }), unread: plan.unread };
}
