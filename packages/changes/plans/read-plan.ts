import type { Code, List, ListItem, Paragraph, RootContent, Table } from 'mdast';
import { markdownSpan } from '../../analysis/index.js';
import { isCode, unique } from '../../engine/index.js';
import { pathsOf } from '../actions/action.js';
import { pathThing, type Things } from '../actions/reader/things.js';
import { isSourceBlock, ownFileOf, readCodeBlock } from './code-block.js';
import { readEntry, type Context, type Entry } from './entry.js';
import { fencedLines } from './fenced-list.js';
import { parsePlan, wordsOf } from './markdown.js';
import { rowsOf } from './table.js';
import {
  importVerbEnding,
  labelsFile,
  leadingVerb,
  opensFile,
  sectionOf,
  startsImport,
  statesAcceptance,
  statesObjective,
  type Section,
} from './vocabulary.js';

export interface PlanLine {
  line: number;
  text: string;
}

export interface Plan {
  entries: (PlanLine & Entry)[];
  /** Lines in a list of files that name none. */
  unread: PlanLine[];
  hasObjective: boolean;
  hasAcceptance: boolean;
}

/** What a heading holds for all below it. */
interface Scope extends Context {
  depth: number;
  title: string;
  /** Every file that is written below it so far. */
  written: string[];
  /** The files of the last "File: x", which own the lines up to the next task or list of files. */
  labelled?: readonly string[];
}

