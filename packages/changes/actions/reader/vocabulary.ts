/** What a verb does to the things around it. */
const VERBS = {
  create: `create, add, new, write, make, touch, generate, scaffold, mkdir, introduce, put, place, define, set up,
    need a new`,
  edit: `modify, edit, update, change, overwrite, rewrite, patch, refactor, fix, adjust, tweak, improve, simplify,
    clean up, tidy, tidy up, optimize, optimise, document, bump, append, insert, rework, convert`,
  /** An import after a subject ("A extends B"), and an edit without one ("extend B"). */
  extend: 'extend, implement, wrap',
  delete: 'delete, remove, rm, drop, unlink, get rid of',
  move: 'move, mv, relocate',
  rename: 'rename',
  extract: 'extract, split, break up, factor out, pull out, hoist, lift',
  merge: 'merge, inline, fold, combine, consolidate',
  copy: 'copy, duplicate, clone, reimplement, re-implement, replicate',
  replace: 'replace, swap',
  switch: 'switch, migrate',
  install: 'install, npm i, npm add, pnpm add, yarn add, bun add, uv add, poetry add, go get, composer require',
  /** Its object must be something that the project knows. */
  import: 'import',
  reexport: 're-export, reexport',
  export: 'export, expose',
  use: `use, usage, reuse, call, invoke, need, require, depend, dependency, rely, render, mount, embed, include, inherit,
    subclass, instantiate, construct, consume, delegate, access, query, fetch, read, load, lazy-load, pull, pull in,
    bring in, register, inject, plug, mock, reference, leverage, talk to, reach into, go through,
    fall back, in favour of, in favor of`,
  /** Word order does not tell which side imports. Only "A into B" is an import by B. */
  connect: `connect, wire, wire up, hook up, hook into, link, integrate, pass, hand, give, feed, supply, provide, offer,
    serve, power, back, drive, return, share, support, supersede, align, compare`,
} as const;

/** The small words that give a sentence its shape. */
const MARKERS = {
  from: 'from, out of',
  /** What follows holds the thing before it. */
  holder: `defined in, declared in, exported from, exported by, exposed by, provided by, lives in, live in, living in,
    is in, found in, kept in, comes from, come from`,
  in: 'in, inside, inside of, within, at, under',
  into: 'into, onto',
  to: 'to, as, over to',
  via: 'via, through',
  with: `with, against, backed by, powered by, on top of, built on, builds on, around,
    in terms of, wrapper over, wrapper for, instanceof, pointing at, pointing to`,
  of: 'of, on',
  by: 'by, available to, available in, for use in, for use by',
  for: 'for',
  arrow: '->, =>, →, -->',
  not: `not, no, never, without, stop, stops, avoid, avoids, avoiding, instead of, rather than, in place of, don't,
    doesn't, won't, shouldn't, mustn't, can't, cannot, nothing, nobody, except, leave, leaving, neither, nor,
    independent of, free of, free from, away from`,
  like: `like, unlike, similar, similar to, modelled, modeled, based on, same, mirror, mirrors, mirroring, follow, follows,
    following, match, matching, matches, inspired, analogous to, as in, see, cf, consistent with, in sync with,
    in line with, pattern, patterns, template, next to, alongside, beside, currently in, currently inside`,
  because: 'because, since, currently, today, previously, already',
  and: 'and, or, plus, &, +, /, as well as, along with, together with',
  stop: 'then, but, so, so that, when, whenever, if, whether, while, after, before, once, until, ;, .',
  which: 'which, that, where, whose',
  /** Any word after these is a verb. */
  will: `will, would, should, must, can, may, could, does, now, needs to, need to, has to, have to, going to, wants to,
    ought to, allowed to, able to, supposed to`,
  be: 'is, are, be, being, been',
  /** "Have A call B" */
  cause: 'have, let, teach, allow, ok for, okay for, fine for',
  it: 'it, them, there',
  the: 'the, the following, its, their, our, my, this, these, those, all, existing',
  a: 'a, an, another, some',
  /** Phrases that only look like one of the above. */
  filler: `would like, i'd like, we'd like, make sure, is it, at least, also, both, just, please, i, we,
    i'll, we'll, i'm, let's, let me, want to, to see, why not, as well, there is, there are`,
} as const;

/** What "from A" means after a verb. After any other verb it may mean either. */
const FROM_VERBS = {
  /** A is where something comes from. */
  taking: 'import require read get take load fetch pull grab borrow derive source reuse inherit look find',
  /** A does it. */
  acting: `call invoke use consume run enqueue schedule reset clear start kick trigger fire emit dispatch throw raise surface render show open mount export
    re-export expose log report send hit ask notify`,
} as const;