const PROSE: Section = { holds: 'prose' };
const NOTHING = /^\(?(?:none|n\/a|nothing|no files?|tbd|todo|[-—–.…]*)\)?\.?$/i;
const STEP = /^\W*(?:[xX]\] )?(?:step|task|phase|milestone) \d/i;
/** In lines. */
const MEMORY = 8;
/** A link between two files, as plans in YAML give it. */
const LINK = /\bfrom: "?([^\s"]+\.\w+)"?\s+to: "?([^\s"]+\.\w+)"?\s+via: (.*)/g;
const LABELLED = /^([^:`]{1,40}):\s+(.*)/s;

class PlanReader {
  readonly plan: Plan = { entries: [], unread: [], hasObjective: false, hasAcceptance: false };
  /** Code is read last, when every file of the plan is known. */
  readonly codeBlocks: (() => void)[] = [];
  private readonly scopes: Scope[];
  private writtenAt = 0;
  private latest: string[] = [];
  /** The line before a block, and the files that it names. A label such as "Files to create:" holds for the block. */
  private lead: { text: string; files: readonly string[]; isLabel: boolean } | undefined;

  constructor(
    private readonly things: Things,
    private readonly source: string,
    unlabelled: Section,
  ) {
    this.scopes = [{ depth: 0, title: '', section: unlabelled, owners: [], nearby: [], written: [] }];
  }

  private get scope(): Scope {
    return this.scopes.at(-1) as Scope;
  }

  block(node: RootContent, context: Context = this.scope): void {
    const { lead } = this;
    const label = lead?.isLabel ? lead.text : undefined;
    this.lead = undefined;
    if (node.type === 'heading') return this.heading(node.depth, wordsOf(node, this.source), markdownSpan(node).line);
    if (node.type === 'blockquote') return node.children.forEach((child) => this.block(child, context));
    const hasText = node.type === 'code' || !NOTHING.test(wordsOf(node, this.source).trim());
    if (hasText) [...this.scopes.map(({ title }) => title), label ?? ''].forEach((title) => this.noteContent(title));
    const section = sectionOf(label ?? '') ?? context.section;
    const owners = label !== undefined && lead?.files.length ? lead.files : context.owners;
    const inner = { section, owners, nearby: context.nearby };
    if (node.type === 'paragraph') this.paragraph(node, inner);
    else if (node.type === 'list') this.list(node, inner, '', label);
    else if (node.type === 'html') this.entry(wordsOf(node, this.source), markdownSpan(node).line, inner);
    else if (node.type === 'table') this.table(node, inner);
    else if (node.type === 'code') this.fence(node, inner, lead);
  }

  private noteContent(title: string): void {
    this.plan.hasObjective ||= statesObjective(title);
    this.plan.hasAcceptance ||= statesAcceptance(title);
  }

  /** "Objective: ship it" states one by itself. */
  private noteLabel(text: string): void {
    const [, name = '', said = ''] = /^([^:]{1,40}):\s*(.*)/.exec(text) ?? [];
    if (!NOTHING.test(said.trim())) this.noteContent(name);
  }

  private heading(depth: number, title: string, line: number): void {
    // The title of a plan says what it is for, in any words, and is no section of it.
    const isTitle = depth === 1 && this.scopes.length === 1 && !/^(?:files?|objective|goals?)\b/i.test(title);
    while (this.scope.depth >= depth) this.scopes.pop();
    // A task starts afresh, also below a list of files.
    const outer =
      STEP.test(title) && this.scope.section.holds === 'files'
        ? { ...this.scope, section: PROSE, nearby: [], written: [] }
        : this.scope;
    const isOpen = outer.section.holds === 'prose' || outer.section.holds === 'files';
    const section = isOpen ? ({ ...outer.section, holds: 'files' } as const) : outer.section;
    const { nearby, written, isBorrowed } = this.scope;
    this.scope.written = [...written];
    const { files } = this.entry(title, line, { section, owners: [], nearby: [] });
    // The file of one heading is nothing to the next.
    Object.assign(this.scope, { nearby, written, isBorrowed });
    const own = files.filter((file) => title.includes(file.split('/').at(-1) ?? ''));
    // A heading that names a function may be about its file.
    const near = own.length === 0 && title.includes('`') ? files.filter(isCode) : own;
    const isFresh = near.length > 0 || outer.depth < 2 || outer.section.holds === 'files';
    this.noteLabel(title);
    this.scopes.push({
      depth,
      title: isTitle ? '' : title,
      section: own.length > 0 && isOpen ? PROSE : ((isTitle ? undefined : sectionOf(title)) ?? outer.section),
      owners: own.length > 0 ? own : outer.owners,
      nearby: isFresh ? near : outer.nearby,
      isBorrowed: own.length === 0 && outer.isBorrowed,
      written: isFresh ? [...own] : [...outer.written],
    });
    this.lead = { text: title, files: own, isLabel: false };
  }

  private entry(text: string, line: number, context: Context, mustRead = false): Entry {
    const [, name = '', rest = ''] = LABELLED.exec(text) ?? [];
    const own = leadingVerb(text) || startsImport(text) ? undefined : sectionOf(name);
    const section =
      own && own.holds !== 'prose' && (own.holds === 'files' || context.section.holds !== 'nothing')
        ? own
        : context.section;
    const words = section === own ? rest : text;
    const isList = section.holds === 'files' && !startsImport(words);
    // A file that was named in passing is soon forgotten.
    const isFar = this.scope.isBorrowed && !this.scopes.some(({ title }) => STEP.test(title));
    if (isFar && line - this.writtenAt > MEMORY) this.scope.nearby = [];
    const { scope } = this;
    const hasPath = words.split(/[\s`,:()]+/).some((word) => this.things.isPath(word));
    const owners = isList && hasPath ? [] : context.owners;
    const { nearby, isBorrowed } = scope;
    const entry = readEntry(this.things, words, {
      ...context,
      section,
      owners,
      nearby,
      latest: this.latest,
      isBorrowed,
      isFar,
    });
    this.plan.entries.push({ line, text: text.trim(), ...entry });
    const isEmpty = [entry.actions, entry.doubts, entry.gaps, entry.files].every(({ length }) => length === 0);
    const needsNoFile = NOTHING.test(words.trim()) || leadingVerb(words)?.verb === 'read' || sectionOf(name);
    if (mustRead && isList && isEmpty && !needsNoFile) this.plan.unread.push({ line, text: text.trim() });
    const written = entry.actions
      .flatMap((action) =>
        action.type === 'delete' ? [] : (pathsOf(action).at(action.type === 'import' ? 0 : -1) ?? []),
      )
      .filter(isCode);
    if (written.length > 0) this.latest = written;
    const isNews = written.some((file) => scope.nearby.length !== 1 || scope.nearby[0] !== file);
    if (isNews || scope.nearby.length === 0) scope.isBorrowed = !isList && !STEP.test(text);
    if (scope.owners === scope.labelled && (STEP.test(text) || (isList && written.length > 0))) scope.owners = [];
    scope.written.push(...written);
    if (written.length > 0 || scope.nearby.length === 0) this.writtenAt = line;
    if (written.length > 0) scope.nearby = unique(isList && !labelsFile(text) ? scope.written : written);
    else if (scope.nearby.length === 0) scope.nearby = entry.files.filter(isCode);
    return {
      ...entry,
      files: entry.files.filter((file) => !context.owners.includes(file) || entry.actions.length > 0),
    };
  }

  private paragraph(node: Paragraph, context: Context): void {
    let { owners } = context;
    const lines = wordsOf(node, this.source).split('\n');
    const isWrapped = (at: number): boolean =>
      at > 0 && context.section.holds !== 'files' && !/^[^:`]{1,40}:(?:\s|$)/.test(lines[at] ?? ':');
    for (let at = 0; at < lines.length;) {
      const start = at;
      do at++;
      while (at < lines.length && isWrapped(at));
      const text = lines.slice(start, at).join(' ');
      this.noteLabel(text);
      const isListed = context.section.holds !== 'files' || /^\W*\S*[/.]\w/.test(text) || leadingVerb(text);
      const section = isListed ? context.section : PROSE;
      const { files } = this.entry(text, markdownSpan(node).line + start, { ...context, owners, section });
      // "File: x" does for its section what a heading would.
      if (labelsFile(text) && files.some(isCode)) owners = this.scope.owners = this.scope.labelled = files;
      const isBold = node.children.length === 1 && node.children[0]?.type === 'strong';
      this.lead = {
        text,
        files,
        isLabel: /[:：]$/.test(text.trim()) || isBold || (files.length > 0 && !/\s/.test(text.trim())),
      };
    }
  }

  private textOf({ children: [first] }: ListItem): string {
    return first?.type === 'paragraph' ? wordsOf(first, this.source).replaceAll('\n', ' ') : '';
  }

  /** A bullet with one "File: x" below it is about x, and so is all else below it. */
  private filesLabelledIn({ children }: ListItem): string[] {
    const texts = children
      .flatMap((child) => (child.type === 'list' ? child.children : []))
      .map((each) => this.textOf(each));
    const [label, other] = texts.filter(labelsFile);
    return label && !other ? readEntry(this.things, label, { section: PROSE, owners: [], nearby: [] }).files : [];
  }

  /** A bullet is about the file that it starts with, whatever other file it goes on to write. */
  private withLeadingFile(text: string, files: string[]): string[] {
    const head = /^`?([^\s`:]+)/.exec(text)?.[1] ?? '';
    const file = isCode(head) ? this.things.found(pathThing(head)) : undefined;
    return file === undefined ? files : unique([file, ...files]);
  }

  /** `above` is the label or bullet over the list. "Imports:" is the verb of every item. */
  private list({ children: items }: List, outer: Context, folder: string, above = ''): void {
    const verb = importVerbEnding(above.trim());
    const isNegated = /\b(?:not|never|no longer)\b/i.test(above);
    let context = outer;
    for (const item of items) {
      const [first, ...rest] = item.children;
      const text = this.textOf(item);
      // Markdown joins the steps to the list of files above them.
      if (STEP.test(text) && context.section.holds === 'files') context = { ...context, section: PROSE };
      const below = first?.type === 'paragraph' ? rest : item.children;
      const hasList = below.some((child) => child.type === 'list');
      const own = hasList && !startsImport(text) ? sectionOf(text) : undefined;
      const parent = hasList && context.section.holds === 'files' ? /^`?([^\s`]+\/)`?:?$/.exec(text)?.[1] : undefined;
      this.noteLabel(text);
      if (own) this.noteContent(text);
      const placed = folder === '' ? text : text.replace(/^`?/, (tick) => tick + folder);
      const words =
        verb !== undefined && !leadingVerb(text) && !startsImport(text)
          ? `${isNegated ? 'not ' : ''}${verb} ${placed}`
          : placed;
      const labelled = this.filesLabelledIn(item);
      const isDone = item.checked ?? outer.isDone;
      const here = { ...context, isDone, owners: labelled.length > 0 ? labelled : context.owners };
      const files = own || parent ? [] : this.entry(words, markdownSpan(item).line, here, !hasList).files;
      // What stands below a file describes the work in it.
      const section = files.length > 0 && context.section.holds === 'files' ? PROSE : (own ?? context.section);
      const owners = files.length > 0 && below.length > 0 ? this.withLeadingFile(text, files) : here.owners;
      const inner = { ...here, section, owners };
      if ((opensFile(text) || labelsFile(text)) && files.length > 0) context = { ...context, owners: files };
      if (labelsFile(text) && files.some(isCode) && item.position?.start.column === 1)
        this.scope.owners = this.scope.labelled = files;
      this.lead = { text, files, isLabel: false };
      for (const child of below) {
        if (child.type === 'list') this.list(child, inner, parent ? folder + parent : '', text);
        else this.block(child, inner);
      }
    }
    if (items.length > 1 && context.section.holds === 'files') this.lead = undefined;
  }

  private table(node: Table, context: Context): void {
    for (const { line, file, section, others } of rowsOf(node, this.source, context.section)) {
      const { files } = this.entry(file, line, { ...context, section }, context.section.holds === 'files');
      const inner = {
        ...context,
        section: section.holds === 'files' ? PROSE : section,
        owners: files.length > 0 ? files : context.owners,
      };
      for (const cell of others) this.entry(cell, line, inner);
    }
  }

  private fence(node: Code, context: Context, lead: PlanReader['lead']): void {
    const { things, scope } = this;
    const { line } = markdownSpan(node);
    const own = ownFileOf(things, node);

    const isList =
      /^(?:|text|txt|plain(?:text)?|tree|diff|files)$/.test(node.lang ?? '') &&
      !/^[+\s]*(?:import|from|export|const|use|package|@@)\b/m.test(node.value);
    if (isList && (own === undefined || !isCode(own))) return this.fencedList(node, context);
    const isSkipped = context.section.holds === 'nothing';
    const named =
      own === undefined
        ? []
        : this.entry(`File: \`${own}\``, line, { ...context, section: isSkipped ? context.section : PROSE, owners: [] })
            .files;
    const groups = [named, lead?.files ?? [], context.owners, scope.owners, [...scope.written]];
    this.codeBlocks.push(() => {
      // A block without an owner may belong to any file that the plan touches.
      const candidates =
        [...groups, [...things.planned]].find((files) => files.some((file) => isSourceBlock(things, node, file))) ?? [];
      const tests = groups.flat().filter((file) => things.project.layout.isTest(file) && own === undefined);
      const entry = readCodeBlock(things, node, lead?.text ?? '', isSkipped ? [] : [...candidates, ...tests]);
      this.plan.entries.push({ line, text: `code block${entry.files[0] ? ` of ${entry.files[0]}` : ''}`, ...entry });
    });
  }

  /** Links are read wherever they stand, since YAML is not always fenced. */
  links(): void {
    const context: Context = { section: { holds: 'background' }, owners: [], nearby: [] };
    for (const { 1: from, 2: to, 3: means = '', index } of this.source.matchAll(LINK)) {
      const line = this.source.slice(0, index + 1).split('\n').length;
      if (/\b(?:import|call|render|use)/i.test(means) && !/\bfetch/i.test(means))
        this.entry(`\`${from}\` -> \`${to}\``, line, context);
    }
  }

  private fencedList(node: Code, context: Context): void {
    let { section } = context;
    const rows = fencedLines(node.lang === 'diff' ? node.value.replace(/^- /gm, 'D ') : node.value);
    for (const { text, offset } of rows) {
      const label = /^#|:$/.test(text) ? (sectionOf(text) ?? section) : undefined;
      const line = markdownSpan(node).line + 1 + offset;
      if (label) section = label;
      else
        this.entry(text.replace(/\s+(?:#|\/\/|<-+|←)\s*/, ': '), line, { ...context, section }, node.lang !== 'diff');
    }
  }
}

/** Reads a Markdown plan, wherever it states a file or an import. */
export function readPlan(things: Things, name: string, written: string): Plan {
  const { source, blocks, writtenLine } = parsePlan(name, written);
  const read = (unlabelled: Section): Plan => {
    const reader = new PlanReader(things, source, unlabelled);
    for (const node of blocks) reader.block(node);
    reader.links();
    for (const readCode of reader.codeBlocks) readCode();
    for (const each of [...reader.plan.entries, ...reader.plan.unread]) each.line = writtenLine(each.line);
    reader.plan.entries.sort((a, b) => a.line - b.line);
    return reader.plan;
  };
  let plan = read(PROSE);
  if (things.promised.size > 0) {
    // A line may use a name that the plan gives to a file only later.
    things.planned.clear();
    plan = read(PROSE);
  }
  // With no heading that says where the files are, every line that starts with a path names one.
  return plan.entries.some(({ actions }) => actions.length > 0)
    ? plan
    : { ...read({ holds: 'files' }), unread: plan.unread };
}