/** Nouns, in the singular. */
const NOUNS = {
  /** A whole file or folder. */
  whole: 'file folder directory module',
  /** Something in a file. */
  part: 'import usage call reference dependency entry export mock logic code',
  /** Says only that a name is a piece of code. */
  code: 'function helper module class component hook type file',
  member: 'method field option flag column constant interface property',
  project: 'repo repository project codebase tree disk git',
  test: 'test spec vitest jest pytest',
  /** Text that may name code without using it. */
  remark: 'comment jsdoc docstring todo note',
  /** One who imports, which turns the usual order of a clause round. */
  user: 'caller consumer importer',
  /** Verbs after which "A from B" is no import. */
  parting: 'decouple detach disconnect separate isolate hide exclude',
  /** An example to follow, unless it is what is read or imported. */
  model: 'pattern template',
  /** What is handed over as one of these is not imported by its receiver. */
  argument: 'argument arg parameter param prop callback',
} as const;

export type Verb = keyof typeof VERBS;
export type Marker = keyof typeof MARKERS;

export interface Cue {
  role: Verb | Marker;
  form: 'base' | 's' | 'ed' | 'ing';
  /** How many words it spans. */
  length: number;
}

/** Nouns that say what the thing beside them is. */
export const KIND_NOUNS: ReadonlyMap<string, 'file' | 'folder' | 'layer' | 'package'> = new Map([
  ...['file', 'files'].map((noun) => [noun, 'file'] as const),
  ...['folder', 'folders', 'directory', 'directories', 'dir'].map((noun) => [noun, 'folder'] as const),
  ...['package', 'packages', 'library', 'builtin', 'built-in'].map((noun) => [noun, 'package'] as const),
  ['layer', 'layer'],
]);

const LONGEST_PHRASE = 3;
let cues: Map<string, Cue> | undefined;

function inflections(verb: string): [string, Cue['form']][] {
  const stems = [verb.replace(/e$/, ''), verb + verb.slice(-1)];
  return [
    ...[`${verb}s`, `${verb}es`, verb.replace(/y$/, 'ies')].map((word): [string, 's'] => [word, 's']),
    ...[...stems, verb.replace(/y$/, 'i')].map((stem): [string, 'ed'] => [`${stem}ed`, 'ed']),
    ...stems.map((stem): [string, 'ing'] => [`${stem}ing`, 'ing']),
    [verb, 'base'],
  ];
}

function allCues(): Map<string, Cue> {
  const all = new Map<string, Cue>();
  for (const [role, phrases] of Object.entries({ ...VERBS, ...MARKERS }) as [Cue['role'], string][]) {
    for (const phrase of phrases.split(/,\s+/)) {
      const [first = '', ...rest] = phrase.split(' ');
      for (const [word, form] of isVerb(role) ? inflections(first) : [[first, 'base'] as const])
        all.set([word, ...rest].join(' '), { role, form, length: rest.length + 1 });
    }
  }
  return all;
}

export function isNoun(kind: keyof typeof NOUNS, word: string): boolean {
  return NOUNS[kind].split(' ').some((noun) => [noun, `${noun}s`].includes(word.toLowerCase()));
}

export function hasSense(sense: keyof typeof FROM_VERBS, word: string): boolean {
  return isFormOf(FROM_VERBS[sense], word);
}

function isFormOf(verbs: string, word: string): boolean {
  return verbs.split(/\s+/).some((verb) => inflections(verb).some(([form]) => form === word));
}

/** Verbs of use whose subject may be what is put somewhere: "A mounts on B". */
export function isPlacing(word: string): boolean {
  return /^(?:mount|render|regist|embed|inject|plug|load|includ)/.test(word);
}

/** Verbs, beyond those that connect or place, whose object may be the one that imports. */
const YIELDING = `go belong live sit become appear show break crash affect make cause help let enable unblock underpin
  expose export`;
/** Marks of the passive, of a place and of an object that comes first, in Chinese, Japanese and Korean. */
const FOREIGN_YIELDING = /[被由供给在于为]|^[をにの을를에의]/u;

/** Whether the thing after a word may be the user of the thing before it. */
export function handsOver(word: string): boolean {
  return (
    cueAt([word], 0)?.role === 'connect' || isPlacing(word) || isFormOf(YIELDING, word) || FOREIGN_YIELDING.test(word)
  );
}

export function isUse(role: string | undefined): boolean {
  return role === 'import' || role === 'use' || role === 'reexport';
}

export function isVerb(role: string | undefined): role is Verb {
  return role !== undefined && Object.hasOwn(VERBS, role);
}

/** The longest phrase of the vocabulary that starts at a word. */
export function cueAt(keys: readonly string[], at: number): Cue | undefined {
  cues ??= allCues();
  for (let length = Math.min(LONGEST_PHRASE, keys.length - at); length > 0; length--) {
    const cue = cues.get(keys.slice(at, at + length).join(' '));
    if (cue) return cue;
  }
  return undefined;
}
